import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGpuPage } from '../browser/gpu-page.js';
import { writePng } from '../write-png.js';
import { findModel, offerFiles } from './offer-files.js';
import { readOptions, usage } from './options.js';
import type { Rendering } from './page.js';
import { userPath } from './user-path.js';

const pageModule = fileURLToPath(new URL('page.ts', import.meta.url));

export async function main(args: string[]): Promise<void> {
  const { help, file, size, sampling, output } = readOptions(args);
  if (help) {
    console.log(usage);
    return;
  }
  const path = file === undefined ? undefined : findModel(file);
  const outputPath = userPath(output);
  const gpuPage = await openGpuPage();
  try {
    if (path !== undefined) await offerFiles(gpuPage.page, dirname(path));
    const rendering = await gpuPage.call<Rendering | string>(
      pageModule,
      'render',
      size,
      sampling,
      path === undefined ? null : basename(path),
    );
    if (typeof rendering === 'string') throw new Error(rendering);
    const { picture, frameMs, triangles, warnings } = rendering;
    for (const warning of warnings) console.error(`Warning: ${warning}`);
    writePng(outputPath, picture);
    const { samples, colorSamples, reduction, modulation } = sampling;
    console.log(`Wrote       ${outputPath} (${size.width}x${size.height})
Triangles   ${triangles.toLocaleString('en-US')}
Samples     ${samples} coverage, ${colorSamples} colour (${reduction}, modulation ${modulation})
Adapter     ${gpuPage.description}
Frame time  ${frameMs.toFixed(1)} ms`);
  } finally {
    await gpuPage.close();
  }
}
