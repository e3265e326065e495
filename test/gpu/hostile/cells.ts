/** Draws many cases in one pass, each into a small picture of its own. */
import type { PrimitiveState } from 'fragops';
import type { Vector4 } from '../../reference/state.js';
import { listOf } from '../../support/expect-image.js';
import { drawProgram } from '../scenes/draw-program.js';
import {
  summing,
  VARYINGS,
  WRITES_DEPTH,
  type Program,
  type ProgramVertex,
} from '../scenes/program.js';

export const CELL = 16;

/** Adds up a 1, and the colour at the centroid. */
export const centroidProbe = (primitive: PrimitiveState, members?: Partial<Program>): Program => ({
  primitive,
  depthStencil: WRITES_DEPTH,
  fragment: {
    code: `@fragment fn main(${VARYINGS.atCentroid}) -> @location(0) vec4f { return vec4f(at_centroid.rgb, 1); }`,
    targets: [summing('rgba32float')],
  },
  ...members,
});

/** Red, green and blue corners, so that the colour gives the weights. */
export const weighted = (positions: Vector4[]): ProgramVertex[] =>
  positions.map((position, at) => ({
    position,
    color: [Number(at % 3 === 0), Number(at % 3 === 1), Number(at % 3 === 2), 1],
  }));

export interface CellSample {
  /** The pixel's centre, in device coordinates. */
  center: [x: number, y: number];
  hits: number;
  color: number[];
  depth: number;
}

/** A cell is a layer if the program has that output, and else a viewport within one tall picture. */
export function drawInCells(device: GPUDevice, program: Program, cases: ProgramVertex[][]) {
  const isLayered = program.vertexOutputs?.includes('layer');
  return drawProgram(device, program, {
    size: [CELL, isLayered ? CELL : CELL * cases.length],
    layers: isLayered ? cases.length : 1,
    vertices: cases.flatMap((vertices, layer) => vertices.map((vertex) => ({ ...vertex, layer }))),
    draw(pass) {
      let first = 0;
      cases.forEach(({ length }, cell) => {
        if (!isLayered) {
          pass.setViewport(0, CELL * cell, CELL, CELL, 0, 1);
          pass.setScissorRect(0, CELL * cell, CELL, CELL);
        }
        pass.draw(length, 1, first);
        first += length;
      });
    },
  });
}

/** The samples of each case. */
export async function drawCells(device: GPUDevice, program: Program, cases: ProgramVertex[][]) {
  const { color, depth } = await drawInCells(device, program, cases);
  const samples = program.multisample?.count ?? 1;
  const perCell = CELL * CELL * samples;
  const centerOf = (index: number) => (2 * index + 1) / CELL - 1;
  return cases.map((_, cell) =>
    listOf(perCell, (index): CellSample => {
      const [at, pixel] = [cell * perCell + index, Math.floor(index / samples)];
      return {
        center: [centerOf(pixel % CELL), -centerOf(Math.floor(pixel / CELL))],
        hits: color[4 * at + 3]!,
        color: color.slice(4 * at, 4 * at + 3),
        depth: depth[at]!,
      };
    }),
  );
}

/** Fails with the number of cases in which `faultOf` finds a fault, and describes the first few. */
export function expectCells(
  cases: ProgramVertex[][],
  cells: CellSample[][],
  faultOf: (
    positions: Vector4[],
    cell: number,
  ) => (sample: CellSample, index: number) => string | false,
): void {
  const faults = cases.flatMap((vertices, cell) => {
    const positions = vertices.map(({ position }) => position);
    const judge = faultOf(positions, cell);
    const index = cells[cell]!.findIndex(judge);
    const sample = cells[cell]![index];
    if (!sample) return [];
    return [
      `${judge(sample, index)}: ${JSON.stringify(sample)} of ${JSON.stringify(positions.slice(0, 3))}`,
    ];
  });
  if (faults.length > 0) {
    throw new Error(
      `${faults.length} of ${cases.length} cases fail.\n${faults.slice(0, 3).join('\n')}`,
    );
  }
  if (!cells.flat().some(({ hits }) => hits > 0)) throw new Error('No case drew anything.');
}
