import type { FindFile } from './model.js';

/** Windows and macOS ignore case in a name, and macOS stores accents as separate characters. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function decodePercents(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** Looks among dropped files, which have no folders. */
export function findAmong(files: File[]): FindFile {
  return async (path) =>
    files.find(({ name }) => name === path) ??
    files.find(({ name }) => foldName(name) === foldName(path));
}

/**
 * Finds the file that a model refers to. Of an address or an absolute path only the last part
 * counts, so a model can never cause a request.
 */
export async function findCompanion(
  findFile: FindFile,
  reference: string,
): Promise<File | undefined> {
  for (const spelling of new Set([decodePercents(reference), reference])) {
    const path = spelling.replaceAll('\\', '/');
    const isRelative = !/^(\/|[a-z][a-z\d+.-]*:)/i.test(path);
    const file = (isRelative && (await findFile(path))) || (await findFile(baseName(path)));
    if (file) return file;
  }
  return undefined;
}

export function missingCompanion(reference: string): string {
  return `Its companion file "${decodePercents(reference)}" is missing`;
}
