// An aspect is what `read` and `write` see of a format: colour, depth or stencil.
import type { SampleArray } from '../api/resources.js';
import { lowBits } from '../math.js';
import type { Color } from '../validation/values.js';
import {
  decodeDepth,
  decodeFloatChannel,
  encodeChannel,
  encodeDepth,
  signExtend,
  srgbFromLinear,
} from './channel-codec.js';
import { COMPONENTS, type Channel, type ColorFormat } from './color-formats.js';
import type { DepthStencilFormat } from './depth-stencil-formats.js';

export type AttachmentFormat = ColorFormat | DepthStencilFormat;
type Field = Omit<Channel, 'name'>;

export interface Aspect {
  readonly fields: readonly Field[];
  readonly sampleWords: number;
  readonly arrayType: { new (length: number): SampleArray; readonly name: string };
  /** The array's bytes are the stored words. */
  readonly isVerbatim: boolean;
  toElement(encoded: number, bits: number): number;
  fromElement(element: number, bits: number): number;
}

/** Some bits of a sample's words, and the values to give them. */
export interface SamplePatch {
  readonly value: readonly number[];
  readonly mask: readonly number[];
}

export function isColorFormat(format: AttachmentFormat): format is ColorFormat {
  return 'channels' in format;
}

export function colorAspect({ type, channels, sampleWords }: ColorFormat): Aspect {
  const width = Math.max(...channels.map(({ bits }) => bits));
  const fillsWords = width * channels.length === 32 * sampleWords;
  if (type === 'float' || type === 'ufloat') {
    return {
      fields: channels,
      sampleWords,
      arrayType: Float32Array,
      isVerbatim: width === 32,
      toElement: (encoded, bits) => decodeFloatChannel(type, bits, encoded),
      fromElement: (element, bits) => encodeChannel(type, bits, element),
    };
  }
  const isSigned = type === 'snorm' || type === 'sint';
  const [byte, short, word] = isSigned
    ? [Int8Array, Int16Array, Int32Array]
    : [Uint8Array, Uint16Array, Uint32Array];
  return {
    fields: channels,
    sampleWords,
    arrayType: width <= 8 ? byte : width <= 16 ? short : word,
    isVerbatim: fillsWords,
    toElement: (encoded, bits) => (isSigned ? signExtend(encoded, bits) : encoded),
    fromElement: (element, bits) => encodeChannel(isSigned ? 'sint' : 'uint', bits, element),
  };
}

export function depthAspect({ depth, sampleWords }: DepthStencilFormat): Aspect | null {
  if (!depth) return null;
  return {
    fields: [depth],
    sampleWords,
    arrayType: Float32Array,
    isVerbatim: depth.bits === 32 * sampleWords,
    toElement: (encoded, bits) => decodeDepth(bits, encoded),
    fromElement: (element, bits) => encodeDepth(bits, element),
  };
}

export function stencilAspect({ stencil, sampleWords }: DepthStencilFormat): Aspect | null {
  if (!stencil) return null;
  return {
    fields: [stencil],
    sampleWords,
    arrayType: Uint8Array,
    isVerbatim: false,
    toElement: (encoded) => encoded,
    fromElement: (element) => element,
  };
}

/** Converts consecutive samples, from their words into `array` at sample `first`. */
export function unpackSamples(
  aspect: Aspect,
  words: Uint32Array,
  array: SampleArray,
  first: number,
): void {
  const { fields, sampleWords } = aspect;
  if (aspect.isVerbatim) {
    const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    new Uint8Array(array.buffer, array.byteOffset).set(bytes, first * sampleWords * 4);
    return;
  }
  let element = first * fields.length;
  for (let start = 0; start < words.length; start += sampleWords) {
    for (const { word, shift, bits } of fields) {
      const encoded = ((words[start + word] as number) << (32 - bits - shift)) >>> (32 - bits);
      array[element++] = aspect.toElement(encoded, bits);
    }
  }
}

/** The inverse of `unpackSamples`, into words that are zero. */
export function packSamples(
  aspect: Aspect,
  words: Uint32Array,
  array: SampleArray,
  first: number,
): void {
  const { fields, sampleWords } = aspect;
  if (aspect.isVerbatim) {
    const start = array.byteOffset + first * sampleWords * 4;
    const bytes = new Uint8Array(array.buffer, start, words.byteLength);
    new Uint8Array(words.buffer, words.byteOffset).set(bytes);
    return;
  }
  let element = first * fields.length;
  for (let start = 0; start < words.length; start += sampleWords) {
    for (const { word, shift, bits } of fields) {
      const encoded = aspect.fromElement(array[element++] as number, bits);
      words[start + word] = (words[start + word] as number) | (encoded << shift);
    }
  }
}

/** Each field with its encoded value. */
export function patchOf(
  sampleWords: number,
  fields: readonly (readonly [Field, number])[],
): SamplePatch {
  const value = new Array<number>(sampleWords).fill(0);
  const mask = [...value];
  for (const [{ word, shift, bits }, encoded] of fields) {
    value[word] = ((value[word] as number) | (encoded << shift)) >>> 0;
    mask[word] = ((mask[word] as number) | (lowBits(bits) << shift)) >>> 0;
  }
  return { value, mask };
}

export function colorPatch(format: ColorFormat, color: Color): SamplePatch {
  const fields = format.channels.map((channel) => {
    const linear = color[COMPONENTS.indexOf(channel.name)] as number;
    const value = format.srgb && channel.name !== 'a' ? srgbFromLinear(linear) : linear;
    return [channel, encodeChannel(format.type, channel.bits, value)] as const;
  });
  return patchOf(format.sampleWords, fields);
}
