import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { foldName } from '../../demo/models/companions.js';
import { userPath } from './user-path.js';

/** What `offerFiles` adds to the page's window. */
export interface FileOffers {
  /** Puts the file at `path` in the page's one input element, if there is such a file. */
  offerFile(path: string): Promise<boolean>;
}

/** The absolute path of the model that the user named. Throws if it is no readable file. */
export function findModel(file: string): string {
  const path = userPath(file);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`Cannot load "${file}". There is no file ${path}.`);
  if (!stats.isFile()) throw new Error(`Cannot load "${file}". ${path} is not a file.`);
  accessSync(path, constants.R_OK);
  return path;
}

/** Prefers the exact spelling, but a model from Windows or macOS may have another. */
function findSpelling(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return path;
  const folder = findSpelling(dirname(path));
  const name = readdirSync(folder).find((entry) => foldName(entry) === foldName(basename(path)));
  return join(folder, name ?? basename(path));
}

function findRegularFile(path: string): string | undefined {
  try {
    const found = findSpelling(path);
    return statSync(found).isFile() ? found : undefined;
  } catch {
    return undefined;
  }
}

/** Lets the page open files by their path from `folder`, as the `File`s that a drop would give. */
export async function offerFiles(page: Page, folder: string): Promise<void> {
  const input = await page.evaluateHandle(() =>
    document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file' })),
  );
  await page.exposeFunction('offerFile', async (path: string) => {
    const found = findRegularFile(join(folder, path));
    if (found !== undefined) await input.uploadFile(found);
    return found !== undefined;
  });
}
