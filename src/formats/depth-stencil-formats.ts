import type { Channel } from './color-formats.js';

type Field = Omit<Channel, 'name'>;

export interface DepthStencilFormat {
  readonly name: GPUTextureFormat;
  /** In the low bits of the first word. 32 bits are a float, and fewer are normalized. */
  readonly depth: Field | null;
  readonly stencil: Field | null;
  readonly sampleWords: number;
}

function format(
  name: GPUTextureFormat,
  depthBits: number,
  hasStencil: boolean,
): DepthStencilFormat {
  return {
    name,
    depth: depthBits ? { bits: depthBits, word: 0, shift: 0 } : null,
    stencil: hasStencil ? { bits: 8, word: depthBits >> 5, shift: depthBits & 31 } : null,
    sampleWords: Math.ceil((depthBits + (hasStencil ? 8 : 0)) / 32),
  };
}

export const DEPTH_STENCIL_FORMATS: Readonly<Record<string, DepthStencilFormat>> =
  Object.fromEntries(
    [
      format('depth16unorm', 16, false),
      format('depth24plus', 24, false),
      format('depth32float', 32, false),
      format('stencil8', 0, true),
      format('depth24plus-stencil8', 24, true),
      format('depth32float-stencil8', 32, true),
    ].map((entry) => [entry.name, entry]),
  );

export function hasFloatDepth(format: DepthStencilFormat | undefined): boolean {
  return format?.depth?.bits === 32;
}
