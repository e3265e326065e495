// What `recordFrame` and statistics queries give, on the core's passes, since those take any scene.
import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import type { PassCapture } from '../../../src/inspect/record/pass-capture.js';
import { capturePass } from '../../../src/inspect/record/watch.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { noStatistics, type Statistics } from '../../reference/statistics.js';
import { checkScenes, inLongRuns, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference, expectTrace } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import type { Expectation } from '../../support/run/expectation.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { drawsOf, orientationOf, viewCountOf } from '../../support/scene-defaults.js';
import type { Scene } from '../../support/scene.js';
import { PROFILES, type ProfileName } from './profiles.js';
import { setupFor } from './setups.js';
import { withoutTraces, withTraces } from './traced-scenes.js';

const RECORDED: ProfileName[] = [
  'centroid varyings and depth bias',
  'a shading rate image over viewports and layers',
  'a transform, with sample shading at custom locations',
];
const COUNTED: ProfileName[] = [
  'early tests',
  'triangle strips with clip and cull distances',
  'triangles drawn as lines',
  'a density map under multiview',
];

/** Under a depth layout a trace shows an early rejection, which the reference does not make. */
const REJECTS_EARLY: ProfileName = 'depth and stencil reference layouts';
const others = (listed: ProfileName[]) =>
  inLongRuns(...(Object.keys(PROFILES) as ProfileName[]).filter((it) => !listed.includes(it)));

function total(views: Statistics[]): Statistics {
  const sum = noStatistics();
  for (const view of views) for (const name in sum) sum[name] += view[name];
  return sum;
}

async function checkRecord(raster: Rasterizer, scene: Scene, expected: Expectation) {
  const captures: PassCapture[] = [];
  const plain = withoutTraces(scene);
  const result = await runOnFragops(raster, plain, {
    begin(encoder, pass) {
      const { layer = 0, ...pixel } = scene.passes[plain.passes.indexOf(pass)]!.trace!;
      const [width, height] = orientationOf(scene, pass).applicationSize;
      capturePass(encoder, { layer, thumbnailSize: 64 }, (capture) => {
        captures.push(capture);
        capture.probe.aim(pixel, { width, height });
        return { commands: capture.plan() };
      });
    },
  });
  expectSameResult(scene, result, await runOnFragops(raster, plain));
  for (const [index, capture] of captures.entries()) {
    const { trace, overdraw, draws, targets, pixel } = await capture.read({} as never, []);
    capture.destroy(false);
    expectTrace(`trace of pass ${index}`, trace, expected.traces[index]!);
    expect([...overdraw], `overdraw of pass ${index}`).to.eql([...expected.overdraw[index]!]);
    expect(draws.map((it) => it.statistics)).to.eql(expected.statistics[index]!.map(total));
    const after = trace.fragments.at(-1)?.after;
    for (const { patch, aspect, location } of after ? targets : []) {
      const samples = aspect === 'color' ? after!.colors[location!]! : after![aspect]!;
      const start = ((pixel.y - patch.y) * patch.width + pixel.x - patch.x) * samples.length;
      expect(patch.data.slice(start, start + samples.length), `the ${aspect} patch`).to.eql(
        samples,
      );
    }
  }
}

/** Every third draw has no query, and so may take a fast path between those that have. */
async function checkQueries(raster: Rasterizer, scene: Scene, expected: Expectation) {
  const draws = drawsOf(scene);
  const views = Math.max(...scene.passes.map(viewCountOf));
  const isCounted = (index: number) => index % 3 !== 1;
  const queries = raster.createQuerySet({
    type: 'pipeline-statistics',
    count: draws.length * views,
  });
  const result = await runOnFragops(raster, scene, {
    aroundDraw(encoder, draw, issue) {
      const index = draws.indexOf(draw);
      if (isCounted(index)) encoder.beginPipelineStatisticsQuery(queries, index * views);
      issue();
      if (isCounted(index)) encoder.endPipelineStatisticsQuery();
    },
  });
  expectToMatchReference(result, expected);
  const wanted = expected.statistics
    .flat()
    .flatMap((byView, index) =>
      Array.from({ length: views }, (_, view) =>
        Object.values((isCounted(index) && byView[view]) || noStatistics()),
      ).flat(),
    );
  expect(Array.from(await queries.read(), Number)).to.eql(wanted);
  queries.destroy();
}

for (const round of ROUNDS) {
  for (const [subject, check, profiles] of [
    ['a record matches', checkRecord, [...RECORDED, ...others([...RECORDED, REJECTS_EARLY])]],
    ['statistics queries match', checkQueries, [...COUNTED, ...others(COUNTED)]],
  ] as const) {
    for (const profile of profiles) {
      const name = `${subject} the reference, in one region or many: ${profile}`;
      gpuTest(round === 0 ? name : `${name}, round ${round}`, async ({ device }) => {
        const inRegions = createRasterizer(device, {
          scratchBytes: sharedRasterizer(device).limits.minScratchBytes,
          // Each region repeats an indirect draw's commands for the most primitives that it may have.
          maxIndirectPrimitives: 256,
          tuning: { regionTiles: 2 },
        });
        const plain = scenes(setupFor(profile, round));
        const seen: Statistics[] = [];
        const run = { seed: seedFor(name) + round, count: 6 };
        let turn = 0;
        await checkScenes(
          check === checkRecord ? plain.map(withTraces) : plain,
          run,
          (...given) => {
            seen.push(...given[1].statistics.flat(2));
            return check(turn++ % 2 ? inRegions : sharedRasterizer(device), ...given);
          },
        );
        inRegions.destroy();
        const { primitives, culledPrimitives } = total(seen);
        expect(culledPrimitives, 'the culled primitives').to.be.within(1, primitives - 1);
      });
    }
  }
}
