/** Primitive assembly. It works on places in the stream of vertices or indices. */
import type { FixedState, Topology } from '../state.js';

/** Stands for the largest value of either index format. */
export const RESTART_INDEX = 0xffffffff;

export interface AssembledPrimitive {
  /** The places of its one, two or three vertices, turned so that the provoking one is first or last. */
  places: number[];
  /** The place of its provoking vertex. */
  provoking: number;
  /** It goes on from where the primitive before it ended. */
  continuesStrip: boolean;
}

/** The vertices of primitive i, and which of them provokes in 'last' mode. Else the first does. */
const TOPOLOGIES: Record<Topology, (i: number) => { vertices: number[]; last: number }> = {
  'point-list': (i) => ({ vertices: [i], last: i }),
  'line-list': (i) => ({ vertices: [2 * i, 2 * i + 1], last: 2 * i + 1 }),
  'line-strip': (i) => ({ vertices: [i, i + 1], last: i + 1 }),
  'triangle-list': (i) => ({ vertices: [3 * i, 3 * i + 1, 3 * i + 2], last: 3 * i + 2 }),
  'triangle-strip': (i) => ({ vertices: [i, i + 1 + (i % 2), i + 2 - (i % 2)], last: i + 2 }),
  'triangle-fan': (i) => ({ vertices: [i + 1, i + 2, 0], last: i + 2 }),
};

export const isList = (topology: Topology): boolean => topology.endsWith('-list');

function runsBetweenRestarts(stream: readonly number[]): number[][] {
  const runs: number[][] = [[]];
  stream.forEach((index, place) => {
    if (index === RESTART_INDEX) runs.push([]);
    else runs.at(-1)!.push(place);
  });
  return runs;
}

/** In primitive order, so a primitive's place in the result is its `primitive_index`. */
export function assemble(
  stream: readonly number[],
  { topology, provokingVertex }: Pick<FixedState, 'topology' | 'provokingVertex'>,
): AssembledPrimitive[] {
  return runsBetweenRestarts(stream).flatMap((run) =>
    run
      .map((_, i) => TOPOLOGIES[topology](i))
      .filter(({ last }) => last < run.length)
      .map(({ vertices, last }, i) => {
        const turn = provokingVertex === 'last' ? vertices.indexOf(last) + 1 : 0;
        const places = [...vertices.slice(turn), ...vertices.slice(0, turn)].map((it) => run[it]!);
        return {
          places,
          provoking: places.at(provokingVertex === 'last' ? -1 : 0)!,
          continuesStrip: i > 0 && !isList(topology),
        };
      }),
  );
}
