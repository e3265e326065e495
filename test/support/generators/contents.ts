/** What an attachment holds before a pass loads it. */
import type { SampleArray } from 'fragops';
import { quantizeDepth } from '../../reference/framebuffer/conversion.js';
import { COLOR_FORMATS, DEPTH_FORMATS, hasStencil } from '../../reference/framebuffer/formats.js';
import type { ColorFormat } from '../../reference/framebuffer/formats.js';
import { exactly } from '../../reference/interval.js';
import { shapeOf } from '../scene-defaults.js';
import type { ByAspect, SceneAttachment, Size } from '../scene.js';
import { hash } from '../shaders/hash.js';
import { STENCIL_VALUES } from './settable-state.js';

const UNSIGNED_ARRAYS = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array };
const SIGNED_ARRAYS = { 8: Int8Array, 16: Int16Array, 32: Int32Array };

function colorNoise({ type, bits }: ColorFormat, noise: number[]): SampleArray {
  if (type === 'float') return Float32Array.from(noise, (word) => ((word % 768) - 128) / 512);
  return new (type === 'sint' ? SIGNED_ARRAYS : UNSIGNED_ARRAYS)[bits](noise);
}

/** Different in every sample, so that a sample out of place shows. */
export function noiseContents(
  size: Size,
  attachment: SceneAttachment,
  seed: number,
): ByAspect<SampleArray> {
  const { width, height, sampleCount, components } = shapeOf(size, attachment);
  const length = width * height * sampleCount * components;
  const noise = Array.from({ length }, (_, index) => hash(hash(seed) + index));
  const [color, depth] = [COLOR_FORMATS[attachment.format], DEPTH_FORMATS[attachment.format]];
  const stencilOf = (word: number) => STENCIL_VALUES[(word >>> 8) % STENCIL_VALUES.length]!;
  return {
    color: color && colorNoise(color, noise),
    depth:
      depth &&
      Float32Array.from(noise, (word) => quantizeDepth(depth, exactly((word % 9) / 8)).low),
    stencil: hasStencil(attachment.format) ? Uint8Array.from(noise, stencilOf) : undefined,
  };
}
