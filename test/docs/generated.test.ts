import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../tools/docs/generated-files.js';
import { projectRoot } from '../../tools/project-root.js';

test('the API reference and the API report are current', async () => {
  const files = await generatedFiles();
  expect(files.size).toBe(6);
  for (const [path, text] of files) {
    const committed = readFileSync(join(projectRoot, path), 'utf8');
    expect.soft(committed, `${path} is stale. Run npm run docs`).toBe(text);
  }
});
