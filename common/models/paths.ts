// Paths here have "/" between their parts.

/** Windows and macOS ignore case in a name, and macOS stores accents as separate characters. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** With its last "/", or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Without "." and empty parts, and with ".." only at the start. */
export function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && (parts.at(-1) ?? '..') !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts;
}
