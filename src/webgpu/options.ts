import { PROPERTIES } from '../limits.js';
import type { WrapOptions } from './api.js';
import { fail } from './errors.js';

const OPTIONS: Record<keyof WrapOptions, true> = {
  sampleCount: true,
  colorSampleCount: true,
  pipelineDefaults: true,
  passes: true,
  strict: true,
  scratchBytes: true,
  maxIndirectPrimitives: true,
  tuning: true,
};

function checkOneOf(path: string, value: unknown, allowed: readonly unknown[]): void {
  if (allowed.includes(value)) return;
  const show = (it: unknown): string => (typeof it === 'string' ? `'${it}'` : String(it));
  fail(`${path} is ${show(value)}, but must be one of ${allowed.map(show).join(', ')}`);
}

export function checkSampleCount(path: string, count: number): void {
  checkOneOf(path, count, PROPERTIES.sampleCounts);
}

/** The options are ours and not WebGPU's, so a misspelt one is refused. The core checks its own. */
export function checkOptions(options: WrapOptions): void {
  if (typeof options !== 'object' || options === null) fail('options must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || Object.hasOwn(OPTIONS, name)) continue;
    const known = Object.keys(OPTIONS).join(', ');
    fail(`options has the unknown member '${name}'; its members are ${known}`);
  }
  const { sampleCount, colorSampleCount, pipelineDefaults, passes, strict } = options;
  checkSampleCount('sampleCount', sampleCount ?? 1);
  checkSampleCount('colorSampleCount', colorSampleCount ?? 1);
  if (sampleCount && colorSampleCount && colorSampleCount > sampleCount) {
    fail(
      `colorSampleCount is ${colorSampleCount}, but must be at most sampleCount, ${sampleCount}`,
    );
  }
  if (!['undefined', 'object', 'function'].includes(typeof pipelineDefaults)) {
    fail('pipelineDefaults must be an object or a function');
  }
  checkOneOf('passes', passes ?? 'all', ['all', 'extended']);
  checkOneOf('strict', strict ?? false, [false, true]);
}
