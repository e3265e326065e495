// Writes the API reference and the API report.
import { join } from 'node:path';
import { projectRoot } from '../project-root.js';
import { writeWithFolders } from '../write-with-folders.js';
import { generatedFiles } from './generated-files.js';

export async function main(): Promise<void> {
  for (const [path, text] of await generatedFiles()) {
    writeWithFolders(join(projectRoot, path), text);
    console.log(`Wrote ${path}`);
  }
}
