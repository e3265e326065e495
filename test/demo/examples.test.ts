// That each example shows what its sentence says.
import { expect, test } from 'vitest';
import { PanelDriver } from '../inspect/panel-driver.js';
import { useDemo } from './demo-page.js';
import { colorAt, differingShare, halves } from './pictures.js';

const open = useDemo();

test('anti-aliasing: at 4 samples the halves agree, and the magnifier has each sample', async () => {
  const demo = await open('example=anti-aliasing&pixel=2');
  const [native, sixteen] = halves(await demo.picture());
  expect(differingShare(native, sixteen, 8)).toBeGreaterThan(0.1);
  expect(await demo.texts('.bars dd')).toEqual(
    [32, 80, 128].map((it) => expect.stringContaining(`${it} B a pixel`)),
  );

  // The top of the knot covers every sample.
  await demo.clickPicture(0.75, 0.19);
  expect(await demo.count('.magnifier figure:first-child .covered')).toBe(7 * 5 * 4);
  expect(await demo.count('.magnifier figure:last-child .covered')).toBe(7 * 5 * 16);
  await demo.clickPicture(0.02, 0.02);
  expect(await demo.count('.magnifier .covered')).toBeLessThan(
    await demo.count('.magnifier .empty'),
  );

  // They snap vertices to different grids, so a few samples change sides.
  await demo.set({ samples: 4 });
  expect(differingShare(native, halves(await demo.picture())[1], 8)).toBeLessThan(0.04);
  await demo.set({ samples: 2 });
  expect(await demo.texts('label:has([name=colorSamples]:enabled)')).toEqual(['1', '2']);
  expect(await demo.texts('label:has([name=colorSamples]:checked)')).toEqual(['2']);
});

test('operations: a click traces the pixel, and names the operation that removed it', async () => {
  const demo = await open('example=operations&pixel=2');
  const panel = new PanelDriver(demo.page);
  await demo.settle();
  await demo.clickPicture(0.05, 0.1);
  expect(await panel.history()).toMatchObject([{ outcome: 'passed', name: 'wall' }]);
  await panel.unfold(0);
  expect(await panel.count('.masks svg')).toBe(1 + 14);

  await demo.clickPicture(0.4, 0.37);
  const causes = (await panel.history()).slice(1).map(({ why }) => why.split(':')[0]);
  expect(new Set(causes)).toEqual(new Set(['discard rectangles test']));
  await panel.unfold(1);
  expect(await panel.texts('.masks .narrowed span')).toEqual(['discard rectangles']);

  await demo.set({ discardRectangles: false, sampleMask: true });
  await demo.settle();
  await panel.unfold(1);
  const masks = (await panel.texts('.masks code')).map((it) => parseInt(it, 2));
  expect(masks[0]).toBeGreaterThan(0);
  expect(masks.slice(1, 5)).toEqual([masks[0], masks[0], masks[0], masks[0] & 0b1101]);

  const [masked] = Object.values(await demo.facts());
  await demo.set({ sampleMask: false });
  expect(masked / Object.values(await demo.facts())[0]).toBeCloseTo(3 / 8, 1);
});

test('find the fault: a click where the picture is wrong gives the cause', async () => {
  const demo = await open('example=find-the-fault&pixel=2&zoom=1');
  const panel = new PanelDriver(demo.page);
  for (const [fault, across, down, cause] of [
    ['door', 0.36, 0.68, 'back face: its vertices run clockwise'],
    ['window', 0.52, 0.65, 'is not greater than'],
    ['chimney', 0.57, 0.15, 'output 0 has NaN'],
    ['roof', 0.52, 0.38, 'scissor test'],
  ] as const) {
    await demo.set({ fault });
    await demo.settle();
    await demo.clickPicture(across, down);
    const own = (await panel.history()).filter(({ name }) => name === fault);
    expect(own.map(({ why }) => why).join(), fault).toContain(cause);
  }
});

