// Four engines as they come from npm, with `install` as their only change.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { WrapOptions } from 'fragops/webgpu';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { comparePictures } from '../../bench/compare-pictures.js';
import { bundleWhole } from '../../bench/engines/host/bundle.js';
import { openGpuPage, type GpuPage } from '../../tools/browser/gpu-page.js';
import type { Picture } from '../../common/picture.js';
import type { draw } from './engines/page.js';
import { temporaryFolder } from './run-command.js';

const folder = temporaryFolder();
const pageModule = fileURLToPath(new URL('engines/page.ts', import.meta.url));
let gpuPage: GpuPage;

beforeAll(async () => {
  gpuPage = await openGpuPage();
  // Engines print banners. What they log as an error fails the call.
  gpuPage.page.off('console');
});
afterAll(() => gpuPage.close());

/** In a new page, since an engine keeps its device's objects in globals. */
async function drawWith(code: string, options: WrapOptions | null) {
  await gpuPage.page.reload();
  const url = await gpuPage.page.evaluate(
    (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' })),
    code,
  );
  await gpuPage.page.evaluate(
    `import('${url}').then((it) => void (globalThis.program = it.default))`,
  );
  const drawn = await gpuPage.call<Awaited<ReturnType<typeof draw>>>(pageModule, 'draw', options);
  return { ...drawn, pixels: Uint8Array.from(drawn.pixels) };
}

function levelsOfRed({ pixels }: Picture) {
  return new Set(pixels.filter((_, at) => at % 4 === 0).map((level) => level >> 2)).size;
}

test.each(['three', 'babylon', 'playcanvas', 'pixi'])(
  '%s runs with install alone',
  async (name) => {
    const code = readFileSync(await bundleWhole(`test/smoke/engines/${name}.ts`, folder), 'utf8');
    const plain = await drawWith(code, null);

    const wrapped = await drawWith(code, {});
    expect(wrapped.kernels).toContain('fragops fragment stage');
    expect(comparePictures(plain, wrapped).problem).toBeNull();

    const native = await drawWith(code, { passes: 'extended' });
    expect(native.kernels).toBe('');
    expect(native.pixels).toEqual(plain.pixels);

    // An edge pixel has a level for each count of covered samples.
    const smooth = await drawWith(code, { sampleCount: 16 });
    expect(comparePictures(plain, smooth, { edgeShift: 0.25 }).problem).toBeNull();
    expect(levelsOfRed(plain)).toBeLessThanOrEqual(7);
    expect(levelsOfRed(smooth)).toBeGreaterThanOrEqual(15);
  },
);
