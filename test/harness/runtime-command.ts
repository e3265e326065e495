// The command that bundles the GPU tests and runs them in Deno or Node.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { projectRoot } from '../../tools/project-root.js';
import { bundle } from '../../tools/runtimes/bundle.js';
import type { Runtime } from '../../tools/runtimes/runtime.js';
import { gpuTestFiles } from './test-files.js';
import { tuningPlugin } from './tuning-plugin.js';

const usage = (script: string) => `Usage: npm run ${script} -- [-t PATTERN] [--large]

  -t PATTERN  run the tests whose name matches this regular expression
  --large     run the slow tests of test/large, and not those of test/gpu
  GPU_TESTS   in the environment: load the files whose path contains this text

Files named *.browser.gpu.ts need a page, and are left out.`;

interface Suite {
  folder: string;
  /** A part of the name of the adapter that it must run on. */
  adapter: string;
}

function entrySource(files: string[], namePattern: string, adapter: string): string {
  const quotedPath = (file: string): string => JSON.stringify(join(projectRoot, file));
  const loaders = files.map((file) => `${JSON.stringify(file)}: () => import(${quotedPath(file)})`);
  // No top-level await: the tests' chunks may import from this one, and would wait for it.
  return `import { runTestFiles } from ${quotedPath('test/harness/runtime-runner.ts')};
runTestFiles({ ${loaders.join(', ')} }, ${JSON.stringify(namePattern)}, ${JSON.stringify(adapter)});`;
}

export async function runGpuTests(
  script: string,
  openRuntime: () => Runtime,
  args: string[],
  suite: Suite = { folder: 'test/gpu', adapter: 'llvmpipe' },
): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      testNamePattern: { type: 'string', short: 't' },
      large: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(usage(script));
    return;
  }
  const runtime = openRuntime();
  const folder = mkdtempSync(join(tmpdir(), 'fragops-tests-'));
  try {
    const entry = join(folder, 'entry.js');
    const files = gpuTestFiles(values.large ? 'test/large' : suite.folder).filter(
      (file) => !file.endsWith('.browser.gpu.ts'),
    );
    writeFileSync(entry, entrySource(files, values.testNamePattern ?? '', suite.adapter));
    const tests = await bundle(entry, join(folder, 'bundle'), [tuningPlugin]);
    process.exitCode = await runtime.run(tests);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
