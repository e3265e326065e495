// The files of a drop. One that came in a folder has its path from the drop as its name.
import { readerByName } from './formats/detect.js';
import type { FindFiles } from './model.js';
import { baseName, folderOf, foldName, partsOf } from './paths.js';

/** Companions, and what else comes in a model's folder. */
const accessory =
  /(^|\/)\.|\.(bin|mtl|png|jpe?g|webp|avif|gif|dds|ktx2|tga|tiff?|bmp|txt|md|ini|db)$/i;

/** The outermost come first, since a folder lists its files in any order. */
export function modelsAmong(files: File[]): File[] {
  const depth = ({ name }: File): number => name.split('/').length;
  return (
    files
      // macOS writes a "._" file of attributes beside each file on a foreign disk.
      .filter(({ name }) => readerByName(name) && !baseName(name).startsWith('._'))
      .sort((a, b) => depth(a) - depth(b))
  );
}

/** Where no name is a model's, the file that the user most likely took for one. */
export function likeliestModel(files: File[]): File | undefined {
  return files.find(({ name }) => !accessory.test(name)) ?? files[0];
}

/** Looks where the path leads from `model`, and then in each folder that holds no other model. */
export function findAmong(files: File[], model: File): FindFiles {
  const home = folderOf(model.name);
  const taken = new Set(modelsAmong(files).map(({ name }) => folderOf(name)));
  taken.delete(home);
  const byName = new Map<string, File[]>();
  for (const file of files) {
    const key = foldName(baseName(file.name));
    byName.set(key, [...(byName.get(key) ?? []), file]);
  }
  return async (path) => {
    const namesakes = byName.get(foldName(baseName(path))) ?? [];
    const wanted = partsOf(home + path).join('/');
    const tests: ((name: string) => boolean)[] = [
      (name) => name === wanted,
      (name) => foldName(name) === foldName(wanted),
      (name) => foldName(`/${name}`).endsWith(foldName(`/${path}`)) && !taken.has(folderOf(name)),
    ];
    const matches = tests.map((test) => namesakes.filter(({ name }) => test(name)));
    return matches.find(({ length }) => length > 0) ?? [];
  };
}
