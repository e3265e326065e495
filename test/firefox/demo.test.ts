// Firefox must show each example as Chromium does, whose pictures test/demo checks.
import { expect, test } from 'vitest';
import { catalog } from '../../demo/catalog/index.js';
import { launchFirefox } from '../../tools/browser/firefox.js';
import { useDemo, type DemoPage } from '../demo/demo-page.js';
import { colorfulShare, differingShare, halves } from '../demo/pictures.js';
import { clean, modelName, save } from '../models/saved-files.js';
import { corners, png, squaresGltf, textured } from '../models/squares.js';
import { temporaryFolder } from '../smoke/run-command.js';

const openInFirefox = useDemo({ launch: launchFirefox });
const openInChromium = useDemo();
const openInBoth = (link: string) => Promise.all([openInFirefox(link), openInChromium(link)]);
const folder = temporaryFolder();

/** Settings that take an example through other kernels than its initial ones do. */
const variants = {
  'anti-aliasing': { samples: 8, reduction: 'truncate' },
  operations: {
    shading: true,
    alphaToCoverage: true,
    depthBounds: true,
    stencil: true,
    coverageToColor: true,
  },
  transparency: { order: 'as-drawn', blend: 'difference' },
  'lines-and-points': { draw: 'faces', conservative: 'over' },
  three: { samples: 16, lineWidth: 4 },
};

/** The browsers lay the page out a little differently, so the picture gets a size and a place. */
function pinPicture(demo: DemoPage) {
  return demo.page.addStyleTag({
    content: '#viewport { position: fixed; inset: 0; z-index: 9; width: 640px; height: 400px }',
  });
}

async function look(demo: DemoPage, hasNativeHalf: boolean) {
  const whole = await demo.picture();
  const [native, picture] = hasNativeHalf ? halves(whole) : [undefined, whole];
  const text = await demo.text('#panel');
  const covered = await demo.count('.magnifier figure:last-child .covered');
  return { native, picture, panel: { text, covered } };
}

async function expectSameShow(demos: DemoPage[], hasNativeHalf: boolean) {
  const [firefox, chromium] = await Promise.all(demos.map((demo) => look(demo, hasNativeHalf)));
  expect(colorfulShare(firefox.picture)).toBeGreaterThan(0.02);
  // Each compiler rounds in its own way: a colour by one level, and now and then a vertex across
  // a sample. The share allows six of the picture's pixels.
  expect(differingShare(firefox.picture, chromium.picture, 1)).toBeLessThan(0.0001);
  expect(firefox.panel).toEqual(chromium.panel);
  // The two drivers' own pipelines snap vertices to different grids.
  if (hasNativeHalf) expect(differingShare(firefox.native, chromium.native, 8)).toBeLessThan(0.04);
}

test.for(catalog.filter(({ picture }) => picture))('$id', async ({ id, picture }) => {
  const demos = await openInBoth(`example=${id}&pixel=2`);
  await demos[0].photograph(`firefox-${id}`, 1440);
  await Promise.all(demos.map(pinPicture));
  await expectSameShow(demos, Boolean(picture.panes));
  if (!variants[id]) return;
  await Promise.all(demos.map((demo) => demo.set(variants[id])));
  await expectSameShow(demos, Boolean(picture.panes));
});

test("a visitor's model", async () => {
  const demos = await openInBoth('example=lines-and-points&pixel=2&draw=faces&yaw=30&pitch=20');
  const files = save(folder, clean);
  for (const demo of demos) {
    await (await demo.page.$('input[type=file]')).uploadFile(...files);
    await demo.waitForText('#model-status', modelName(clean));
    await pinPicture(demo);
  }
  await expectSameShow(demos, false);
});

test("a visitor's textures, opaque, masked and blended", async () => {
  const demos = await openInBoth('example=anti-aliasing&pixel=2&yaw=20&pitch=10');
  const image = png(32, 32, (x, y) => [8 * x, 8 * y, 188, 4 * (x + y)]);
  const squares = ['OPAQUE', 'MASK', 'BLEND'].map((alphaMode, layer) => ({
    material: { alphaMode, ...textured() },
    attributes: { POSITION: corners(0.4 * layer) },
  }));
  const files = save(folder, {
    'layers.gltf': squaresGltf(squares, image, { samplers: [{ wrapS: 33071, wrapT: 33071 }] }),
  });
  const pictures = [];
  for (const demo of demos) {
    await (await demo.page.$('input[type=file]')).uploadFile(...files);
    await demo.waitForText('#model-status', 'layers.gltf');
    await pinPicture(demo);
    pictures.push(halves(await demo.picture())[1]);
  }
  await demos[0].photograph('firefox-textures', 1440);
  expect(colorfulShare(pictures[0])).toBeGreaterThan(0.1);
  // Each driver filters in its own way, which can move the mask's outline across a sample.
  expect(differingShare(pictures[0], pictures[1], 4)).toBeLessThan(0.005);
});

test("benchmark: it runs, and each picture is the native pipeline's", async () => {
  const demo = await openInFirefox('example=benchmark&size=256&samples=1&frames=3');
  await demo.runBenchmark();
  expect(await demo.texts('.result h3')).toContainEqual(expect.stringContaining('bunny'));
  expect(await demo.texts('.result .wrong')).toEqual([]);
  await demo.photograph('firefox-benchmark', 1440);
});
