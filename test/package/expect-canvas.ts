import type { Browser } from 'puppeteer-core';
import { expect } from 'vitest';

/** Takes screenshots of a page's canvas until one passes `check`. The console must stay clean. */
export async function expectCanvas(
  browser: Browser,
  url: string,
  check: (png: Uint8Array) => void,
) {
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on('console', (it) => ['error', 'warn'].includes(it.type()) && problems.push(it.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  await page.goto(url);
  const passes = async () => {
    if (problems.length > 0) return true;
    check(await (await page.$('canvas'))!.screenshot());
    return true;
  };
  await expect.poll(passes, { timeout: 60_000, interval: 1000 }).toBe(true);
  expect(problems).toEqual([]);
}
