import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import type { Value } from '../../demo/catalog/controls.js';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
import { projectRoot } from '../../tools/project-root.js';
import { decode } from './pictures.js';

const screenshots = join(projectRoot, 'out/screenshots');

/** The demo, as a visitor works it. */
export class DemoPage {
  /** What the console had to complain of. A test that expects some takes them out. */
  readonly complaints: string[] = [];

  constructor(readonly page: Page) {
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => this.complaints.push(String(error)));
    page.on('console', (message) => {
      if (['error', 'warn'].includes(message.type())) this.complaints.push(message.text());
    });
  }

  text = (selector: string) => this.page.$eval(selector, (node) => node.textContent);
  texts = (selector: string) =>
    this.page.$$eval(selector, (all) => all.map((it) => it.textContent));
  count = (selector: string) => this.page.$$eval(selector, (all) => all.length);
  waitForText = (selector: string, part: string) =>
    expect.poll(() => this.text(selector), { timeout: 120_000, interval: 200 }).toContain(part);

  async settle() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.waitForSelector('#viewport[aria-busy=false]');
    expect(await this.texts('#problem:not([hidden])')).toEqual([]);
  }

  /** The canvas as the screen shows it, with nothing over it. */
  async picture() {
    await this.settle();
    const style = await this.page.addStyleTag({
      content:
        '#panes { display: none } #viewport { border-radius: 0; outline: 0; overflow: visible }',
    });
    const canvas = await this.page.$('#surface canvas');
    const bytes = await canvas.screenshot({ captureBeyondViewport: false });
    await style.evaluate((node) => node.remove());
    return decode(bytes);
  }

  /** The figures in the panel, by name. */
  async facts() {
    await this.settle();
    const [names, values] = [await this.texts('.facts dt'), await this.texts('.facts dd')];
    return Object.fromEntries(
      names.map((name, it) => [name, parseFloat(values[it].replaceAll(',', ''))]),
    );
  }

  /** Sets controls by keyboard. A slider goes to 'Home' or 'End'. */
  async set(values: Record<string, Value>) {
    for (const [name, value] of Object.entries(values)) {
      const isEnd = value === 'Home' || value === 'End';
      const isChoice = !isEnd && typeof value !== 'boolean';
      const input = await this.page.$(
        `[name=${name}]${isChoice ? `[value="${value}"]` : ''}:enabled`,
      );
      await input.focus();
      if (value === (await input.evaluate((it) => (it as HTMLInputElement).checked))) continue;
      await this.page.keyboard.press(isEnd ? value : ' ');
    }
  }

  /** Moves the mouse to a place that is given as shares of the canvas. */
  async hover(across: number, down: number) {
    await this.page.evaluate(() => scrollTo(0, 0));
    const { x, y, width, height } = await (await this.page.$('#surface canvas')).boundingBox();
    await this.page.mouse.move(x + across * width, y + down * height);
  }

  async clickPicture(across: number, down: number) {
    await this.hover(across, down);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.settle();
  }

  async runBenchmark() {
    await this.page.click('#run');
    await expect
      .poll(() => this.text('#run-status'), { timeout: 200_000, interval: 500 })
      .toMatch(/Done|failed/);
    expect(await this.text('#run-status')).toBe('Done.');
  }

  /** Checks that the page fits the width, and leaves a screenshot to look at. */
  async photograph(name: string, width: number) {
    await this.page.setViewport({ width, height: 1400 });
    await this.settle();
    const pageWidth = await this.page.evaluate(
      () => (scrollTo(0, 0), document.documentElement.scrollWidth),
    );
    expect(pageWidth).toBeLessThanOrEqual(width);
    mkdirSync(screenshots, { recursive: true });
    await this.page.screenshot({ path: `${screenshots}/${name}-${width}.png` });
  }

  clipboard = () => this.page.evaluate(() => navigator.clipboard.readText());
}

async function launchChromium(demoUrl: string): Promise<Browser> {
  const { browser } = await launchGpuBrowser(`${demoUrl}#example=benchmark`);
  await browser
    .defaultBrowserContext()
    .overridePermissions(new URL(demoUrl).origin, ['clipboard-read', 'clipboard-sanitized-write']);
  return browser;
}

/**
 * Gives a test file its browser, and returns the way to open the demo in it. `prepare` runs in the
 * page before the demo does. The test fails if the console has an error or a warning.
 */
export function useDemo({ demoUrl = inject('demoUrl'), launch = launchChromium } = {}) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch(demoUrl);
  });
  afterAll(() => browser?.close());

  return async (settings: string, prepare?: () => void) => {
    const demo = new DemoPage(await browser.newPage());
    onTestFinished(async () => {
      await demo.page.close();
      expect(demo.complaints).toEqual([]);
    });
    await demo.page.setViewport({ width: 900, height: 900 });
    if (prepare) await demo.page.evaluateOnNewDocument(prepare);
    await demo.page.goto(`${demoUrl}#${settings}`);
    return demo;
  };
}
