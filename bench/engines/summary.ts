import { geometricMean } from '../statistics.js';
import type { EngineResult, Ratios } from './measure.js';

export interface SceneResult extends EngineResult {
  scene: string;
  knownFailure?: string;
}

/** The ratios that count: a wrong picture may have been quick for the wrong reason. */
export function passingRatios(results: SceneResult[]): Ratios[] {
  return results.flatMap(({ ratios, failure }) => (ratios && !failure ? [ratios] : []));
}

export function geometricMeans(results: SceneResult[]): Ratios | null {
  const passing = passingRatios(results);
  if (passing.length === 0) return null;
  const meanOf = (name: keyof Ratios): number => geometricMean(passing.map((it) => it[name]));
  return {
    firstFrame: meanOf('firstFrame'),
    steadyFrame: meanOf('steadyFrame'),
    commands: meanOf('commands'),
  };
}

/** Lines for an error, or none. */
export function unexpectedFailures(results: SceneResult[]): string[] {
  const lines = results.flatMap(({ scene, failure, knownFailure }) =>
    failure && !knownFailure ? [`  ${scene}: ${failure}`] : [],
  );
  return lines.length > 0 ? ['These engine scenes failed:', ...lines] : [];
}
