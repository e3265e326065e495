import { expect, test } from 'vitest';
import { fragments } from './programs.js';
import { typeErrors } from './type-errors.js';

test('every fragment of code has the right types', () => {
  // A name of the context that failed to resolve would be `any`, and would let all this pass.
  const controls = ['device', 'raster', 'wrapDevice', 'THREE'].map((name) => ({
    place: 'control',
    code: `${name}.missing;`,
  }));
  expect(fragments).not.toHaveLength(0);
  expect(typeErrors([...fragments, ...controls])).toEqual(
    controls.map(() => expect.stringMatching(/^control: Property 'missing' does not exist/)),
  );
});
