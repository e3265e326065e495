import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview, type InlineConfig } from 'vite';
import type { TestProject } from 'vitest/node';
import { projectRoot } from '../../tools/project-root.js';

/** Builds a site, and serves it as plain files from a sub-path that the build knew nothing of. */
export async function serveBuild(config: InlineConfig) {
  const site = mkdtempSync(join(tmpdir(), 'fragops-site-'));
  const outDir = join(site, 'some/sub path');
  await build({ ...config, logLevel: 'warn', build: { ...config.build, outDir } });
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const close = async () => {
    await server.close();
    rmSync(site, { recursive: true });
  };
  return { url: `${server.resolvedUrls.local[0]}some/sub%20path/`, close };
}

export default async function serveDemo(project: TestProject) {
  const { url, close } = await serveBuild({ root: join(projectRoot, 'demo') });
  project.provide('demoUrl', url);
  return close;
}
