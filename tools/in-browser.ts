import { existsSync } from 'node:fs';
import { openGpuPage } from './browser/gpu-page.js';

const usage = `Usage: npm run in-browser -- MODULE.ts [arguments]

Loads a module in a headless browser with WebGPU and shows its console. If the module's default
export is a function, calls it with the arguments and prints the result as JSON.`;

export async function main([path, ...moduleArguments]: string[]): Promise<void> {
  if (path === undefined || path === '--help') {
    console.log(usage);
    return;
  }
  if (!existsSync(path)) throw new Error(`There is no file ${path}.`);
  const gpuPage = await openGpuPage({ extraFiles: [path] });
  try {
    const exported = await gpuPage.load(path);
    if (!exported.includes('default')) return;
    const result = await gpuPage.call(path, 'default', ...moduleArguments);
    if (result !== undefined) console.log(JSON.stringify(result, null, 2));
  } finally {
    await gpuPage.close();
  }
}
