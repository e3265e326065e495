import { expect, test } from 'vitest';
import { DEFAULT_MAX_INDIRECT_PRIMITIVES, limitsOf } from '../../src/limits.js';
import { readPage } from './pages.js';

/** Of WebGPU's default limits, those that ours follow from. */
const limits = {
  maxBindGroups: 4,
  maxStorageBuffersPerShaderStage: 8,
  maxUniformBuffersPerShaderStage: 12,
};

function valueOf(text: string): number {
  const [, exponent, less] = /^2\^(\d+)( - 1)?$/.exec(text) ?? [];
  return exponent ? 2 ** Number(exponent) - (less ? 1 : 0) : Number(text.replaceAll(',', ''));
}

test('the page of limits has each one, with its value', () => {
  const rows = readPage('docs/limits.md').text.matchAll(/^\| `(m(?:ax|in)\w+)` +\| (.+?) +\|/gm);
  const stated = Object.fromEntries([...rows].map(([, name, value]) => [name, valueOf(value!)]));
  expect(stated).toEqual(limitsOf({ limits } as GPUDevice, DEFAULT_MAX_INDIRECT_PRIMITIVES));
});
