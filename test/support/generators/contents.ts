/** What an attachment holds before a pass loads it. */
import type { SampleArray } from 'fragops';
import { quantizeDepth } from '../../reference/framebuffer/conversion.js';
import { COLOR_FORMATS, DEPTH_FORMATS, hasStencil } from '../../reference/framebuffer/formats.js';
import { fromLowBits, isSigned, type ColorFormat } from '../../reference/framebuffer/formats.js';
import { exactly } from '../../reference/interval.js';
import { shapeOf } from '../scene-defaults.js';
import type { ByAspect, SceneAttachment, Size } from '../scene.js';
import { hash } from '../shaders/hash.js';
import { STENCIL_VALUES } from './settable-state.js';

const UNSIGNED_ARRAYS = [Uint8Array, Uint16Array, Uint32Array];
const SIGNED_ARRAYS = [Int8Array, Int16Array, Int32Array];

function colorNoise(format: ColorFormat, noise: number[]): SampleArray {
  const { type, bits } = format;
  if (type === 'float') return Float32Array.from(noise, (word) => ((word % 768) - 128) / 512);
  if (type === 'ufloat') return Float32Array.from(noise, (word) => (word % 40) / 32);
  const arrays = isSigned(format) ? SIGNED_ARRAYS : UNSIGNED_ARRAYS;
  const Codes = arrays.find((array) => 8 * array.BYTES_PER_ELEMENT >= bits[0]!)!;
  return new Codes(noise.map((word, index) => fromLowBits(format, word, index % bits.length)));
}

/** Different in every sample, so that a sample out of place shows. */
export function noiseContents(
  size: Size,
  attachment: SceneAttachment,
  seed: number,
): ByAspect<SampleArray> {
  const { width, height, layers = 1, sampleCount, components } = shapeOf(size, attachment);
  const length = width * height * layers * sampleCount * components;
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
