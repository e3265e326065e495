// The one table of colour formats. Kernels, clears, `read` and `write` all follow from it.
import { sum } from '../math.js';

export type ChannelType = 'unorm' | 'snorm' | 'uint' | 'sint' | 'float' | 'ufloat';
export type Component = 'r' | 'g' | 'b' | 'a';

export interface Channel {
  readonly name: Component;
  readonly bits: number;
  /** Where it lies in a sample's words. */
  readonly word: number;
  readonly shift: number;
}

export interface ColorFormat {
  readonly name: GPUTextureFormat;
  readonly type: ChannelType;
  /** What a shader writes to it. */
  readonly scalar: 'f32' | 'u32' | 'i32';
  readonly srgb: boolean;
  /** In the order of the name, from the lowest bit. */
  readonly channels: readonly Channel[];
  /** A sample takes whole words, so that no two threads share one. */
  readonly sampleWords: number;
}

export const COMPONENTS: readonly Component[] = ['r', 'g', 'b', 'a'];

function format(
  name: GPUTextureFormat,
  type: ChannelType,
  order: string,
  widths: number | readonly number[],
): ColorFormat {
  let offset = 0;
  const channels = [...order].map((component, index) => {
    const bits = typeof widths === 'number' ? widths : (widths[index] as number);
    const channel = { name: component as Component, bits, word: offset >> 5, shift: offset & 31 };
    offset += bits;
    return channel;
  });
  const scalar = type === 'uint' ? 'u32' : type === 'sint' ? 'i32' : 'f32';
  const srgb = name.endsWith('-srgb');
  return { name, type, scalar, srgb, channels, sampleWords: Math.ceil(offset / 32) };
}

/** The r, rg and rgba formats of one width. */
function family(bits: number, types: readonly ChannelType[]): ColorFormat[] {
  return ['r', 'rg', 'rgba'].flatMap((order) =>
    types.map((type) => format(`${order}${bits}${type}` as GPUTextureFormat, type, order, bits)),
  );
}

export const COLOR_FORMATS: Readonly<Record<string, ColorFormat>> = Object.fromEntries(
  [
    ...family(8, ['unorm', 'snorm', 'uint', 'sint']),
    ...family(16, ['unorm', 'snorm', 'uint', 'sint', 'float']),
    ...family(32, ['uint', 'sint', 'float']),
    format('rgba8unorm-srgb', 'unorm', 'rgba', 8),
    format('bgra8unorm', 'unorm', 'bgra', 8),
    format('bgra8unorm-srgb', 'unorm', 'bgra', 8),
    format('rgb10a2unorm', 'unorm', 'rgba', [10, 10, 10, 2]),
    format('rgb10a2uint', 'uint', 'rgba', [10, 10, 10, 2]),
    format('rg11b10ufloat', 'ufloat', 'rgb', [11, 11, 10]),
  ].map((entry) => [entry.name, entry]),
);

export function texelBytes({ channels }: ColorFormat): number {
  return sum(channels.map(({ bits }) => bits)) / 8;
}

/** The rgba8unorm family, which has built-in conversions and is what a canvas shows. */
export function isFourUnormBytes({ type, channels }: ColorFormat): boolean {
  return type === 'unorm' && channels.length === 4 && channels.every(({ bits }) => bits === 8);
}

/** The format that holds the same bits, and takes them as they are. */
export function withoutSrgb({ name }: ColorFormat): ColorFormat {
  return COLOR_FORMATS[name.replace('-srgb', '')] as ColorFormat;
}
