import { join } from 'node:path';
import { PNG } from 'pngjs';
import type { Page } from 'puppeteer-core';
import { createServer } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
import { projectRoot } from '../../tools/project-root.js';

const server = await createServer({
  root: join(projectRoot, 'demo'),
  configFile: join(projectRoot, 'vite.config.ts'),
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0, watch: null },
});
const [url] = (await server.listen()).resolvedUrls.local;
const { browser } = await launchGpuBrowser(`${url}style.css`);
const patiently = { timeout: 60_000, interval: 200 };

afterAll(async () => {
  await browser.close();
  await server.close();
});

/** The knot starts at rest, so that only a control can change the picture. */
async function openDemo(prepare?: () => void): Promise<Page> {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.setViewport({ width: 360, height: 900 });
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  if (prepare) await page.evaluateOnNewDocument(prepare);
  await page.goto(url);
  return page;
}

const textOf = (page: Page, selector: string) => page.$eval(selector, (node) => node.textContent);

/** Waits for a frame that shows the knot and is not the `previous` one. */
async function nextPicture(page: Page, previous?: Buffer): Promise<Buffer> {
  let pixels: Buffer;
  const isNew = async () => {
    const status = (await textOf(page, '#problem')) || (await textOf(page, '#frame-time'));
    if (!status.endsWith('ms a frame')) return status;
    const canvas = await page.$('canvas');
    pixels = PNG.sync.read(Buffer.from(await canvas.screenshot())).data;
    const knotPixels = pixels.filter((level, index) => index % 4 === 0 && level > 100).length;
    return knotPixels > 0.1 * (pixels.length / 4) && !previous?.equals(pixels);
  };
  await expect.poll(isNew, patiently).toBe(true);
  return pixels;
}

test('the demo draws, and each control changes the picture', async () => {
  const page = await openDemo();
  let picture = await nextPicture(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  for (const control of [
    '[name=modulation][value=none]',
    '[name=reduction][value=truncate]',
    '[name=colorSamples][value="8"]',
    '[name=samples][value="1"]',
    '[name=turning]',
  ]) {
    await page.focus(control);
    await page.keyboard.press('Space');
    picture = await nextPicture(page, picture);
  }
  const colorChoices = await page.$$eval('[name=colorSamples]:enabled', (inputs) =>
    inputs.map(({ value, checked }) => ({ value, checked })),
  );
  expect(colorChoices).toEqual([{ value: '1', checked: true }]);
});

test('without WebGPU the demo says so', async () => {
  const page = await openDemo(() => {
    delete Navigator.prototype.gpu;
  });
  await page.waitForSelector('#problem', { visible: true });
  expect(await textOf(page, '#problem')).toContain('needs WebGPU');
});
