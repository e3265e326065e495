import { expect } from 'chai';
import fc from 'fast-check';
import { createRasterizer, type Rasterizer, type SampleArray } from 'fragops';
import { gpuTest, settings } from '../../../harness/gpu-test.js';
import { seedFor } from '../../../support/check-scenes.js';
import { samplesUntil } from '../../../support/enough.js';
import { sharedRasterizer } from '../../../support/run/fragops.js';
import { plainRasterizer, withKernels } from './both-ways.js';
import { drawObjects, objectDraws, type ObjectDraw } from './objects.js';

const count = (min: number, max: number) => fc.integer({ min, max });
const small = objectDraws(count(1, 60), count(1, 3));
const mesh = objectDraws(count(512, 1500), count(1, 3));
const instanced = objectDraws(count(300, 400), count(100, 126));

interface Case {
  name: string;
  kernel: string;
  draws: fc.Arbitrary<ObjectDraw[]>;
  raster?: (device: GPUDevice) => Rasterizer;
}

const cramped = (device: GPUDevice) =>
  createRasterizer(device, { scratchBytes: 2 ** 20, tuning: { regionTiles: 64 } });

const CASES: Case[] = [
  {
    name: 'the mesh path, between small draws',
    kernel: 'mesh setup',
    draws: fc.tuple(small, mesh, mesh, small, mesh),
  },
  {
    name: 'the mesh path, over batches and regions',
    kernel: 'mesh setup',
    draws: fc.tuple(small, mesh, mesh, small, mesh),
    raster: cramped,
  },
  {
    name: 'the mesh path, over instances in several batches',
    kernel: 'mesh setup',
    draws: fc.tuple(small, instanced),
  },
  {
    name: 'uniform tables',
    kernel: 'gather uniforms',
    draws: fc.array(small, { minLength: 30, maxLength: 40 }),
  },
  {
    name: 'uniform tables, over batches and regions',
    kernel: 'gather uniforms',
    draws: fc.array(small, { minLength: 80, maxLength: 90 }),
    raster: cramped,
  },
  {
    name: 'tile ordering',
    kernel: 'order tiles',
    draws: fc.tuple(mesh, mesh, mesh, mesh),
    raster: (device) => createRasterizer(device, { tuning: { blockSize: 8, loopBudget: 2 ** 18 } }),
  },
];

function expectSameSamples(actual: SampleArray[], expected: SampleArray[]) {
  actual.forEach((samples, aspect) => {
    const differing = samples.findIndex((it, at) => !Object.is(it, expected[aspect]![at]));
    expect(differing, `the first value that differs in aspect ${aspect}`).to.equal(-1);
  });
}

const isRich = ([colors]: SampleArray[]) => new Set(colors).size > 1000;
const SCENE_COUNT = Math.ceil(2 * settings.runs);

for (const { name, kernel, draws, raster = sharedRasterizer } of CASES) {
  gpuTest(`no byte changes under ${name}`, async ({ device }) => {
    const run = { seed: seedFor(name), count: SCENE_COUNT };
    const fastRaster = raster(device);
    const scenes = fc.tuple(count(100, 400), draws);
    let rich = 0;
    for (const [vertexCount, list] of samplesUntil(
      'different words',
      () => rich === run.count,
      scenes,
      run,
    )) {
      const draw = (on: Rasterizer) => drawObjects(on, vertexCount, list);
      const fast = await withKernels(fastRaster, draw);
      const plain = await withKernels(plainRasterizer(device), draw);
      expect(fast.kernels).to.include(kernel);
      expect(plain.kernels).not.to.include(kernel);
      expectSameSamples(fast.result, plain.result);
      if (isRich(plain.result)) rich++;
    }
  });
}

gpuTest(
  'no byte changes when threads reach the loop budget, and go on later',
  async ({ device }) => {
    // A thread meets few primitives in one dispatch, which the tiles at the meshes' turns exceed.
    const budgeted = createRasterizer(device, { tuning: { blockSize: 8, loopBudget: 5000 } });
    const run = { seed: seedFor('slices'), count: SCENE_COUNT };
    const scenes = fc.tuple(small, mesh, small, mesh);
    let rich = 0;
    for (const list of samplesUntil(
      'different words and dispatches',
      () => rich === run.count,
      scenes,
      run,
    )) {
      const draw = (on: Rasterizer) => drawObjects(on, 300, list);
      const { result, kernels } = await withKernels(budgeted, draw);
      const countOf = (kernel: string) => kernels.filter((it) => it === kernel).length;
      expectSameSamples(result, await draw(plainRasterizer(device)));
      if (isRich(result) && countOf('fragment stage') > 20 * countOf('bin large')) rich++;
    }
  },
);
