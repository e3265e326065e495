import { expect, test } from 'vitest';
import { measureEngine } from '../../../bench/engines/measure.js';
import { geometricMeans, unexpectedFailures } from '../../../bench/engines/summary.js';
import { readOptions } from '../../../bench/options.js';
import { encodePicture } from '../../../common/picture.js';

const size = { width: 16, height: 16 };

/** Black above, and grey below. */
function halves(level: number) {
  const pixels = new Uint8Array(4 * size.width * size.height);
  return encodePicture({ ...size, pixels: pixels.fill(level, pixels.length / 2) });
}

function steps(cost: number, level = 200) {
  const commands = { dispatches: cost, draws: 4, copies: 0, clears: 0 };
  return {
    timeFirstFrame: async () => 100 * cost * cost,
    timeFrame: async () => 10 * cost,
    inspectFrame: async () => ({ commands, picture: halves(level) }),
  };
}

/** Measures made-up sides, and checks that both hosts are closed once. */
async function measure(fragops: object) {
  const closed: string[] = [];
  const openHost = async (_, { side }) => ({
    description: 'An adapter',
    run: (step) => (side === 'native' ? steps(1) : fragops)[step](),
    close: async () => void closed.push(side),
  });
  const { result } = await measureEngine(openHost, {
    ...{ scripts: { steps: '', program: '' }, sides: ['native', 'fragops'] },
    ...{ size, tuning: {}, frames: 2, limitSeconds: 0.05 },
  });
  expect(closed.sort()).toEqual(['fragops', 'native']);
  return { scene: 'made-up', ...result };
}

test('ratios are of fragops over the plain device', async () => {
  expect(await measure(steps(6))).toMatchObject({
    failure: null,
    ratios: { firstFrame: 36, steadyFrame: 6, commands: 2 },
  });
});

test.each([
  [
    'hangs',
    { timeFirstFrame: () => new Promise(() => {}) },
    /fragops: The first frame did not end/,
  ],
  ['throws later', { timeFrame: () => Promise.reject(new Error('Lost')) }, /On fragops: Lost/],
  ['draws another picture', steps(2, 100), /The pictures differ/],
])('a side that %s fails the scene, and the other keeps its figures', async (_, change, cause) => {
  const result = await measure({ ...steps(2), ...change });
  expect(result.failure).toMatch(cause);
  expect(result.native.steadyFrame.framesMs).toEqual([10, 10]);
  expect(unexpectedFailures([result]).join()).toMatch(cause);
  expect(unexpectedFailures([{ ...result, knownFailure: 'A reason' }])).toEqual([]);
});

test('the means leave out a scene whose picture is wrong', async () => {
  const results = await Promise.all([steps(2), steps(8), steps(1, 100)].map(measure));
  expect(geometricMeans(results).steadyFrame).toBeCloseTo(4);
});

test('a stack runs the engine scenes that it can, and refuses another by name', () => {
  const { scenes, engines } = readOptions(['--scenes', 'engines,bunny', '--stack', 'dawn']);
  expect(scenes).toEqual(['bunny']);
  expect(engines.scenes).toContain('three-materials');
  expect(engines.scenes).not.toContain('pixi-sprites');
  expect(() => readOptions(['--scenes', 'pixi-sprites', '--stack', 'dawn'])).toThrow(
    '--scenes has "pixi-sprites", which --stack dawn cannot run',
  );
});
