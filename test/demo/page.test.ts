// What the page does for every example.
import { expect, test } from 'vitest';
import { useDemo, type DemoPage } from './demo-page.js';
import { colorfulShare, differingShare } from './pictures.js';

const open = useDemo();
const quick = 'example=lines-and-points&pixel=2';

async function copiedLink(demo: DemoPage): Promise<string> {
  await demo.page.click('#copy-link');
  await demo.waitForText('#copy-link', 'Copied');
  return demo.clipboard();
}

test('the copied link, and the address, restore the picture and the panel', async () => {
  const demo = await open(quick);
  const initial = await demo.picture();
  await demo.set({ stipple: 'dots', width: 'End' });
  await demo.hover(0.5, 0.5);
  await demo.page.mouse.down();
  await demo.hover(0.7, 0.6);
  await demo.page.mouse.up();
  await demo.clickPicture(0.4, 0.3);
  const [picture, panel] = [await demo.picture(), await demo.text('#panel')];
  expect(differingShare(initial, picture)).toBeGreaterThan(0.1);

  const link = await copiedLink(demo);
  expect(link).not.toContain('yaw=-8&');
  await expect.poll(() => demo.page.url(), { timeout: 10_000 }).toBe(link);
  const other = await open(new URL(link).hash.slice(1));
  expect(differingShare(picture, await other.picture())).toBe(0);
  expect(await other.text('#panel')).toBe(panel);
});

test('the keyboard alone opens an example, turns it, and moves the marker', async () => {
  const demo = await open('example=benchmark');
  const { keyboard } = demo.page;
  const tabTo = async (selector: string) => {
    for (let presses = 0; (await demo.count(`${selector}:focus`)) === 0; presses++) {
      expect(presses).toBeLessThan(20);
      await keyboard.press('Tab');
    }
  };
  await tabTo('a[href$=lines-and-points]');
  await keyboard.press('Enter');
  await demo.waitForText('#panel', 'Magnifier');
  await demo.set({ pixel: 2 });
  await demo.page.focus('h1');
  await tabTo('#viewport');

  let picture = await demo.picture();
  for (const key of ['ArrowLeft', 'ArrowUp', '+', '-'] as const) {
    await keyboard.press(key);
    expect(differingShare(picture, (picture = await demo.picture())), key).toBeGreaterThan(0.02);
  }
  const chosen = async () => (await demo.text('#panel h2')).match(/\d+/g).map(Number);
  const [x, y] = await chosen();
  await keyboard.down('Shift');
  await keyboard.press('ArrowRight');
  await keyboard.press('ArrowUp');
  await keyboard.up('Shift');
  await demo.settle();
  expect(await chosen()).toEqual([x + 1, y - 1]);
  await tabTo('#model-files');

  await demo.page.goBack();
  await demo.waitForText('h1', 'Benchmark');
});

test('spinning turns the camera until it is switched off', async () => {
  const demo = await open(quick);
  const before = await demo.picture();
  await demo.set({ spin: true });
  const yaw = () => Number(/yaw=([^&]+)/.exec(demo.page.url())?.[1]);
  await expect.poll(yaw, { timeout: 30_000 }).toBeGreaterThan(0);
  await demo.set({ spin: false });
  expect(differingShare(before, await demo.picture())).toBeGreaterThan(0.02);
});

test('a slow adapter gets a smaller picture', async () => {
  const demo = await open('example=lines-and-points', () => {
    const { onSubmittedWorkDone } = GPUQueue.prototype;
    GPUQueue.prototype.onSubmittedWorkDone = async function () {
      await new Promise((resolve) => setTimeout(resolve, 900));
      return onSubmittedWorkDone.call(this);
    };
  });
  await demo.settle();
  const pixelSize = await demo.page.$eval('canvas', (it) => it.clientWidth / it.width);
  expect(pixelSize).toBeGreaterThanOrEqual(2);
});

test('after a lost device the page says so, and starts again with the same picture', async () => {
  const demo = await open(`${quick}&stipple=dots`, () => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      return (globalThis.lastDevice = await requestDevice.call(this, descriptor));
    };
  });
  const before = await demo.picture();
  await demo.page.evaluate(() => globalThis.lastDevice.destroy());
  await demo.page.waitForSelector('#problem', { visible: true });
  expect(await demo.text('#problem')).toMatch(/device was lost[^]*Start again/);
  await demo.page.click('#restart');
  await demo.waitForText('#frame-time', 'ms a frame');
  expect(differingShare(before, await demo.picture())).toBe(0);
  expect(colorfulShare(before)).toBeGreaterThan(0.02);
});

test.for([
  ['no WebGPU', 'over HTTPS', () => void delete Navigator.prototype.gpu],
  [
    'no adapter',
    'hardware acceleration',
    () => void (GPU.prototype.requestAdapter = async () => null),
  ],
] as const)(
  'with %s the page says what to do, and still has the source',
  async ([what, advice, prepare]) => {
    const demo = await open('', prepare);
    await demo.page.waitForSelector('#problem', { visible: true });
    expect(await demo.text('#problem-title')).toContain(what);
    expect(await demo.text('#problem-advice')).toContain(advice);
    await demo.page.click('a[href$=transparency]');
    await demo.waitForText('#code', 'beginInvocationInterlock');
    await demo.page.click('[name=file][value$=wgsl]');
    await demo.waitForText('#code', 'fn lit(');
  },
);
