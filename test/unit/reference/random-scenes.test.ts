// The GPU properties are only as strong as their scenes, and as narrow as the reference's ranges.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPERATION_PROFILES } from '../../gpu/properties/operation-profiles.js';
import type { ProfileName } from '../../gpu/properties/profiles.js';
import { setupFor } from '../../gpu/properties/setups.js';
import { seedFor } from '../../support/check-scenes.js';
import { samplesUntil } from '../../support/enough.js';
import { scenes } from '../../support/generators/scenes.js';
import { settle } from '../../support/generators/settle.js';

const FATES = [
  'discard-rectangles-test',
  'scissor-test',
  'exclusive-scissor-test',
  'sample-mask-test',
  'fragment-shading',
  'multisample-coverage',
  'depth-bounds-test',
  'stencil-test',
  'depth-test',
  'representative-fragment-test',
  'coverage-reduction',
  'survived',
] as const;

const PROFILES = Object.keys(OPERATION_PROFILES) as ProfileName[];
const ofEachProfile = fc.tuple(...PROFILES.map((profile) => scenes(setupFor(profile, 0))));
const settled: ReturnType<typeof settle>[] = [];
const countOf = (fate: (typeof FATES)[number]) =>
  settled.reduce((sum, { expected }) => sum + (expected.fates[fate] ?? 0), 0);
const isEnough = (taken: number) => taken >= 2 && FATES.every((fate) => countOf(fate) > 20);
for (const list of samplesUntil('fates', isEnough, ofEachProfile, {
  seed: seedFor('fates'),
  count: 2,
})) {
  settled.push(...list.map((scene) => settle(scene)));
}

test.each(FATES)('random scenes have fragments whose fate is %s', (fate) => {
  expect(countOf(fate)).toBeGreaterThan(20);
});

test('nearly every 8-bit colour component has one right value', () => {
  const widths = settled.flatMap(({ scene, expected }) =>
    Object.entries(expected.attachments)
      .filter(([name]) => scene.attachments[name]!.format.includes('8unorm'))
      .flatMap(([, { color }]) => [...color!.high.map((high, index) => high - color!.low[index]!)]),
  );
  const shareWiderThan = (codes: number) =>
    widths.filter((it) => it > codes).length / widths.length;
  expect(shareWiderThan(0)).toBeLessThan(0.1);
  expect(shareWiderThan(1)).toBeLessThan(0.01);
});
