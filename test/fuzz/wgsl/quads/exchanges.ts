// Each built-in function that looks across a quad. The native copy makes them all of fine
// derivatives, which every device has and no driver is free to approximate.
import type { Place } from './place.js';

const SIZES = [1, 2, 3, 4];
const typeOf = (scalar: string, size: number) => (size > 1 ? `vec${size}<${scalar}>` : scalar);

export const NATIVE_QUAD_MOVES = SIZES.map((size) => {
  const type = typeOf('f32', size);
  return `fn from_lane${size}(own: ${type}, lane: u32) -> ${type} {
    let way = vec2f(vec2(lane % 2, lane / 2)) - vec2f(in_quad);
    let in_row = own + way.x * dpdxFine(own);
    return in_row + way.y * dpdyFine(in_row);
  }`;
}).join('\n');

export interface Exchange {
  /** A u32 below 64. */
  readonly text: string;
  /** Whether the lanes of a quad get the same. */
  readonly isSteady: boolean;
}

function ofNumbers(
  place: Place,
  word: string,
  scalar: string,
  isSteady: boolean,
  write: (operand: string, size: number) => string,
): Exchange {
  const size = place.random.pick(SIZES);
  const components = [word, `${word} / 2`, `${word} % 7`, '3u'].slice(0, size);
  const result = write(
    `${typeOf(scalar, size)}(${typeOf('u32', size)}(${components.join(', ')}))`,
    size,
  );
  const sum = size > 1 ? `dot(vec${size}f(${result}), vec${size}f(1))` : `f32(${result})`;
  return { text: `u32(${sum} + 400) % 61u`, isSteady };
}

function derivative(place: Place, word: string): Exchange {
  const name = place.random.pick(['dpdx', 'dpdy', 'fwidth']);
  const suffix = place.random.pick(['Fine', 'Fine', 'Coarse', '']);
  return ofNumbers(place, word, 'f32', suffix !== 'Fine', (operand, size) =>
    place.isNative && suffix !== 'Fine'
      ? `from_lane${size}(${name}Fine(${operand}), 0)`
      : `${name}${suffix}(${operand})`,
  );
}

function quadMove(place: Place, word: string): Exchange {
  const { random, isNative, hasHalves } = place;
  const scalar = random.pick(['f32', 'i32', 'u32', hasHalves ? 'f16' : 'f32']);
  const [swap, lane] = [random.below(4), random.below(4)];
  const name = ['quadBroadcast', 'quadSwapX', 'quadSwapY', 'quadSwapDiagonal'][swap];
  return ofNumbers(place, word, scalar, swap === 0, (operand, size) => {
    if (!isNative) return `${name}(${operand}${swap ? '' : `, ${lane}`})`;
    const source = swap ? `(in_quad.x + 2 * in_quad.y) ^ ${swap}` : lane;
    return `from_lane${size}(${typeOf('f32', size)}(${operand}), ${source})`;
  });
}

/** A pixel spans a power of two of texels, so no driver's rounding changes the level. */
function sample({ random }: Place, word: string, steady: string): Exchange {
  const place = `(vec2f(in_quad << vec2(${steady} % 3)) + 0.5) / 16, ${word} % 4`;
  const [name, rest] = random.pick([
    ['', ''],
    ['', ', vec2(1, 0)'],
    ['Bias', ', 1'],
  ]);
  const texel = `textureSample${name}(image, nearest, ${place}${rest})`;
  return { text: `u32(round(${texel}.r * 255)) % 61u`, isSteady: false };
}

/** The quad exchanges something that depends on `word`. */
export function exchangeOf(place: Place, word: string): Exchange {
  return place.random.pick([derivative, quadMove])(place, word);
}

/** Or on `steady`, for a sample. */
export function anyExchange(place: Place, word: string, steady: string): Exchange {
  return place.random.oneIn(3) ? sample(place, word, steady) : exchangeOf(place, word);
}

/** What `image` and `nearest` are bound to. */
export function exchangeResources(device: GPUDevice): GPUBindingResource[] {
  const texture = device.createTexture({
    size: [16, 16, 4],
    mipLevelCount: 5,
    format: 'r8unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
    const side = 16 >> mipLevel;
    const texels = new Uint8Array(4 * side * side).map((_, i) => (i % 251) * 7 + mipLevel * 40);
    const layout = { bytesPerRow: side, rowsPerImage: side };
    device.queue.writeTexture({ texture, mipLevel }, texels, layout, [side, side, 4]);
  }
  return [texture.createView(), device.createSampler()];
}
