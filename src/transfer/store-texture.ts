import { isColorFormat } from '../formats/aspects.js';
import { SHADER_STAGE, TEXTURE_USAGE } from '../gpu/flags.js';
import type { KernelCache } from '../gpu/kernel.js';
import { Recording } from '../gpu/recording.js';
import { range } from '../math.js';
import { encodeSpan } from '../resources/fill.js';
import type { Owner } from '../resources/owner.js';
import { kernelCode } from '../templates/kernel-code.js';
import { checkTextureCopy, type CheckedTextureCopy } from './check-texture-copy.js';
import type { CopiedAspect } from './check-texture-copy.js';
import { layerSpans, sampleValues } from './copied-layer.js';

const LABEL = 'fragops store texture';
const INSTANCES_PER_BIT = 16;

interface StorePipelines {
  readonly layout: GPUBindGroupLayout;
  /** One, or for stencil, which a shader cannot write, one for each bit. */
  readonly pipelines: readonly GPURenderPipeline[];
}

function depthStencilStates(
  format: GPUTextureFormat,
  aspect: CopiedAspect,
): (GPUDepthStencilState | undefined)[] {
  if (aspect === 'color') return [undefined];
  const depth = { format, depthWriteEnabled: aspect === 'depth', depthCompare: 'always' } as const;
  if (aspect === 'depth') return [depth];
  const face = { passOp: 'invert' } as const;
  const stencil = { ...depth, stencilFront: face, stencilBack: face };
  return range(8).map((bit) => ({ ...stencil, stencilWriteMask: 1 << bit }));
}

function storePipelines(
  cache: KernelCache,
  copy: CheckedTextureCopy,
  aspect: CopiedAspect,
  isPartial: boolean,
): StorePipelines {
  const { format } = copy.texture;
  const { sampleCount } = copy.attachment;
  return cache.named(`store texture ${[format, sampleCount, aspect, isPartial].join()}`, () => {
    const { device } = cache;
    const values = { ...sampleValues(copy, aspect), isPartial };
    const code = kernelCode('transfer/store-texture', values);
    const module = device.createShaderModule({ label: LABEL, code });
    const layout = cache.ownLayout(['read-only-storage'], SHADER_STAGE.fragment);
    const pipelines = depthStencilStates(format, aspect).map((depthStencil) =>
      device.createRenderPipeline({
        label: LABEL,
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        vertex: { module },
        fragment: { module, targets: depthStencil ? [] : [{ format }] },
        depthStencil,
      }),
    );
    return { layout, pipelines };
  });
}

/** Clears the aspect that is copied, and keeps the other. */
function storePass(
  { attachment, texture, mipLevel }: CheckedTextureCopy,
  aspect: CopiedAspect,
  layer: number,
): GPURenderPassDescriptor {
  const isVolume = texture.dimension === '3d';
  const view = texture.createView({
    ...(isVolume ? {} : { dimension: '2d', baseArrayLayer: layer }),
    baseMipLevel: mipLevel,
    mipLevelCount: 1,
    usage: TEXTURE_USAGE.RENDER_ATTACHMENT,
  });
  const { layout } = attachment;
  if (isColorFormat(layout)) {
    const color = { view, loadOp: 'clear', storeOp: 'store' } as const;
    return { label: LABEL, colorAttachments: [isVolume ? { ...color, depthSlice: layer } : color] };
  }
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = { view, depthClearValue: 0 };
  for (const name of (['depth', 'stencil'] as const).filter((it) => layout[it])) {
    depthStencilAttachment[`${name}LoadOp`] = name === aspect ? 'clear' : 'load';
    depthStencilAttachment[`${name}StoreOp`] = 'store';
  }
  return { label: LABEL, colorAttachments: [], depthStencilAttachment };
}

export function copyAttachmentToTexture(
  owner: Owner,
  encoder: GPUCommandEncoder,
  value: unknown,
): void {
  const copy = checkTextureCopy(owner, value, 'RENDER_ATTACHMENT');
  const { attachment } = copy;
  const { storage } = attachment;
  const recording = new Recording(owner.device, LABEL);
  const spans = layerSpans(copy);
  const start = spans[0]?.first ?? 0;
  const parts = spans.map((span) => ({
    words: storage.range(span),
    offset: recording.addParameters(encodeSpan(storage, { ...span, first: span.first - start })),
  }));
  for (const aspect of copy.aspects) {
    const stores = storePipelines(owner.kernels, copy, aspect, parts.length > 1);
    for (const sample of range(attachment.sampleCount)) {
      recording.native(({ bindGroup }) => {
        const pass = encoder.beginRenderPass(storePass(copy, aspect, copy.textureLayer + sample));
        for (const { words, offset } of parts) {
          pass.setBindGroup(0, bindGroup(stores.layout, [words]), [offset]);
          stores.pipelines.forEach((pipeline, bit) => {
            pass.setPipeline(pipeline);
            pass.draw(3, 1, 0, sample + INSTANCES_PER_BIT * bit);
          });
        }
        pass.end();
      });
    }
  }
  recording.encode(encoder);
}
