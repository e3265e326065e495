import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
import { projectRoot } from '../../tools/project-root.js';
import { PanelDriver } from './panel-driver.js';

const screenshots = join(projectRoot, 'out/screenshots');

export async function photograph({ page }: PanelDriver, name: string) {
  mkdirSync(screenshots, { recursive: true });
  await page.screenshot({ path: `${screenshots}/inspect-${name}.png` });
}

/**
 * Gives a test file its browser, and returns the way to open a program once it has drawn. The test
 * fails if the console has an error or a warning, as it has for a breach of the page's policy.
 */
export function usePages() {
  let browser: Browser;
  beforeAll(async () => {
    ({ browser } = await launchGpuBrowser(`${inject('origin')}/blank`));
  });
  afterAll(() => browser?.close());

  return async (program: string, variant = '', viewport = { width: 940, height: 760 }) => {
    const page = await browser.newPage();
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (it) => ['error', 'warn'].includes(it.type()) && complaints.push(it.text()));
    onTestFinished(async () => {
      await page.close();
      // PixiJS tries WebGL once, whichever renderer it has.
      expect(complaints.filter((it) => !it.includes('software WebGL'))).toEqual([]);
    });
    page.setDefaultTimeout(100_000);
    await page.setViewport(viewport);
    await page.goto(`${inject('origin')}/${program}.html#${variant}`);
    await page.waitForSelector('body[data-drawn]');
    return new PanelDriver(page);
  };
}
