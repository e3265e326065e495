import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { catalog } from '../../demo/catalog/index.js';
import { useDemo, type DemoPage } from './demo-page.js';
import { colorAt, differingShare } from './pictures.js';

const open = useDemo();
const folder = mkdtempSync(join(tmpdir(), 'fragops-drop-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** It faces away from the camera, and is far from the origin. */
const square =
  'mtllib paint.mtl\nusemtl green\nv 90 0 0\nv 90 9 0\nv 99 9 0\nv 99 0 0\nf 1 2 3 4\n';
const paint = () => file('paint.mtl', 'newmtl green\nKd 0 1 0\n');

async function drop({ page }: DemoPage, files: string[]) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 150, data });
  }
}

test('a dropped model and its companion are drawn by each example that takes one', async () => {
  const demo = await open('example=benchmark');
  await drop(demo, [paint(), file('Café &amp; bar.OBJ', square)]);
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

test('a bad file gets a message and leaves the picture, and a good one can be taken away', async () => {
  const demo = await open('example=lines-and-points&pixel=2');
  const knot = await demo.picture();
  const input = await demo.page.$('input[type=file]');
  await input.uploadFile(file('empty.stl', ''));
  await demo.page.waitForSelector('#model-problem', { visible: true });
  expect(await demo.text('#model-problem')).toMatch(/"empty.stl".*is empty/);
  await demo.page.click('#dismiss');
  expect(differingShare(knot, await demo.picture())).toBe(0);

  await input.uploadFile(file('alone.obj', square));
  await demo.waitForText('#model-problem', 'paint.mtl');
  await demo.page.click('#dismiss');
  expect(differingShare(knot, await demo.picture())).toBeGreaterThan(0.1);
  await demo.page.click('#remove-model');
  expect(differingShare(knot, await demo.picture())).toBe(0);
});
