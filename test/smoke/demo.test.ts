// The development server, as `npm start` runs it. `npm run test:demo` works the built demo.
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';
import { useDemo } from '../demo/demo-page.js';
import { colorfulShare } from '../demo/pictures.js';

const server = await createServer({
  root: join(projectRoot, 'demo'),
  logLevel: 'error',
  server: { host: '127.0.0.1', port: 0, watch: null },
});
afterAll(() => server.close());
const open = useDemo({ demoUrl: (await server.listen()).resolvedUrls.local[0] });

test('the demo draws its first example, and shows its source', async () => {
  const demo = await open('pixel=4');
  expect(colorfulShare(await demo.picture())).toBeGreaterThan(0.1);
  await demo.waitForText('#code', 'raster.beginRenderPass');
});
