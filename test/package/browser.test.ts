import { PNG } from 'pngjs';
import { createServer, preview } from 'vite';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
import { expectTriangle } from './expect-triangle.js';
import { npm } from './run.js';

const projects = inject('projects');
const loopback = { host: '127.0.0.1', port: 0 };

async function serveSource(root: string) {
  return (await createServer({ root, logLevel: 'error', server: loopback })).listen();
}

function serveBuild(root: string) {
  npm(root, 'run', 'build');
  return preview({ root, logLevel: 'error', preview: loopback });
}

/** Takes screenshots of the page's canvas until one passes `check`. */
async function expectCanvas(server, path: string, check: (png: Uint8Array) => void) {
  onTestFinished(() => server.close());
  const [origin] = server.resolvedUrls.local;
  const { browser } = await launchGpuBrowser(`${origin}blank.txt`);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on('console', (it) => ['error', 'warn'].includes(it.type()) && problems.push(it.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  await page.goto(origin + path);
  const passes = async () => {
    if (problems.length > 0) return true;
    check(await (await page.$('canvas'))!.screenshot());
    return true;
  };
  await expect.poll(passes, { timeout: 60_000, interval: 1000 }).toBe(true);
  expect(problems).toEqual([]);
}

describe.each(Object.keys(projects))('installed from %s', (source) => {
  test("the README's triangle draws on Vite's development server", async () => {
    await expectCanvas(await serveSource(projects[source]), '', expectTriangle);
  });

  test("the README's triangle draws in Vite's production build", async () => {
    await expectCanvas(await serveBuild(projects[source]), '', expectTriangle);
  });
});

test("the drop-in's sample gives three.js more than four samples", async () => {
  await expectCanvas(await serveSource(projects['the tarball']), 'three.html', (file) => {
    const { data, width, height } = PNG.sync.read(Buffer.from(file));
    const reds = data.filter((_, index) => index % 4 === 0);
    expect([reds[0], reds[(height / 2) * width + width / 2]]).toEqual([0, 255]);
    // Four samples can give an edge five shades.
    expect(new Set(reds).size).toBeGreaterThan(12);
  });
});
