import { createServer, preview } from 'vite';
import { describe, inject, onTestFinished, test } from 'vitest';
import { launchGpuBrowser } from '../../tools/browser/launch.js';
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
