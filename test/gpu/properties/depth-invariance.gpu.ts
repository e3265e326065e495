// The reference allows depth some rounding, so it cannot see whether two pipelines round alike.
import { expect } from 'chai';
import fc from 'fast-check';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import { seedFor } from '../../support/check-scenes.js';
import { exactlyMany } from '../../support/generators/choices.js';
import { samplesUntil } from '../../support/enough.js';
import { ALL_SHAPES, geometry } from '../../support/generators/geometry.js';
import { viewport } from '../../support/generators/settable-state.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import type { Draw, ScenePass } from '../../support/scene.js';

const SIZE = [21, 13] as const;

/** Single triangles, so that none hides a part of another. */
const triangle = fc.tuple(viewport(SIZE, false), geometry(ALL_SHAPES)).map(([viewport, place]) => {
  const { vertices } = place(viewport);
  return { vertices: vertices.slice(0, 3), viewport };
});

const TRIANGLES_IN_SCENE = 20;

function passesOf({ vertices, viewport }, index: number): ScenePass[] {
  const depthOnly: Draw = {
    vertices,
    fragment: null,
    state: { viewport, depthTest: { compare: 'always', write: true } },
    query: 2 * index,
  };
  const shaded: Draw = {
    vertices,
    state: { viewport, depthTest: { compare: 'equal', write: false } },
    query: 2 * index + 1,
  };
  const depthStencil = { attachment: 'depth' };
  return [
    { depthStencil, draws: [depthOnly] },
    { depthStencil, colors: [{ attachment: 'color' }], draws: [shaded] },
  ];
}

gpuTest('a shaded draw meets the depths of a depth-only draw exactly', async ({ device }) => {
  const run = { seed: seedFor('invariance'), count: Math.ceil(3 * settings.runs) };
  let drawing = 0;
  const isEnough = (taken: number) =>
    taken >= run.count && drawing > (run.count * TRIANGLES_IN_SCENE) / 2;
  const lists = exactlyMany(triangle, TRIANGLES_IN_SCENE);
  for (const triangles of samplesUntil('triangles that draw', isEnough, lists, run)) {
    const passes = triangles.flatMap(passesOf);
    const { counts } = await runOnFragops(sharedRasterizer(device), {
      size: SIZE,
      attachments: {
        color: { format: 'rgba8unorm', sampleCount: 2 },
        depth: { format: 'depth32float', sampleCount: 8 },
      },
      passes,
    });
    const written = counts.filter((_, query) => query % 2 === 0);
    const met = counts.filter((_, query) => query % 2 === 1);
    expect(met).to.deep.equal(written);
    drawing += written.filter(Boolean).length;
  }
});
