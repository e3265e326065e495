import { settings } from './settings.js';

export const testTimeLimitMs = 120_000 * Math.max(1, settings.runs);

/** Rejects if `work` takes longer than a test may. It cannot stop the work. */
export function withinTimeLimit<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`The test did not end within ${testTimeLimitMs / 1000} s.`));
    }, testTimeLimitMs);
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
    });
  });
}
