export interface VertexFormat {
  readonly name: GPUVertexFormat;
  readonly type: 'unorm' | 'snorm' | 'uint' | 'sint' | 'float';
  readonly scalar: 'f32' | 'u32' | 'i32';
  /** In the order x, y, z, w, each with its offset in bits. */
  readonly components: readonly { readonly bits: number; readonly offset: number }[];
  readonly bytes: number;
}

/** `places` gives the position in memory of x, y, z and w. */
function format(
  name: string,
  type: VertexFormat['type'],
  widths: readonly number[],
  places = widths.map((_, index) => index),
): VertexFormat {
  const components = widths.map((bits, index) => ({
    bits,
    offset: (places[index] as number) * (widths[0] as number),
  }));
  return {
    name: name as GPUVertexFormat,
    type,
    scalar: type === 'uint' ? 'u32' : type === 'sint' ? 'i32' : 'f32',
    components,
    bytes: widths.reduce((total, bits) => total + bits / 8, 0),
  };
}

function family(bits: number, types: readonly VertexFormat['type'][]): VertexFormat[] {
  const counts = bits === 32 ? [1, 2, 3, 4] : [1, 2, 4];
  return types.flatMap((type) =>
    counts.map((count) => {
      const name = `${type}${bits}${count > 1 ? `x${count}` : ''}`;
      return format(name, type, new Array<number>(count).fill(bits));
    }),
  );
}

export const VERTEX_FORMATS: Readonly<Record<string, VertexFormat>> = Object.fromEntries(
  [
    ...family(8, ['uint', 'sint', 'unorm', 'snorm']),
    ...family(16, ['uint', 'sint', 'unorm', 'snorm', 'float']),
    ...family(32, ['float', 'uint', 'sint']),
    format('unorm10-10-10-2', 'unorm', [10, 10, 10, 2]),
    format('snorm10-10-10-2', 'snorm', [10, 10, 10, 2]),
    format('unorm8x4-bgra', 'unorm', [8, 8, 8, 8], [2, 1, 0, 3]),
  ].map((entry) => [entry.name, entry]),
);
