/** Shows which primitives cover each pixel, so that a picture tells how they were assembled. */
import type { PrimitiveState } from 'fragops';
import type { Size } from '../../support/scene.js';
import type { Corner } from '../../support/shapes.js';
import { expectImage } from '../../support/expect-image.js';
import { insideOf, lineRectangle, signedArea, squareAbout } from './plane-geometry.js';
import { summing, VARYINGS, type Program } from './program.js';

/** Keeps sums small enough for a float to hold. */
const MODULUS = 251;

/** Adds up each primitive's instance, provoking vertex, index and facing. */
export const primitiveProbe = (primitive: PrimitiveState): Program => ({
  primitive,
  fragment: {
    targets: [summing('rgba32float')],
    code: /* wgsl */ `
      @fragment fn main(
        @builtin(primitive_index) index: u32, @builtin(front_facing) is_front: bool,
        ${VARYINGS.vertexAndInstance},
      ) -> @location(0) vec4f {
        return vec4f(vec4(1 + vertex_and_instance.yx, index % ${MODULUS}, u32(is_front)));
      }`,
  },
});

export interface Assembled {
  /** The vertices of each primitive, in the order that gives its facing. */
  primitives: number[][];
  /** Default: each primitive's first. */
  provoking?: number[];
  /** The `primitive_index` of each. Default: its place in the list. */
  numbers?: number[];
  /** Default: instance 0 alone. */
  instances?: number[];
}

function shapeOf(corners: Corner[]): Corner[] {
  if (corners.length === 1) return squareAbout(corners[0]!, 1);
  return corners.length === 2 ? lineRectangle(corners[0]!, corners[1]!, 1) : corners;
}

export function expectPrimitives(
  color: number[],
  size: Size,
  corners: Corner[],
  { primitives, provoking, numbers, instances = [0] }: Assembled,
): void {
  const shapes = primitives.map((vertices, index) => {
    const own = vertices.map((vertex) => corners[vertex]!);
    const isFront = own.length < 3 || signedArea(own) < 0;
    const vertex = provoking?.[index] ?? vertices[0]!;
    return {
      holds: insideOf(shapeOf(own)),
      values: [1 + vertex, (numbers?.[index] ?? index) % MODULUS, Number(isFront)],
    };
  });
  const instanceSum = instances.reduce((sum, instance) => sum + 1 + instance, 0);
  expectImage(color, size, (x, y) => {
    const covering = shapes.filter(({ holds }) => holds([x + 0.5, y + 0.5]));
    const sumOf = (component: number) =>
      instances.length * covering.reduce((sum, { values }) => sum + values[component]!, 0);
    return [instanceSum * covering.length, sumOf(0), sumOf(1), sumOf(2)];
  });
}
