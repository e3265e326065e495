// Vector paths, as closed outlines of short straight pieces.
import { times } from '../../common/scene/geometry.js';

type Point = [x: number, y: number];
type Outline = Point[];

function polar(turn: number, radius: number): Point {
  return [radius * Math.sin(2 * Math.PI * turn), radius * Math.cos(2 * Math.PI * turn)];
}

/** The track of a pen on a wheel that rolls round another. */
function rosette(): Outline[] {
  const pen = (index: number): Point => {
    const [wheel, arm] = [polar((5 * index) / 720, 0.62), polar((-8 * index) / 720, 0.44)];
    return [wheel[0] + arm[0], wheel[1] + arm[1]];
  };
  return [times(720, pen)];
}

function star(): Outline[] {
  return [times(17, (index) => polar((7 * index) / 17, 1.1))];
}

const halfStroke = 0.17;

/** A stroke along a circle, clockwise. Turns count from the top. */
function arc([x, y]: Point, radius: number, from: number, to: number): Outline {
  const steps = Math.ceil(48 * (to - from));
  const edge = (offset: number): Outline =>
    times(steps + 1, (step) => polar(from + ((to - from) * step) / steps, radius + offset));
  return [...edge(halfStroke), ...edge(-halfStroke).reverse()].map(([u, v]) => [x + u, y + v]);
}

function bar([left, bottom]: Point, [right, top]: Point): Outline {
  // prettier-ignore
  return [[left, bottom], [left, top], [right, top], [right, bottom]];
}

/** "fragops" in strokes that overlap, which is where the two fill rules differ. */
function lettering(): Outline[] {
  const bowl = (x: number): Outline => arc([x, 0], 1 - halfStroke, 0, 1);
  const stem = (x: number, bottom: number, top: number): Outline =>
    bar([x - halfStroke, bottom], [x + halfStroke, top]);
  const letters = [
    [stem(0.4, -1, 1.1), arc([1.1, 1.1], 0.7, -0.25, 0.02), bar([-0.1, 0.66], [1.15, 1])],
    [stem(1.7, -1, 1), arc([2.53, 0], 0.83, -0.25, 0.02)],
    [bowl(3.75), stem(4.58, -1, 1)],
    [bowl(6.1), stem(6.93, -1, 1), arc([6.1, -1], 0.83, 0.25, 0.67)],
    [bowl(8.45)],
    [bowl(10.8), stem(9.97, -2, 1)],
    [arc([12.65, 0.415], 0.415, -0.5, 0.2), arc([12.65, -0.415], 0.415, 0, 0.7)],
  ];
  return letters.flat().map((outline) => outline.map(([x, y]) => [(x - 6.6) / 4.6, y / 4.6]));
}

const paths = { rosette, lettering, star };

/** For each piece of each outline, a triangle with the outline's middle. They overlap freely. */
export function pathTriangles(name: keyof typeof paths): Float32Array<ArrayBuffer> {
  const triangles = paths[name]().flatMap((outline) => {
    const mean = (axis: 0 | 1): number =>
      outline.reduce((sum, point) => sum + point[axis], 0) / outline.length;
    const middle = [mean(0), mean(1)];
    return outline.flatMap((point, index) => [middle, outline.at(index - 1) ?? point, point]);
  });
  return new Float32Array(triangles.flat());
}
