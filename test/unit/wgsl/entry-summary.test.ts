import { expect, test } from 'vitest';
import { parseModule, summarizeEntry } from '../../../src/wgsl/index.js';

test('a summary leaves a faulty variable to the device, and lists the others', () => {
  const code = /* wgsl */ `
    @group(0) @binding(1.5) var<uniform> a: f32;
    @group(0) @binding(2) var<1> b: f32;
    @group(0) @binding(3) var<storage> c: f32;
    @fragment fn main() -> @location(0) f32 { return a + b + c; }`;
  const { resources } = summarizeEntry(parseModule(code), 'fragment', undefined);
  expect(resources).toMatchObject([{ binding: 3, kind: 'storage' }]);
});
