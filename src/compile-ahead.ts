// What an ordinary pass with a pipeline may need, beyond what each of its draws does. Only
// `createRenderPipelineAsync` compiles these ahead. Otherwise each waits for its first use.
import type { PipelineHints } from './api/rasterizer.js';
import { isColorFormat, type AttachmentFormat } from './formats/aspects.js';
import { isFourUnormBytes, withoutSrgb, type ColorFormat } from './formats/color-formats.js';
import type { KernelCache } from './gpu/kernel.js';
import type { LazyPipeline } from './gpu/lazy-pipeline.js';
import { PLAIN_VARIANT } from './kernels/fine-features.js';
import { clipKernel, scanRestartsKernel } from './kernels/geometry-kernels.js';
import { copyOutPipelines, resolveKernel, resolveRowsKernel } from './kernels/resolve-kernels.js';
import type { Settings } from './kernels/tuning.js';
import { kernelsOf, type KernelPipeline } from './pipeline/render-pipeline.js';
import { holdsTexelBytes } from './plan/attachments/resolve-by-copy.js';
import { colorTargets, mayHave } from './state/pipeline-state.js';
import { fixedKernel, type FixedKernelName } from './templates/fixed-kernels.js';
import { aspectsOf } from './transfer/check-texture-copy.js';
import { prefersBytes, texelRowsKernel } from './transfer/copy-bytes.js';
import { loadKernel } from './transfer/load-texture.js';
import { preparingPipelines } from './transfer/prepare-textures.js';
import { storePipelines } from './transfer/store-texture.js';
import { checkBoolean, checkMembers } from './validation/checks.js';

export function checkPipelineHints(value: unknown): Required<PipelineHints> {
  const given = checkMembers('hints', value ?? {}, ['resolves', 'textureCopies']);
  return {
    resolves: checkBoolean('hints.resolves', given.resolves ?? true),
    textureCopies: checkBoolean('hints.textureCopies', given.textureCopies ?? false),
  };
}

function forDraws(pipeline: KernelPipeline, { indexSources }: Settings): LazyPipeline[] {
  const {
    state,
    owner: { kernels },
  } = pipeline;
  const { primitive } = state;
  const programs = pipeline.fragmentPrograms(PLAIN_VARIANT, pipeline.bestShading);
  const { assemble, setup } = pipeline.geometryKernels(false, false);
  const needed: (LazyPipeline | null)[] = [assemble, setup, ...kernelsOf(programs)];
  const add = (...names: FixedKernelName[]): number =>
    needed.push(...names.map((name) => fixedKernel(kernels, name)));

  add('fill');
  if (pipeline.alwaysStagesVertices) add('fetch');
  if (pipeline.suitsMeshPath)
    needed.push(fixedKernel(kernels, 'meshProject'), pipeline.meshKernels().assemble);
  if (programs.fine.ordersTiles) add('orderTiles');
  const isLineStrip = primitive.topology.corners === 2 && primitive.topology.joins === 'strip';
  if (isLineStrip && mayHave(state, 'lineStippleEnable')) add('scanStipple');
  // A strip takes indices only if it names their format.
  if (primitive.stripIndexFormat || primitive.topology.joins === 'fan') {
    const restarting = pipeline.geometryKernels(true, false);
    needed.push(restarting.assemble, restarting.setup);
    needed.push(scanRestartsKernel(kernels, indexSources, primitive), clipKernel(kernels, true));
  }
  return needed.filter((it) => it !== null);
}

/** For the formats that WebGPU itself resolves. With one sample, a resolve fills a texture. */
function forResolves(
  kernels: KernelCache,
  { prefersCopies }: Settings,
  format: ColorFormat,
  samples: number,
): LazyPipeline[] {
  if (format.scalar !== 'f32' || format.channels.some(({ bits }) => bits === 32)) return [];
  const source = { format, samples, modes: { color: 'average' } } as const;
  const canvases = isFourUnormBytes(format) ? (['rgba8unorm', 'bgra8unorm'] as const) : [];
  return [
    ...(samples > 1 ? [resolveKernel(kernels, source)] : []),
    ...(prefersCopies && holdsTexelBytes(format) ? [resolveRowsKernel(kernels, source)] : []),
    ...[format.name, ...canvases].flatMap(
      (target) => copyOutPipelines(kernels, source, target, false).pipelines,
    ),
  ];
}

function forCopies(
  kernels: KernelCache,
  layout: AttachmentFormat,
  sampleCount: number,
): LazyPipeline[] {
  const asBytes =
    isColorFormat(layout) && prefersBytes(layout)
      ? [texelRowsKernel(kernels, layout, 'COPY_SRC'), texelRowsKernel(kernels, layout, 'COPY_DST')]
      : [];
  // Of these formats a canvas has only one, and it may lack the usage for bytes.
  if (asBytes.length > 0 && (layout.name !== 'rgba16float' || sampleCount > 1)) return asBytes;
  const formats = isColorFormat(layout) ? [layout, withoutSrgb(layout)] : [layout];
  const throughShaders = formats.flatMap(({ name: format }) =>
    aspectsOf(layout).flatMap((aspect) => {
      const copied = { attachment: { layout, sampleCount }, texture: { format } };
      return [
        loadKernel(kernels, copied, aspect, '2d-array'),
        ...storePipelines(kernels, copied, aspect, false).pipelines,
      ];
    }),
  );
  return [...asBytes, ...throughShaders];
}

/** Never rejects. The device may lack a texture format, which matters only once a pass uses it. */
export async function compileAhead(
  pipeline: KernelPipeline,
  settings: Settings,
  { resolves, textureCopies }: Required<PipelineHints>,
): Promise<void> {
  const {
    state,
    bindings,
    owner: { kernels },
  } = pipeline;
  const { samples, colorSamples, depthStencil } = state;
  const needed = [
    ...forDraws(pipeline, settings),
    ...preparingPipelines(kernels, [
      ...bindings.vertex.userEntries,
      ...bindings.fragment.userEntries,
    ]),
  ];
  for (const { format } of colorTargets(state)) {
    if (resolves) needed.push(...forResolves(kernels, settings, format, colorSamples));
    if (textureCopies) needed.push(...forCopies(kernels, format, colorSamples));
    if (textureCopies && resolves) needed.push(...forCopies(kernels, format, 1));
  }
  if (textureCopies && depthStencil)
    needed.push(...forCopies(kernels, depthStencil.format, samples));
  await Promise.allSettled(needed.map((it) => it.compileAsync()));
}
