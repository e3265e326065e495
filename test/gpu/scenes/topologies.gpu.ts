import { createRasterizer, type PrimitiveState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { listOf } from '../../support/expect-image.js';
import { pseudoRandom, scatteredCorners } from './plane-geometry.js';
import { expectPrimitives, primitiveProbe } from './primitive-probe.js';

const SIZE: Size = [32, 32];
const CORNERS = scatteredCorners(16, 32);
const vertices = triangles(SIZE, CORNERS);

/** Wraps to all ones in either index format. */
const RESTART = -1;

/** Each vertex is one hexadecimal digit. */
const digitsOf = (word: string) => [...word].map((it) => (it === '|' ? RESTART : parseInt(it, 16)));
const primitivesOf = (words: string) => words.split(' ').map(digitsOf);

type Topology = NonNullable<PrimitiveState['topology']>;

/** From 7 vertices: the primitives, and the provoking vertex of each in the mode 'last'. */
const IN_SEQUENCE: [Topology, primitives: string, last: string][] = [
  ['point-list', '0 1 2 3 4 5 6', '0123456'],
  ['line-list', '01 23 45', '135'],
  ['line-strip', '01 12 23 34 45 56', '123456'],
  ['triangle-list', '012 345', '25'],
  ['triangle-strip', '012 132 234 354 456', '23456'],
  ['triangle-fan', '120 230 340 450 560', '23456'],
];

/** The runs start at odd and at even places, and two are too short for a triangle. */
const RESTARTING = '|01234|5|67||89ab|cdef|';
const RESTARTED: Partial<Record<Topology, [primitives: string, last: string]>> = {
  'line-strip': ['01 12 23 34 67 89 9a ab cd de ef', '123479abdef'],
  'triangle-strip': ['012 132 234 89a 9ba cde dfe', '234abef'],
  'triangle-fan': ['120 230 340 9a8 ab8 dec efc', '234abef'],
};

for (const [topology, inSequence, lastInSequence] of IN_SEQUENCE) {
  for (const provokingVertex of ['first', 'last'] as const) {
    // Each index format takes one of the two modes, which halves the pipelines.
    const [format, Indices] =
      provokingVertex === 'first'
        ? (['uint16', Uint16Array] as const)
        : (['uint32', Uint32Array] as const);
    const stripIndexFormat = topology.endsWith('strip') ? format : undefined;
    const program = primitiveProbe({ topology, provokingVertex, stripIndexFormat });
    const assembled = (primitives: string, last: string) => ({
      primitives: primitivesOf(primitives),
      provoking: provokingVertex === 'last' ? digitsOf(last) : undefined,
      instances: [0, 1],
    });

    gpuTest(
      `a ${topology} is assembled, the ${provokingVertex} vertex provoking`,
      async ({ device }) => {
        const picture = { size: SIZE, vertices: vertices.slice(0, 7), instances: 2 };
        for (const indices of [undefined, Indices.of(0, 1, 2, 3, 4, 5, 6)]) {
          const { color } = await drawProgram(device, program, { ...picture, indices });
          expectPrimitives(color, SIZE, CORNERS, assembled(inSequence, lastInSequence));
        }
      },
    );

    const restarted = RESTARTED[topology];
    if (!restarted) continue;
    gpuTest(`a ${topology} restarts at all ones in ${format}`, async ({ device }) => {
      const indices = new Indices(digitsOf(RESTARTING));
      const picture = { size: SIZE, vertices, indices, instances: 2 };
      const { color } = await drawProgram(device, program, picture);
      expectPrimitives(color, SIZE, CORNERS, assembled(...restarted));
    });
  }
}

const STRIP = primitiveProbe({
  topology: 'triangle-strip',
  provokingVertex: 'first',
  stripIndexFormat: 'uint16',
});

gpuTest('a restart is matched before baseVertex is added', async ({ device }) => {
  const { color } = await drawProgram(device, STRIP, {
    size: SIZE,
    vertices,
    indices: Uint16Array.of(9, 0, 1, 2, 3, RESTART, 4, 5, 6, 7),
    draw: (pass) => pass.drawIndexed(8, 1, 1, 3, 5),
  });
  expectPrimitives(color, SIZE, CORNERS, {
    primitives: primitivesOf('345 465 789'),
    instances: [5],
  });
});

gpuTest('in a list, all ones is an ordinary index', async ({ device }) => {
  const program = primitiveProbe({ topology: 'triangle-list', provokingVertex: 'first' });
  const { color } = await drawProgram(device, program, {
    size: SIZE,
    vertices,
    indices: Uint16Array.of(0xfffd, 0xffff, 0xfffe),
    draw: (pass) => pass.drawIndexed(3, 1, 0, -0xfffd),
  });
  expectPrimitives(color, SIZE, CORNERS, { primitives: primitivesOf('021') });
});

const PRIMITIVE_OF = {
  'line-strip': (index: number) => [index, index + 1],
  'triangle-strip': (index: number) => [index, index + 1 + (index % 2), index + 2 - (index % 2)],
  'triangle-fan': (index: number) => [index + 1, index + 2, 0],
};

gpuTest('strips and fans carry on across batches', async ({ device }) => {
  const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
  const next = pseudoRandom();
  const lengths = [...listOf(300, () => next(12)), 9001, 0, 0, ...listOf(20, () => next(300))];
  const runs = lengths.map((length) => listOf(length, () => next(64)));
  const indices = Uint16Array.from(runs.flatMap((run) => [...run, RESTART]));
  const [size, corners] = [[8, 8] as const, scatteredCorners(64, 8)];
  for (const topology of ['line-strip', 'triangle-strip', 'triangle-fan'] as const) {
    const places = PRIMITIVE_OF[topology];
    const primitives = runs.flatMap((run) =>
      run.slice(places(0).length - 1).map((_, index) => places(index).map((place) => run[place]!)),
    );
    const program = primitiveProbe({ topology, stripIndexFormat: 'uint16' });
    const picture = { raster, size, vertices: triangles(size, corners), indices, instances: 3 };
    const { color } = await drawProgram(device, program, picture);
    expectPrimitives(color, size, corners, { primitives, instances: [0, 1, 2] });
  }
  raster.destroy();
});
