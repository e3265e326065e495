// The command that bundles the GPU tests and runs them in Deno or Node.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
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
  /** Whether each of the folder's own folders gets a new process. */
  restarts?: boolean;
}

/** With no file there is still a part, which then fails. */
function byFolder(files: string[]): string[][] {
  const folderOf = (file: string): string | undefined => file.split('/')[2];
  const folders = [...new Set(files.map(folderOf))];
  return files.length === 0
    ? [[]]
    : folders.map((it) => files.filter((file) => folderOf(file) === it));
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
    const files = gpuTestFiles(values.large ? 'test/large' : suite.folder).filter(
      (file) => !file.endsWith('.browser.gpu.ts'),
    );
    const pattern = values.testNamePattern ?? '';
    const parts = suite.restarts && !pattern && !values.large ? byFolder(files) : [files];
    for (const [index, part] of parts.entries()) {
      const entry = join(folder, `entry-${index}.js`);
      writeFileSync(entry, entrySource(part, pattern, suite.adapter));
      const tests = await bundle(entry, join(folder, `${index}`), [tuningPlugin]);
      // Dawn can crash as it exits while a kernel still compiles. By then the runner has made this file, if all passed.
      const file = suite.restarts ? join(folder, `passed-${index}`) : undefined;
      const status = await runtime.run(tests, { file });
      if (status !== 0 && !(file && existsSync(file))) process.exitCode = status;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
