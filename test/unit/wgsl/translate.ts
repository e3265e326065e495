import { expect } from 'vitest';
import {
  parseModule,
  translateStage,
  WgslError,
  type StageOptions,
} from '../../../src/wgsl/index.js';

/** Translates the module's first entry point. */
export function translate(code: string, options: Partial<StageOptions> = {}) {
  const module = parseModule(code);
  const [first] = module.entryPoints;
  const stage = first?.stage === 'vertex' ? 'vertex' : 'fragment';
  return translateStage(module, {
    stage,
    entryPoint: first?.name ?? '',
    constants: {},
    ...options,
  });
}

export const fragment = (body: string) =>
  `@fragment fn main(@builtin(position) position: vec4f) { ${body} }`;

export const vertex = (body: string) =>
  `@vertex fn main() -> @builtin(position) vec4f { ${body} return vec4f(); }`;

export function errorOf(work: () => unknown): WgslError {
  try {
    work();
  } catch (error) {
    if (error instanceof WgslError) return error;
    throw error;
  }
  return expect.fail('the shader was accepted');
}

/** A `»` in the code marks where the error must point. */
export function expectRejected(marked: string, message: string, options?: Partial<StageOptions>) {
  const error = errorOf(() => translate(marked.replace('»', ''), options));
  expect(error.message).toContain(message);
  expect(error.offset).toBe(Math.max(marked.indexOf('»'), 0));
}
