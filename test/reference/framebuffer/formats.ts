export interface ColorFormat {
  type: 'unorm' | 'snorm' | 'srgb' | 'float' | 'ufloat' | 'uint' | 'sint';
  /** The width of each stored component. */
  bits: readonly number[];
  /** The channel of each stored component: 0 is red and 3 is alpha. */
  channels: readonly number[];
}

export interface DepthFormat {
  type: 'unorm' | 'float';
  bits: number;
}

const RGBA = [0, 1, 2, 3];
const BGRA = [2, 1, 0, 3];
const BYTES = [8, 8, 8, 8];

const TYPES_BY_WIDTH = [
  [8, ['unorm', 'snorm', 'uint', 'sint']],
  [16, ['unorm', 'snorm', 'uint', 'sint', 'float']],
  [32, ['uint', 'sint', 'float']],
] as const;

const REGULAR_FORMATS = ['r', 'rg', 'rgba'].flatMap((letters) => {
  const channels = RGBA.slice(0, letters.length);
  return TYPES_BY_WIDTH.flatMap(([width, types]) =>
    types.map((type) => [
      letters + width + type,
      { type, bits: channels.map(() => width), channels },
    ]),
  );
});

export const COLOR_FORMATS: Partial<Record<GPUTextureFormat, ColorFormat>> = {
  ...Object.fromEntries(REGULAR_FORMATS),
  bgra8unorm: { type: 'unorm', bits: BYTES, channels: BGRA },
  'rgba8unorm-srgb': { type: 'srgb', bits: BYTES, channels: RGBA },
  'bgra8unorm-srgb': { type: 'srgb', bits: BYTES, channels: BGRA },
  rgb10a2unorm: { type: 'unorm', bits: [10, 10, 10, 2], channels: RGBA },
  rgb10a2uint: { type: 'uint', bits: [10, 10, 10, 2], channels: RGBA },
  rg11b10ufloat: { type: 'ufloat', bits: [11, 11, 10], channels: [0, 1, 2] },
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

export const isFloat = ({ type }: ColorFormat): boolean => type === 'float' || type === 'ufloat';

export const isSigned = ({ type }: ColorFormat): boolean => type === 'sint' || type === 'snorm';

/** The least and the greatest code of a component that is not a float. */
export function codeRange(format: ColorFormat, component: number): [number, number] {
  const count = 2 ** format.bits[component]!;
  return isSigned(format) ? [-count / 2, count / 2 - 1] : [0, count - 1];
}

/** The code that a component which is not a float makes of the low bits of a word. */
export function fromLowBits(format: ColorFormat, word: number, component = 0): number {
  const unused = 32 - format.bits[component]!;
  return isSigned(format) ? (word << unused) >> unused : (word << unused) >>> unused;
}
