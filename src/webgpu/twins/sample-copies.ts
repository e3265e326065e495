// Copies one aspect between a native multisampled texture and one with a layer for each sample. No
// copy command can, so native draws do it. Compatibility mode has no `sample_mask` in shaders, so a
// pipeline's mask picks the sample.
import { range } from '../../math.js';
import { SHADER_STAGE } from '../flags.js';
import { clearingPass } from '../resources/clear-layers.js';

const SAMPLES = 4;
const STENCIL_BITS = 8;
const label = 'fragops copy samples';

interface Copy {
  readonly format: GPUTextureFormat;
  readonly aspect: GPUTextureAspect;
  readonly isToLayers: boolean;
}

interface Pipelines {
  readonly layout: GPUBindGroupLayout;
  /** By sample. A shader cannot write stencil, so that takes a draw for each bit. */
  readonly draws: readonly (readonly GPURenderPipeline[])[];
}

const cache = new WeakMap<GPUDevice, Map<string, Pipelines>>();

function sampleTypeOf({ format, aspect }: Copy): 'uint' | 'sint' | 'unfilterable-float' {
  if (aspect === 'stencil-only' || format.endsWith('uint')) return 'uint';
  return format.endsWith('sint') ? 'sint' : 'unfilterable-float';
}

/** The instance gives the sample and the bit of stencil. */
function codeOf(copy: Copy): string {
  const { aspect, isToLayers } = copy;
  const scalar = { uint: 'u32', sint: 'i32', 'unfilterable-float': 'f32' }[sampleTypeOf(copy)];
  const [output, ending] = {
    all: [`-> @location(0) vec4<${scalar}>`, 'return texel;'],
    'depth-only': ['-> @builtin(frag_depth) f32', 'return texel.x;'],
    'stencil-only': [
      '',
      `if ((texel.x >> (in.instance % ${STENCIL_BITS})) & 1u) == 0u { discard; }`,
    ],
  }[aspect];
  return /* wgsl */ `
    @group(0) @binding(0) var source: texture_${isToLayers ? 'multisampled_2d' : '2d_array'}<${scalar}>;
    struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat, either) instance: u32 }
    @vertex fn cover(@builtin(vertex_index) i: u32, @builtin(instance_index) instance: u32) -> Varyings {
      return Varyings(vec4f(vec2f(vec2u(i & 1u, i >> 1u)) * 4.0 - 1.0, 0.0, 1.0), instance);
    }
    @fragment fn copy(in: Varyings) ${output} {
      let texel = textureLoad(source, vec2u(in.position.xy), in.instance / ${STENCIL_BITS}${isToLayers ? '' : ', 0'});
      ${ending}
    }`;
}

function depthStencilOf({ format, aspect }: Copy, bit: number): GPUDepthStencilState | undefined {
  if (aspect === 'all') return undefined;
  const state = {
    format,
    depthCompare: 'always',
    depthWriteEnabled: aspect === 'depth-only',
  } as const;
  if (aspect === 'depth-only') return state;
  const face = { passOp: 'invert' } as const;
  return { ...state, stencilFront: face, stencilBack: face, stencilWriteMask: 1 << bit };
}

function createPipelines(device: GPUDevice, copy: Copy): Pipelines {
  const { format, aspect, isToLayers } = copy;
  const texture = {
    sampleType: sampleTypeOf(copy),
    multisampled: isToLayers,
    viewDimension: isToLayers ? '2d' : '2d-array',
  } as const;
  const layout = device.createBindGroupLayout({
    entries: [{ binding: 0, visibility: SHADER_STAGE.fragment, texture }],
  });
  const module = device.createShaderModule({ label, code: codeOf(copy) });
  const drawsOf = (multisample: GPUMultisampleState): GPURenderPipeline[] =>
    range(aspect === 'stencil-only' ? STENCIL_BITS : 1).map((bit) =>
      device.createRenderPipeline({
        label,
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        vertex: { module },
        fragment: { module, targets: aspect === 'all' ? [{ format }] : [] },
        depthStencil: depthStencilOf(copy, bit),
        multisample,
      }),
    );
  const draws = isToLayers
    ? Array<GPURenderPipeline[]>(SAMPLES).fill(drawsOf({}))
    : range(SAMPLES).map((sample) => drawsOf({ count: SAMPLES, mask: 1 << sample }));
  return { layout, draws };
}

function pipelinesFor(device: GPUDevice, copy: Copy): Pipelines {
  const known = cache.get(device) ?? new Map<string, Pipelines>();
  const key = Object.values(copy).join();
  const pipelines = known.get(key) ?? createPipelines(device, copy);
  cache.set(device, known.set(key, pipelines));
  return pipelines;
}

export function copySamples(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: GPUTexture,
  destination: GPUTexture,
  aspect: GPUTextureAspect,
): void {
  const { format } = source;
  const isToLayers = source.sampleCount > 1;
  const { layout, draws } = pipelinesFor(device, { format, aspect, isToLayers });
  const entries = [{ binding: 0, resource: source.createView({ aspect }) }];
  const group = device.createBindGroup({ layout, entries });
  for (let layer = 0; layer < destination.depthOrArrayLayers; layer++) {
    const view = destination.createView({ dimension: '2d', baseArrayLayer: layer });
    const pass = encoder.beginRenderPass({ label, ...clearingPass(view, format, aspect) });
    pass.setBindGroup(0, group);
    for (const sample of isToLayers ? [layer] : range(SAMPLES)) {
      draws[sample]?.forEach((pipeline, bit) => {
        pass.setPipeline(pipeline);
        pass.draw(3, 1, 0, sample * STENCIL_BITS + bit);
      });
    }
    pass.end();
  }
}
