// Six faults, planted in scenes of four engines. A script tag is all that each page has of fragops.
import { expect, test } from 'vitest';
import { photograph, usePages } from './open-page.js';

const open = usePages();

test('three.js: a wrong winding, and a pixel of the shadow map', async () => {
  const panel = await open('three', 'winding');
  await panel.pick(150, 110);
  await photograph(panel, 'winding');
  const card = (await panel.history()).filter(({ name }) => name.includes('card'));
  expect(card).toMatchObject([
    {
      outcome: 'culled',
      why: "back face: its vertices run clockwise, with frontFace 'ccw' and cullMode 'back'",
    },
  ]);

  // The card casts its shadow all the same. The map is larger than the canvas.
  const shadowPass = (await panel.texts('.passes small')).findIndex((it) =>
    it.startsWith('512×512'),
  );
  await panel.choose('Passes', `${shadowPass} `);
  await panel.typePixel(331, 257);
  await panel.settle();
  await photograph(panel, 'shadow-map');
  expect(await panel.text('.overview')).toBe('1 fragment reached pixel 331, 257, and 1 passed.');
  expect(await panel.text('figcaption')).toContain('ShadowDepthTexture');
  await panel.click('.picture');
  await panel.settle();
  expect(await panel.text('.overview')).toMatch(/^1 fragment reached pixel 25\d, 25\d/);
});

test('three.js: a NaN normal', async () => {
  const panel = await open('three', 'normal');
  await panel.pick(130, 130);
  await photograph(panel, 'normal');
  const card = (await panel.history()).filter(({ name }) => name.includes('card'));
  expect(card).toMatchObject([
    { outcome: 'passed', why: expect.stringMatching(/^input \d has NaN/) },
  ]);
  expect(await panel.texts('[aria-label=Shader] dd:has(mark)')).toContain('NaN, NaN, NaN');
  expect(await panel.text('.passes label:has(:checked) mark')).toBe('NaN');
});

test('Babylon.js: a wrong depth compare', async () => {
  const panel = await open('babylon', 'depth');
  await panel.pick(160, 125);
  const history = await panel.history();
  const removed = history.filter(({ outcome }) => outcome === 'removed');
  await panel.unfold(history.indexOf(removed[0]));
  await photograph(panel, 'depth');
  expect(removed).toHaveLength(1);
  const [, crate, ground] = /^depth test: (\S+) is not greater than (\S+)$/.exec(removed[0].why)!;
  expect(Number(crate)).toBeLessThan(Number(ground));
});

test('Babylon.js: a stale scissor', async () => {
  const panel = await open('babylon', 'scissor');
  await panel.pick(190, 110);
  await photograph(panel, 'scissor');
  expect((await panel.history()).filter(({ outcome }) => outcome !== 'culled')).toMatchObject([
    { outcome: 'passed' },
    { outcome: 'removed', why: 'scissor test: pixel 190, 110 is outside 160 × 240 at 0, 0' },
  ]);
});

test('PlayCanvas: a stencil mismatch', async () => {
  const panel = await open('playcanvas');
  await panel.pick(190, 110);
  await photograph(panel, 'stencil');
  const reached = (await panel.history()).filter(({ outcome }) => outcome !== 'culled');
  expect(reached).toMatchObject([
    { outcome: 'removed', why: 'stencil test: the reference 2 is not equal to the stored 1' },
  ]);
});

test('PixiJS: a zero alpha', async () => {
  const panel = await open('pixi');
  await panel.pick(180, 90);
  await panel.unfold(1);
  await photograph(panel, 'alpha');
  expect(await panel.history()).toMatchObject([
    { outcome: 'passed', why: '' },
    { outcome: 'passed', why: 'blending: alpha is 0, so the colour stays as it was' },
  ]);
});
