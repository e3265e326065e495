import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { packSrgb, type PackedColor } from '../color.js';
import { findCompanion, missingCompanion } from '../companions.js';
import { decodeText } from '../decode-text.js';
import { readBytes } from '../limits.js';
import { linesOf, type Line } from '../lines.js';
import type { Source } from '../model.js';

/** All after the keyword. A name may hold spaces, and "#" too, as in 3ds Max's "Material #25". */
export function argumentOf({ text }: Line): string {
  return text.replace(/^\S+\s*/, '').replace(/\s+#\s.*/, '');
}

/** The statement names one file, perhaps with spaces or in quotes, or else several. */
async function findLibraries(argument: string, source: Source): Promise<File[]> {
  const whole = await findCompanion(source.findFile, argument.replace(/^"([^"]*)"$/, '$1'));
  if (whole) return [whole];
  const files: File[] = [];
  for (const name of argument.split(/(?<=\.mtl)\s+/i)) {
    const file = await findCompanion(source.findFile, name);
    if (file) files.push(file);
    else source.warn(`${missingCompanion(name)}, so its materials have no colour.`);
  }
  return files;
}

/** The diffuse colour of each material, by name. */
export async function readMaterialColors(
  libraries: Iterable<string>,
  source: Source,
): Promise<Map<string, PackedColor>> {
  const colors = new Map<string, PackedColor>();
  for (const argument of libraries) {
    for (const file of await findLibraries(argument, source)) {
      const subject = `Its companion file "${file.name}"`;
      if (file.size === 0) source.warn(`${subject} is empty, so its materials have no colour.`);
      const lines = [...linesOf(decodeText(await readBytes(file, subject)))];
      // The loader knows only a space after the keyword.
      const text = lines.map((line) => `${line.words[0]} ${argumentOf(line)}`).join('\n');
      const { materialsInfo } = new MTLLoader().parse(text, '');
      for (const [name, { kd, map_kd }] of Object.entries(materialsInfo)) {
        const [red = NaN, green = NaN, blue = NaN] = kd ?? [];
        // Beside a texture, exporters write any colour, often black.
        if (map_kd) source.warn('Its textures are not drawn.');
        else colors.set(name, packSrgb(red, green, blue, 1));
      }
    }
  }
  return colors;
}