test('shading rates: full rate follows the pointer, and saves invocations', async () => {
  const demo = await open('example=shading-rates&pixel=2&periphery=none');
  const backdrop = [17, 21, 30];
  await demo.settle();
  for (const [near, far] of [
    [0.1, 0.9],
    [0.9, 0.1],
  ]) {
    await demo.hover(near, 0.5);
    const picture = await demo.picture();
    expect(colorAt(picture, near, 0.5)).not.toEqual(backdrop);
    expect(colorAt(picture, far, 0.5)).toEqual(backdrop);
  }
  await demo.set({ periphery: '4x4' });
  expect((await demo.facts())['Invocations a pixel']).toBeLessThan(0.5);
  await demo.set({ foveated: false });
  expect((await demo.facts())['Invocations a pixel']).toBeGreaterThanOrEqual(1);
});

test("stencil, then cover: a pixel's colour is the share of its samples inside the path", async () => {
  const demo = await open('example=stencil-then-cover&pixel=2');
  await demo.settle();
  const cells = await demo.page.$eval('.magnifier svg', (svg) => {
    const dots = [...svg.querySelectorAll('circle')];
    return [...svg.querySelectorAll('rect:not(.chosen)')].map((cell, index) => ({
      red: Number(/\d+/.exec(cell.getAttribute('fill'))),
      inside: dots.slice(16 * index, 16 * index + 16).filter((it) => it.matches('.covered')).length,
    }));
  });
  expect(new Set(cells.map(({ inside }) => inside)).size).toBeGreaterThan(3);
  // The paint's red is 255 everywhere, and the backdrop's is 17.
  for (const { red, inside } of cells)
    expect(Math.abs(red - 17 - (238 * inside) / 16)).toBeLessThan(1.5);
});

test('transparency: opaque sorted layers hide all but the nearest, in any order', async () => {
  const demo = await open('example=transparency&pixel=2&opacity=1&layers=1');
  const nearest = await demo.picture();
  await demo.set({ layers: 'End' });
  expect(differingShare(nearest, await demo.picture(), 1)).toBe(0);
  await demo.set({ order: 'as-drawn' });
  expect(differingShare(nearest, await demo.picture(), 8)).toBeGreaterThan(0.1);
});

test('occlusion culling: the representative test gives the same answers for less', async () => {
  const demo = await open('example=occlusion-culling&pixel=2&show=none');
  const [culled, few] = [await demo.picture(), await demo.facts()];
  expect(few['Hidden boxes']).toBeGreaterThan(5);
  expect(few['Objects drawn']).toBe(25 - few['Hidden boxes']);

  await demo.set({ representative: false, culling: false });
  const all = await demo.facts();
  expect(all).toMatchObject({ 'Objects drawn': 25, 'Hidden boxes': few['Hidden boxes'] });
  expect(all['Box fragments shaded']).toBeGreaterThan(5 * few['Box fragments shaded']);
  expect(differingShare(culled, await demo.picture())).toBe(0);
});

test('three.js: with the native settings, both devices draw the same picture', async () => {
  const demo = await open('example=three&pixel=2&samples=4&lineWidth=1');
  const wrapped = await demo.picture();
  await demo.set({ renderer: 'native' });
  expect(differingShare(wrapped, await demo.picture(), 24)).toBeLessThan(0.03);
});

test('benchmark: it runs, draws a chart, and copies the result', async () => {
  const demo = await open('example=benchmark&size=256&samples=1&frames=3');
  await demo.runBenchmark();
  await demo.page.click('#copy-result');
  await demo.waitForText('#copy-result', 'Copied');

  const { results, geometricMean, size } = JSON.parse(await demo.clipboard());
  expect(size).toEqual({ width: 256, height: 256 });
  expect(results.map(({ scene }) => scene)).toContain('bunny');
  expect(results.filter(({ comparison }) => comparison.problem)).toEqual([]);
  expect(results.at(-1).scene).toMatch(/^three-/);
  const product = results.slice(0, -1).reduce((total, { ratio }) => total * ratio, 1);
  expect(geometricMean ** (results.length - 1) / product).toBeCloseTo(1);
  await demo.page.click('#copy-table');
  await demo.waitForText('#copy-table', 'Copied');
  const table = await demo.clipboard();
  expect(table).toMatch(/^Adapter: \w/);
  for (const { ratio } of results) expect(table).toContain(`| ${ratio.toFixed(2)} |`);
  expect(await demo.count('.result .bars i')).toBe(2 * results.length);
  expect(await demo.page.$eval('progress', (it) => it.position)).toBe(1);
  for (const width of [360, 1440]) await demo.photograph('benchmark', width);
});
