export interface ColorFormat {
  type: 'unorm' | 'srgb' | 'float' | 'uint' | 'sint';
  bits: 8 | 16 | 32;
  /** The channel of each stored component: 0 is red and 3 is alpha. */
  channels: readonly number[];
}

export interface DepthFormat {
  type: 'unorm' | 'float';
  bits: number;
}

const R = [0];
const RGBA = [0, 1, 2, 3];
const BGRA = [2, 1, 0, 3];

export const COLOR_FORMATS: Partial<Record<GPUTextureFormat, ColorFormat>> = {
  rgba8unorm: { type: 'unorm', bits: 8, channels: RGBA },
  bgra8unorm: { type: 'unorm', bits: 8, channels: BGRA },
  'rgba8unorm-srgb': { type: 'srgb', bits: 8, channels: RGBA },
  'bgra8unorm-srgb': { type: 'srgb', bits: 8, channels: BGRA },
  rgba16float: { type: 'float', bits: 16, channels: RGBA },
  r8uint: { type: 'uint', bits: 8, channels: R },
  r8sint: { type: 'sint', bits: 8, channels: R },
  r16uint: { type: 'uint', bits: 16, channels: R },
  r16sint: { type: 'sint', bits: 16, channels: R },
  r32uint: { type: 'uint', bits: 32, channels: R },
  r32sint: { type: 'sint', bits: 32, channels: R },
};

export const DEPTH_FORMATS: Partial<Record<GPUTextureFormat, DepthFormat>> = {
  depth16unorm: { type: 'unorm', bits: 16 },
  depth24plus: { type: 'unorm', bits: 24 },
  'depth24plus-stencil8': { type: 'unorm', bits: 24 },
  depth32float: { type: 'float', bits: 32 },
  'depth32float-stencil8': { type: 'float', bits: 32 },
};

export const hasStencil = (format: GPUTextureFormat): boolean => format.endsWith('stencil8');

export const isInteger = ({ type }: ColorFormat): boolean => type === 'uint' || type === 'sint';

/** The value that an integer format gives to the low bits of a word. */
export function fromLowBits({ type, bits }: ColorFormat, word: number): number {
  const atTop = word << (32 - bits);
  return type === 'sint' ? atTop >> (32 - bits) : atTop >>> (32 - bits);
}
