import { join } from 'node:path';
import { createServer, preview } from 'vite';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
import { PanelDriver } from '../inspect/panel-driver.js';
import { expectCanvas } from './expect-canvas.js';
import { expectDisc } from './expect-disc.js';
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

async function expectServed(server, path: string, check: (png: Uint8Array) => void) {
  onTestFinished(() => server.close());
  const [origin] = server.resolvedUrls.local;
  const { browser } = await launchGpuBrowser(`${origin}blank.txt`);
  onTestFinished(() => browser.close());
  await expectCanvas(browser, origin + path, check);
}

describe.each(Object.keys(projects))('installed from %s', (source) => {
  test("the README's triangle draws on Vite's development server", async () => {
    await expectServed(await serveSource(projects[source]), '', expectTriangle);
  });

  test("the README's triangle draws in Vite's production build", async () => {
    await expectServed(await serveBuild(projects[source]), '', expectTriangle);
  });
});

test("the drop-in's sample gives three.js 16 samples", async () => {
  await expectServed(await serveSource(projects['the tarball']), 'three.html', expectDisc);
});

test("the manual's line adds the panel to three.js, and so does the package's script", async () => {
  const server = await serveSource(projects['the tarball']);
  onTestFinished(() => server.close());
  const [origin] = server.resolvedUrls.local;
  const { browser } = await launchGpuBrowser(`${origin}blank.txt`);
  onTestFinished(() => browser.close());
  const script = join(projects['the tarball'], 'node_modules/fragops/dist/inspect/script.js');

  const panel = new PanelDriver(await browser.newPage());
  await panel.page.goto(`${origin}inspect.html`);
  await panel.page.waitForSelector('canvas[data-engine]');
  await panel.click('.launcher');
  expect(await panel.text('[role=status]')).toMatch(/^Click a pixel/);

  await panel.page.goto(`${origin}blank.txt`);
  await panel.page.addScriptTag({ path: script });
  const isWrapped = await panel.page.evaluate(
    async () => 'rasterizer' in (await (await navigator.gpu.requestAdapter())!.requestDevice()),
  );
  expect([isWrapped, await panel.isShown('.launcher')]).toEqual([true, true]);
});
