import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import type { TestProject } from 'vitest/node';
import { projectRoot } from '../../tools/project-root.js';

/** Builds the demo, and serves it as plain files from a sub-path that the build knew nothing of. */
export default async function serveBuild(project: TestProject) {
  const site = mkdtempSync(join(tmpdir(), 'fragops-demo-'));
  const outDir = join(site, 'some/sub path');
  await build({ root: join(projectRoot, 'demo'), logLevel: 'warn', build: { outDir } });
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  });
  project.provide('demoUrl', `${server.resolvedUrls.local[0]}some/sub%20path/`);
  return async () => {
    await server.close();
    rmSync(site, { recursive: true });
  };
}
