import { expect, test } from 'vitest';
import { pixelUnder } from '../../../src/inspect/pixel.js';

test('on a canvas at its own size, each point of the window is its own pixel', () => {
  const grid = { width: 744, height: 744 };
  const all = [...Array(744).keys()];
  const picked = all.map((it) =>
    pixelUnder({ clientX: it + 8, clientY: it + 3 }, { left: 8, top: 3, ...grid }, grid),
  );
  expect(picked).toEqual(all.map((it) => ({ x: it, y: it, ...grid })));
});
