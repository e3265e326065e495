// The manual's programs for a page, against values that are worked out from their geometry.
import { join } from 'node:path';
import { afterAll, onTestFinished, test } from 'vitest';
import { launchFirefox } from '../../tools/browser/firefox.js';
import { projectRoot } from '../../tools/project-root.js';
import { writeWithFolders } from '../../tools/write-with-folders.js';
import viteConfig from '../../vite.config.js';
import { serveBuild } from '../demo/serve-build.js';
import { pageOf, programs } from '../docs/programs.js';
import { expectCanvas } from '../package/expect-canvas.js';
import { expectDisc } from '../package/expect-disc.js';
import { expectTriangle } from '../package/expect-triangle.js';

const browser = await launchFirefox();
afterAll(() => browser.close());

async function serve(name: keyof typeof programs): Promise<string> {
  // Inside the project, where three.js can be found.
  const root = join(projectRoot, 'out/programs', name);
  writeWithFolders(join(root, 'main.js'), programs[name]);
  writeWithFolders(join(root, 'index.html'), pageOf('/main.js'));
  const build = { emptyOutDir: true, chunkSizeWarningLimit: Infinity };
  const { url, close } = await serveBuild({ ...viteConfig, root, base: './', build });
  onTestFinished(close);
  return url;
}

test("the README's triangle has 16 samples", async () => {
  await expectCanvas(browser, await serve('triangle'), expectTriangle);
});

test("the drop-in's sample gives three.js 16 samples", async () => {
  await expectCanvas(browser, await serve('three'), expectDisc);
});
