import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../demo/catalog/index.js';
import { obj, polygons, vertices } from '../models/bracket.js';
import {
  clean,
  modelName,
  refused,
  sameAsClean,
  save,
  withNamesakes,
  type Files,
} from '../models/saved-files.js';
import { corners, green, png, red, squaresGltf, textured } from '../models/squares.js';
import { temporaryFolder } from '../smoke/run-command.js';
import { useDemo, type DemoPage } from './demo-page.js';
import { colorAt, differingShare, halves } from './pictures.js';

const open = useDemo();
const folder = temporaryFolder();

/** It faces away from the camera, and is far from the origin. */
const square =
  'mtllib paint.mtl\nusemtl green\nv 90 0 0\nv 90 9 0\nv 99 9 0\nv 99 0 0\nf 1 2 3 4\n';
const paint = 'newmtl green\nKd 0 1 0\n';

async function drop({ page }: DemoPage, files: string[]) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 150, data });
  }
}

/** The half of the anti-aliasing example that fragops draws. */
async function pictureOf(demo: DemoPage, files: Files) {
  await drop(demo, save(folder, files));
  await demo.waitForText('#model-status', modelName(files));
  expect(await demo.text('#model-problem-cause')).toBe('');
  return halves(await demo.picture())[1];
}

test('a dropped model and its companion are drawn by each example that takes one', async () => {
  const demo = await open('example=benchmark');
  await drop(demo, save(folder, { 'paint.mtl': paint, 'Café &amp; bar.OBJ': square }));
  await demo.waitForText('#model-status', 'Café &amp; bar.OBJ: 2 triangles');
  await demo.waitForText('h1', 'Anti-aliasing');
  expect(await demo.count('#model-problem[hidden]')).toBe(1);

  for (const { id, title, picture } of catalog.filter((it) => it.picture?.drawsModel)) {
    const link = `example=${id}&pixel=4&yaw=0&pitch=0&overlay=0&draw=faces`;
    await demo.page.evaluate((hash) => (location.hash = hash), link);
    await demo.waitForText('h1', title);
    const [red, green, blue] = colorAt(await demo.picture(), picture.panes ? 0.8 : 0.55, 0.4);
    expect.soft(green - Math.max(red, blue), id).toBeGreaterThan(30);
  }
});

test('a masked texture shows before a blended one, in each example that draws materials', async () => {
  const demo = await open('example=benchmark');
  // The left half of the image is a green square, with its lower half cut away. The right is red.
  const image = png(32, 32, (x, y) => (x >= 16 ? [...red, 230] : [...green, y < 16 ? 255 : 0]));
  const half = (offset: number) =>
    textured({ extensions: { KHR_texture_transform: { offset: [offset, 0], scale: [0.4, 1] } } });
  const gltf = squaresGltf(
    [
      { material: { alphaMode: 'MASK', ...half(0.05) }, attributes: { POSITION: corners(0.1) } },
      { material: { alphaMode: 'BLEND', ...half(0.55) } },
    ],
    'maps/leaf.png',
  );
  await drop(demo, save(folder, { 'leaf.gltf': gltf, 'leaf.png': image }));
  await demo.waitForText('#model-status', 'leaf.gltf: 4 triangles');

  for (const id of ['anti-aliasing', 'three', 'transparency', 'operations', 'shading-rates']) {
    const { title, picture } = catalog.find((it) => it.id === id)!;
    const link = `example=${id}&pixel=4&yaw=0&pitch=0&zoom=1&overlay=0&opacity=0.9`;
    await demo.page.evaluate((hash) => (location.hash = hash), link);
    await demo.waitForText('h1', title);
    const shown = await demo.picture();
    for (const pane of picture.panes ? halves(shown) : [shown]) {
      const strongest = (down: number) => {
        const color = colorAt(pane, 0.56, down);
        return color.indexOf(Math.max(...color));
      };
      expect.soft(strongest(0.33), id).toBe(1);
      // There, a blue disc lies between the two squares.
      expect.soft(strongest(0.67), id).toBe(id === 'transparency' ? 2 : 0);
    }
  }
});

test('each kind of file gives the picture of a clean one, and nothing is fetched for it', async () => {
  const demo = await open('example=anti-aliasing&pixel=4&samples=1&yaw=30&pitch=20');
  const origins = new Set<string>();
  demo.page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const [, knot] = halves(await demo.picture());
  const expected = await pictureOf(demo, clean);
  expect(differingShare(knot, expected)).toBeGreaterThan(0.1);
  for (const files of sameAsClean) {
    // Draco and meshopt round the positions, which can move a pixel on an edge.
    const share = differingShare(expected, await pictureOf(demo, files), 1);
    expect.soft(share, modelName(files)).toBeLessThan(0.001);
  }
  expect([...origins]).toEqual([new URL(demo.page.url()).origin]);
});

test('a dropped folder gives its model and the companions under it', async () => {
  const demo = await open('example=benchmark');
  save(join(folder, 'scene'), withNamesakes);
  await drop(demo, [join(folder, 'scene')]);
  await demo.waitForText('#model-status', 'mon équerre.GLTF: 20 triangles');
});

test('faces that coincide count once in mixed samples', async () => {
  const demo = await open('example=anti-aliasing&pixel=4');
  const once = await pictureOf(demo, clean);
  const twice = await pictureOf(demo, { 'twice.obj': obj(vertices, [...polygons, ...polygons]) });
  expect(differingShare(once, twice, 1)).toBe(0);
});

test('a bad file gets a message and leaves the picture, and a good one can be taken away', async () => {
  const demo = await open('example=lines-and-points&pixel=4');
  const knot = await demo.picture();
  for (const [files, cause] of refused) {
    await drop(demo, save(folder, files));
    await demo.waitForText('#model-problem.error:not([hidden])', modelName(files));
    expect(await demo.text('#model-problem')).toContain(cause);
  }
  // The Draco decoder reports damage in the console too.
  expect(demo.complaints.splice(0)).toEqual([expect.stringContaining('DRACOLoader')]);
  await demo.page.click('#dismiss');
  expect(differingShare(knot, await demo.picture())).toBe(0);

  const input = await demo.page.$('input[type=file]');
  await input.uploadFile(...save(folder, { 'alone.obj': square }));
  await demo.waitForText('#model-problem.warning:not([hidden])', 'paint.mtl');
  await demo.page.click('#dismiss');
  expect(differingShare(knot, await demo.picture())).toBeGreaterThan(0.1);
  await demo.page.click('#remove-model');
  expect(differingShare(knot, await demo.picture())).toBe(0);
});
