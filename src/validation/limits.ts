// Checks against `raster.limits`, whose errors name the limit.
import type { RasterizerLimits } from '../api/rasterizer.js';
import { checkList, isIntegerIn } from './checks.js';
import { fail, refuse } from './error.js';

type LimitName = keyof RasterizerLimits;

export function describeLimit(limits: RasterizerLimits, name: LimitName): string {
  return `limits.${name} is ${limits[name]}`;
}

/** An integer from `min` up to the limit. */
export function checkUpToLimit(
  path: string,
  value: unknown,
  min: number,
  limits: RasterizerLimits,
  name: LimitName,
  vuid?: string,
): number {
  if (isIntegerIn(value, min, limits[name])) return value;
  return refuse(path, value, `an integer from ${min} to ${limits[name]} (limits.${name})`, vuid);
}

/** An index into as many things as the limit allows. */
export function checkBelowLimit(
  path: string,
  value: unknown,
  limits: RasterizerLimits,
  name: LimitName,
  vuid?: string,
): number {
  const last = limits[name] - 1;
  if (isIntegerIn(value, 0, last)) return value;
  return refuse(
    path,
    value,
    `an integer from 0 to ${last}, as ${describeLimit(limits, name)}`,
    vuid,
  );
}

/** As `checkList`. The length is checked first, so that lists of lists cannot multiply the work. */
export function checkLimitedList<Item>(
  path: string,
  value: unknown,
  checkItem: (path: string, item: unknown, index: number) => Item,
  limits: RasterizerLimits,
  name: LimitName,
  vuid?: string,
): Item[] {
  const items = checkList(path, value, (_, item) => item);
  if (items.length > limits[name]) {
    fail(`${path} has ${items.length} items, but ${describeLimit(limits, name)}`, vuid);
  }
  return checkList(path, items, checkItem);
}
