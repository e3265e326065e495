import { withinTime } from '../../tools/within-time.js';
import { settings } from './settings.js';

/** A test's limit grows with the number of random cases, up to a day. */
export function withinTimeLimit<Result>(test: Promise<Result>): Promise<Result> {
  return withinTime(Math.min(120 * Math.max(1, settings.runs), 86_400), 'The test', test);
}
