// Where the cases run.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGpuPage } from '../tools/browser/gpu-page.js';
import { bundleForDeno, runOnLavapipe } from '../tools/deno.js';
import type { Case, Measurement } from './measure.js';

export interface Stack {
  /** The adapter and its host, for people to read. */
  description: string;
  measure(benchCase: Case): Promise<Measurement>;
  close(): Promise<void>;
}

function modulePath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

async function openBrowser(): Promise<Stack> {
  const page = await openGpuPage();
  return {
    description: page.description,
    measure: (benchCase) => page.call(modulePath('measure.ts'), 'measure', benchCase),
    close: () => page.close(),
  };
}

async function openLavapipe(): Promise<Stack> {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-bench-'));
  const script = await bundleForDeno(modulePath('deno-entry.ts'), folder);
  const file = join(folder, 'message.json');
  const ask = (question: Case | null): unknown => {
    writeFileSync(file, JSON.stringify(question));
    if (runOnLavapipe(script, file) !== 0) throw new Error('The benchmark failed in Deno.');
    return JSON.parse(readFileSync(file, 'utf8'));
  };
  return {
    description: ask(null) as string,
    measure: (benchCase) => Promise.resolve(ask(benchCase) as Measurement),
    close: () => Promise.resolve(rmSync(folder, { recursive: true, force: true })),
  };
}

export const stacks = { browser: openBrowser, lavapipe: openLavapipe };
