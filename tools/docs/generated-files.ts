import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { extractPublicApi } from '../package/declarations.js';
import { projectRoot } from '../project-root.js';
import { referencePage } from './reference.js';

/** What the API reference and the API report must hold, by their paths in the project. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const api of extractPublicApi()) {
    const { name } = api.entryPoint;
    const page = `docs/reference/${name}.md`;
    const style = await resolveConfig(join(projectRoot, page));
    files.set(page, await format(referencePage(api), { ...style, filepath: page }));
    files.set(`docs/api-report/${name}.api.md`, api.report);
  }
  return files;
}
