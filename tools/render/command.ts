import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGpuPage } from '../browser/gpu-page.js';
import { writePng } from '../write-png.js';
import { readOptions, usage } from './options.js';
import type { Rendering } from './page.js';

const pageModule = fileURLToPath(new URL('page.ts', import.meta.url));

export async function main(args: string[]): Promise<void> {
  const { help, size, sampling, output } = readOptions(args);
  if (help) {
    console.log(usage);
    return;
  }
  const gpuPage = await openGpuPage();
  try {
    const { picture, frameMs } = await gpuPage.call<Rendering>(
      pageModule,
      'render',
      size,
      sampling,
    );
    writePng(output, picture);
    const { samples, colorSamples, reduction, modulation } = sampling;
    console.log(`Wrote       ${resolve(output)} (${size.width}x${size.height})
Samples     ${samples} coverage, ${colorSamples} colour (${reduction}, modulation ${modulation})
Adapter     ${gpuPage.description}
Frame time  ${frameMs.toFixed(1)} ms`);
  } finally {
    await gpuPage.close();
  }
}
