// Makes one shader go through each way to compile derivatives.
import { expect } from 'chai';
import { parseModule, translateStage } from '../../../src/wgsl/index.js';

export const QUAD_METHODS = ['slices', 'lockstep'] as const;
export type QuadMethod = (typeof QUAD_METHODS)[number];

/** No slice can serve a derivative in a loop. */
export const FORCES_LOCKSTEP = 'for (var once = 0; once < 1; once++) { _ = dpdx(0f); }';

/** The shader's entry point is `main`, and slices serve it as it stands. */
export function compiledBy(method: QuadMethod, shader: string): string {
  const code =
    method === 'slices'
      ? shader
      : shader.replace(/@fragment fn main[^{]*\{/, `$& ${FORCES_LOCKSTEP}`);
  const options = { stage: 'fragment', entryPoint: 'main', constants: {} } as const;
  expect(translateStage(parseModule(code), options).quadMethod).to.equal(method);
  return code;
}
