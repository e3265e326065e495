// Serves each file of `programs` as a page. Only `options` knows of fragops: the others get the
// package's classic script in a tag before them.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { bundleWhole } from '../../bench/engines/host/bundle.js';
import { inspectScript } from '../../tools/package/inspect-script.js';

/** The engines need more than this allows, so only the plain programs have it. */
const STRICT_POLICY =
  "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

// It has no charset, so the browser does not read the script as UTF-8.
const pageOf = (name: string) => `<!doctype html>
${name === 'options' ? '' : '<script src="inspect.js"></script>'}
<canvas width="320" height="240"></canvas>
<script type="module" src="${name}.js"></script>`;

export default async function servePages(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-inspect-'));
  const scripts = new Map([['inspect', await inspectScript()]]);
  async function scriptOf(name: string) {
    const source = `test/inspect/programs/${name}.ts`;
    if (!scripts.has(name))
      scripts.set(name, readFileSync(await bundleWhole(source, folder), 'utf8'));
    return scripts.get(name);
  }
  const server = createServer(async ({ url }, response) => {
    const [, name, kind] = /^\/(\w+)\.(html|js)$/.exec(url!) ?? [];
    if (!name) return response.writeHead(200, { 'content-type': 'text/plain' }).end();
    if (name === 'plain') response.setHeader('content-security-policy', STRICT_POLICY);
    response.setHeader('content-type', kind === 'js' ? 'text/javascript' : 'text/html');
    response.end(kind === 'js' ? await scriptOf(name) : pageOf(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  project.provide('origin', `http://127.0.0.1:${server.address().port}`);
  return () => {
    server.close();
    rmSync(folder, { recursive: true });
  };
}
