import type { TextureDraw, TextureImage, TexturePipelines } from '../../commands/command.js';
import { encodeSpan } from '../../resources/fill.js';
import type { TiledStorage } from '../../resources/tiled-storage.js';

export interface SampleSource {
  readonly storage: TiledStorage;
  readonly layer: number;
  /** Default 0. */
  readonly sample?: number;
}

/** `isPartial` tells `pipelinesFor` that the layer lies in several buffers. */
export function drawIntoTexture(
  { storage, layer, sample = 0 }: SampleSource,
  image: TextureImage,
  pipelinesFor: (isPartial: boolean) => TexturePipelines,
): TextureDraw {
  const spans = storage.layerSpans(layer);
  const start = spans[0]?.first ?? 0;
  const sources = spans.map((span) => ({
    words: storage.range(span),
    parameters: encodeSpan(storage, { ...span, first: span.first - start }),
  }));
  const pipelines = pipelinesFor(sources.length > 1);
  return { kind: 'draw-into-texture', image, pipelines, sample, sources };
}
