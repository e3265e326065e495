// A driver that cuts loops short loses samples, so the count of a kernel's loops must not be too low.
import { expect, test } from 'vitest';
import { PLAIN_VARIANT } from '../../../src/kernels/fine-features.js';
import type { KernelPipeline } from '../../../src/pipeline/render-pipeline.js';
import { planner } from './planner.js';

const loopBudget = 2 ** 24;

function countedPerPixel(count: number, target: object, more: object, densityMap = false) {
  const { pipeline } = planner({ tuning: { loopBudget, blockSize: 8 } });
  const state = { depthStencil: undefined, multisample: { count }, ...more };
  const made = pipeline('red', target, state) as KernelPipeline;
  const { fine } = made.fragmentPrograms({ ...PLAIN_VARIANT, densityMap }, 'ordered');
  return loopBudget / fine.slotsPerDispatch / fine.blockSize ** 2;
}

test('under a density map, each further colour sample counts for its loop over the copies', () => {
  const [few, many] = [1, 8].map((colorSampleCount) =>
    countedPerPixel(16, {}, { multisample: { count: 16, colorSampleCount } }, true),
  );
  expect(Math.round(many! - few!)).toBeGreaterThanOrEqual(8 - 1);
});

test('under a dynamic rate, colour vectors count for eight groups in place of one, and four blends', () => {
  const more = { dynamicState: ['fragmentShadingRate'] };
  const blend = { color: { dstFactor: 'one' }, alpha: {} };
  const [plain, blended] = [{}, { blend }].map((target) => countedPerPixel(4, target, more));
  expect(Math.round(blended! - plain!)).toBeGreaterThanOrEqual(8 - 1 + 4);
});
