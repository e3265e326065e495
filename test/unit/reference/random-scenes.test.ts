// The GPU properties are only as strong as their scenes, and as narrow as the reference's ranges.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPERATION_PROFILES } from '../../gpu/properties/operation-profiles.js';
import type { ProfileName } from '../../gpu/properties/profiles.js';
import { setupFor } from '../../gpu/properties/setups.js';
import { scenes } from '../../support/generators/scenes.js';
import { settle } from '../../support/generators/settle.js';

const settled = (Object.keys(OPERATION_PROFILES) as ProfileName[]).flatMap((profile, seed) =>
  fc
    .sample(scenes(setupFor(profile, 0)), { seed, numRuns: 2, unbiased: true })
    .map((it) => settle(it)),
);

test.each([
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
] as const)('random scenes have fragments whose fate is %s', (fate) => {
  const count = settled.reduce((sum, { expected }) => sum + (expected.fates[fate] ?? 0), 0);
  expect(count).toBeGreaterThan(20);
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
