// Follows an OBJ's "mtllib" and "usemtl" statements to the materials of its libraries.
import { findCompanions, type FoundFile } from '../companions.js';
import { decodeText } from '../decode-text.js';
import { readBytes } from '../limits.js';
import { quote } from '../lines.js';
import type { Source } from '../model.js';
import { baseName, folderOf, foldName } from '../paths.js';
import { readMtl, type MaterialLibrary, type MtlMaterial } from './mtl.js';

/** One "usemtl" statement. */
export interface MaterialUse {
  name: string;
  /** How many "mtllib" statements come before it. */
  statementsBefore: number;
}

/** What exporters write for faces that have no material. */
const noMaterial = /^(\(null\)|none|off|default|)$/i;

const unquoted = (text: string): string => text.replace(/^"([^"]*)"$/, '$1');

/** A name may hold "#", as 3ds Max's "Material #25" does. So a number is no comment. */
const uncommented = (text: string): string => unquoted(text.replace(/\s+#(?!\d).*/, ''));

/** A statement names one file, perhaps with spaces, or else several. */
async function libraryNames(argument: string, { findFiles }: Source): Promise<string[]> {
  const whole = unquoted(argument);
  const listed = argument.replace(/(\.mtl"?)\s+#(?!\S*\.mtl).*/i, '$1');
  const names = listed.split(/(?<=\.mtl"?)\s+|(?<=")\s+(?=")/i).map(unquoted);
  if (names.length > 1 && (await findFiles(whole)).length > 0) return [whole];
  return names.filter((name) => name !== '');
}

async function readLibrary({ file, path }: FoundFile, { warn }: Source): Promise<MaterialLibrary> {
  const subject = `Its companion file "${file.name}"`;
  const text = decodeText(await readBytes(file, subject));
  if (text.trim() === '') warn(`${subject} is empty, so its materials have no colour.`);
  return readMtl(text, folderOf(path), (fault) => warn(`${subject} ${fault}.`));
}

/** By the name in the statement. One that cannot be found is left out, with a warning. */
async function readLibraries(
  names: string[],
  source: Source,
): Promise<Map<string, MaterialLibrary>> {
  const companions = await findCompanions(source.findFiles, names, 'path');
  // People rename an OBJ and its MTL, and a name in a foreign code page matches nothing.
  const ownName = baseName(source.name).replace(/(\.\w+)?$/, '.mtl');
  const libraries = new Map<string, MaterialLibrary>();
  for (const [name, companion] of companions) {
    if (typeof companion !== 'string') {
      libraries.set(name, await readLibrary(companion, source));
      continue;
    }
    const [standIn, twin] = companions.size === 1 ? await source.findFiles(ownName) : [];
    if (standIn && !twin) {
      source.warn(`${companion}, so "${standIn.name}" is read in its place.`);
      libraries.set(name, await readLibrary({ file: standIn, path: ownName }, source));
    } else source.warn(`${companion}, so its materials have no colour.`);
  }
  return libraries;
}

function findMaterial(name: string, libraries: MaterialLibrary[]): MtlMaterial | undefined {
  const exact = libraries.find((library) => library.has(name));
  if (exact) return exact.get(name);
  const plain = (text: string): string => foldName(unquoted(text)).replace(/\s+/g, ' ');
  const spellings = (text: string): string[] => [plain(text), plain(uncommented(text))];
  const [whole, short] = spellings(name);
  const remark = /\s+#\s.*/;
  return libraries
    .flatMap((library) => [...library])
    .find(([defined]) => {
      const [otherWhole, otherShort] = spellings(defined);
      // "Paint #red" is not "Paint #blue". Two remarks differ harmlessly only after "# ".
      const haveRemarks = remark.test(name) && remark.test(defined) && short === otherShort;
      return otherWhole === whole || otherWhole === short || otherShort === whole || haveRemarks;
    })?.[1];
}

/**
 * Files that were joined into one may each have a material of the same name. So the nearest
 * statement above a use comes first, and within a statement the first file.
 */
export async function readMaterials(
  statements: string[],
  uses: MaterialUse[],
  source: Source,
): Promise<Map<MaterialUse, MtlMaterial>> {
  const names: string[][] = [];
  for (const argument of statements) names.push(await libraryNames(argument, source));
  const libraries = await readLibraries(names.flat(), source);
  const areAllRead = names.flat().every((name) => libraries.get(name)?.size);
  const undefinedNames = new Set<string>();
  const materials = new Map<MaterialUse, MtlMaterial>();
  let order = new Set(names.flat());
  let statementsRead = 0;
  // A file may switch between a few materials at every face.
  const known = new Map<string, MtlMaterial | undefined>();
  for (const use of uses) {
    const { name, statementsBefore } = use;
    for (; statementsRead < statementsBefore; statementsRead++) {
      order = new Set([...(names[statementsRead] ?? []), ...order]);
      known.clear();
    }
    if (!known.has(name)) {
      known.set(
        name,
        findMaterial(
          name,
          [...order].flatMap((file) => libraries.get(file) ?? []),
        ),
      );
    }
    const material = known.get(name);
    if (material) materials.set(use, material);
    else if (!noMaterial.test(name)) undefinedNames.add(name);
  }
  const [first] = undefinedNames;
  if (first !== undefined && libraries.size > 0 && areAllRead) {
    const others = undefinedNames.size > 1 ? ` or ${undefinedNames.size - 1} more` : '';
    source.warn(`No MTL file defines its material ${quote(first)}${others}.`);
  }
  return materials;
}
