import { expect, test } from 'vitest';
import { trimKernel } from '../../../src/templates/trim.js';

const KERNEL = `struct Pair { left: u32, right: u32 }
fn load_pair(address: u32) -> Pair {
  var loaded: Pair;
  loaded.left = words[address];
  loaded.right = words[address + 1u];
  return loaded;
}
fn left_of(address: u32) -> u32 {
  return load_pair(address).left;
}
fn right_of(address: u32) -> u32 {
  return load_pair(address).right;
}
@group(0) @binding(0) var<storage, read_write> words: array<u32>;
@compute @workgroup_size(1)
fn main() {
  words[0] = left_of(2u);
}`;

const functionsOf = (code: string) => [...code.matchAll(/^fn (\w+)/gm)].map(([, name]) => name);

test('a kernel keeps the functions and the loads that its entry point reaches', () => {
  const trimmed = trimKernel(KERNEL);
  expect(functionsOf(trimmed)).toEqual(['load_pair', 'left_of', 'main']);
  expect(trimmed).toContain('loaded.left');
  expect(trimmed).not.toContain('loaded.right');
  expect(trimmed).toContain('var<storage, read_write> words');
});

test('it also keeps what the code beside it calls', () => {
  expect(trimKernel(KERNEL, 'fn user_main() { _ = right_of(0u); }')).toBe(KERNEL);
});
