import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { foldName } from '../../common/models/paths.js';
import { userPath } from './user-path.js';

/** What `offerFiles` adds to the page's window. */
export interface FileOffers {
  /** The id of an input element that holds the file at `path`, if there is such a file. */
  offerFile(path: string): Promise<string | undefined>;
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
  // Each file has an element of its own, since the page may ask for several at once.
  const offers = new Map<string, Promise<string>>();
  const offer = async (file: string, id: string): Promise<string> => {
    const input = await page.evaluateHandle(
      (members) =>
        document.body.appendChild(Object.assign(document.createElement('input'), members)),
      { type: 'file', id, hidden: true },
    );
    await input.uploadFile(file);
    return id;
  };
  await page.exposeFunction('offerFile', (path: string) => {
    const file = findRegularFile(join(folder, path));
    if (file === undefined) return undefined;
    if (!offers.has(file)) offers.set(file, offer(file, `file-${offers.size}`));
    return offers.get(file);
  });
}
