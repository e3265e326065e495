import { expect, test, vi } from 'vitest';
import { standIn } from '../../../src/webgpu/facade.js';

test("a method that another library has added to an interface gets the program's object", () => {
  class GPUExample {
    self() {
      return this;
    }
  }
  vi.stubGlobal('GPUExample', GPUExample);
  const example = standIn<GPUExample & GPUObjectBase>('GPUExample', '');
  vi.unstubAllGlobals();
  expect(example.self()).toBe(example);
});
