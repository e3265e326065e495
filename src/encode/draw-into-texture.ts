import type { Rectangle } from '../api/pipeline-descriptor.js';
import { DEPTH_STENCIL_FORMATS } from '../formats/depth-stencil-formats.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import type { Recording } from '../gpu/recording.js';
import type { TexturePipelines } from '../kernels/texture-pipelines.js';
import { encodeSpan } from '../resources/fill.js';
import type { TiledStorage } from '../resources/tiled-storage.js';

const INSTANCES_PER_BIT = 16;

export interface SampleSource {
  readonly storage: TiledStorage;
  readonly layer: number;
  /** Default 0. */
  readonly sample?: number;
}

export interface TextureImage {
  readonly texture: GPUTexture;
  readonly mipLevel: number;
  /** An array layer, or a slice of a 3d texture. */
  readonly layer: number;
  /** Default: all of it. Stencil is always written whole. */
  readonly area?: Rectangle | undefined;
}

/** Keeps the other aspect, and what lies outside the area. */
function passDescriptor(
  { texture, mipLevel, layer, area }: TextureImage,
  { label, aspect }: TexturePipelines,
): GPURenderPassDescriptor {
  const isVolume = texture.dimension === '3d';
  const view = texture.createView({
    ...(isVolume ? {} : { dimension: '2d', baseArrayLayer: layer }),
    baseMipLevel: mipLevel,
    mipLevelCount: 1,
    usage: TEXTURE_USAGE.RENDER_ATTACHMENT,
  });
  const loadOp = area ? 'load' : 'clear';
  const format = DEPTH_STENCIL_FORMATS[texture.format];
  if (!format) {
    const color = { view, loadOp, storeOp: 'store' } as const;
    return { label, colorAttachments: [isVolume ? { ...color, depthSlice: layer } : color] };
  }
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = { view, depthClearValue: 0 };
  for (const name of (['depth', 'stencil'] as const).filter((it) => format[it])) {
    depthStencilAttachment[`${name}LoadOp`] = name === aspect ? loadOp : 'load';
    depthStencilAttachment[`${name}StoreOp`] = 'store';
  }
  return { label, colorAttachments: [], depthStencilAttachment };
}

/**
 * Records a native render pass, with a draw for each buffer that the layer lies in. `isPartial`
 * tells `pipelinesFor` that there are several.
 */
export function drawIntoTexture(
  recording: Recording,
  { storage, layer, sample = 0 }: SampleSource,
  image: TextureImage,
  pipelinesFor: (isPartial: boolean) => TexturePipelines,
): void {
  const spans = storage.layerSpans(layer);
  const start = spans[0]?.first ?? 0;
  const parts = spans.map((span) => ({
    words: storage.range(span),
    offset: recording.addParameters(encodeSpan(storage, { ...span, first: span.first - start })),
  }));
  const chosen = pipelinesFor(parts.length > 1);
  const { area } = image;
  recording.native(({ encoder, bindGroup }) => {
    const pass = encoder.beginRenderPass(passDescriptor(image, chosen));
    if (area) pass.setScissorRect(area.x, area.y, area.width, area.height);
    for (const { words, offset } of parts) {
      pass.setBindGroup(0, bindGroup(chosen.layout, [words]), [offset]);
      chosen.pipelines.forEach((pipeline, bit) => {
        pass.setPipeline(pipeline.compile());
        pass.draw(3, 1, 0, sample + INSTANCES_PER_BIT * bit);
      });
    }
    pass.end();
  });
}
