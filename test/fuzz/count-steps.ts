// Measures work without a clock, so that a busy machine changes nothing.
import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';

/**
 * Returns a function that tells how often V8 has entered a function or a block of the files under
 * `folder` since it was last called. Only the files that are loaded afterwards count their blocks.
 */
export async function startCountingSteps(folder: string): Promise<() => Promise<number>> {
  // Optimized code leaves calls uncounted.
  for (const flag of ['--no-opt', '--no-maglev']) setFlagsFromString(flag);
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  return async () => {
    const { result } = await session.post('Profiler.takePreciseCoverage');
    return result
      .filter(({ url }) => url.includes(folder))
      .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
      .reduce((sum, { count }) => sum + count, 0);
  };
}
