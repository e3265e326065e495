// A new pipeline whose shader has 40 branches in a row, against one with 4.
import { createRasterizer } from 'fragops';
import { coldStart } from './cold-start.js';
import type { Contender } from './contest.js';
import { primitivesOf } from './frame-contests.js';
import { bunnyFrame } from './model-frame.js';
import type { Scene } from './scene.js';
import { fragopsSide } from './sides.js';

/** Small, so that drawing adds little to the compiler's time. */
const size = { width: 128, height: 128 };

/** The branches change the picture by too little to see, but a compiler cannot know that. */
function withBranches(code: string, count: number, result: string): string {
  const branches = Array.from(
    { length: count },
    (_, index) => `if sin(x * ${index + 2}) > 0.1 { x = x * 0.9 + normal.y; } else { x = cos(x); }`,
  );
  const faint = `var x = normal.x; ${branches.join('\n')} let faint = 1e-6 * ${result};`;
  return code.replace(/let diffuse = /, `${faint} $&faint + `);
}

/** `result` is an expression of `x`, which the branches leave. */
export function branchesScene(result: string): Scene {
  return {
    model: 'bunny',
    isExtra: true,
    baseline: 'fragops, 4 branches',
    sampleCounts: [1],
    createContest(inputs) {
      const { device, sampleCount, tuning } = inputs;
      const frame = bunnyFrame({ ...inputs, size });
      const raster = createRasterizer(device, { tuning });
      const starting = (count: number): Contender =>
        coldStart(
          { device, size },
          { ...frame, code: withBranches(frame.code, count, result) },
          (fresh, to) => fragopsSide(raster, fresh, sampleCount, to),
        );
      return Promise.resolve({
        baseline: starting(4),
        fragops: starting(40),
        raster,
        primitives: () => primitivesOf(frame),
      });
    },
  };
}
