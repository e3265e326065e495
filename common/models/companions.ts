// Finds the files that a model refers to. An address or an absolute path counts only by its last
// parts, taken from the model's folder, so a model can never cause a request.
import type { FindFiles } from './model.js';
import { foldName, partsOf } from './paths.js';

export interface FoundFile {
  file: File;
  /** The path from the model's folder by which it was found. */
  path: string;
}

/** The file, or a sentence on why there is none, without its full stop. */
export type Companion = FoundFile | string;

export interface Reference {
  text: string;
  /** That of the file which holds the reference, from the model's. It ends in "/", or is empty. */
  folder: string;
}

/** glTF writes a URI, with percent escapes, and OBJ a plain path. Exporters mix the two up. */
export type Notation = 'uri' | 'path';

interface Match {
  files: File[];
  path: string;
  /** The same for two references that differ only in spelling. */
  identity: string;
  /** Higher if more of the reference was matched. */
  rank: number;
}

function decodePercents(uri: string): string {
  return uri.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      const bytes = Uint8Array.from(escapes.split('%').slice(1), (hex) => parseInt(hex, 16));
      return new TextDecoder('windows-1252').decode(bytes);
    }
  });
}

/** The likeliest first. */
function spellingsOf(reference: string, notation: Notation): string[] {
  const decoded = decodePercents(reference);
  const spellings = [
    ...(notation === 'uri' ? [decoded, reference] : [reference, decoded]),
    decodePercents(reference.replaceAll('+', ' ')),
    decodePercents(reference.replace(/(\.\w+)[?#].*/, '$1')),
  ];
  return [...new Set(spellings.map((spelling) => spelling.replaceAll('\\', '/')))];
}

/**
 * Tries the whole path, and then leaves out its folders one by one, from the outermost. Each is taken
 * from the reference's folder and then from the model's. Last comes the folder where archives keep images.
 */
async function match(
  findFiles: FindFiles,
  { text, folder }: Reference,
  notation: Notation,
): Promise<Match> {
  const spellings = spellingsOf(text, notation).map(partsOf);
  const isRelative = !/^([\\/]|[a-z][a-z\d+.-]*:[\\/])/i.test(text);
  const from = (start: string, parts: string[]): string =>
    partsOf(start + parts.join('/')).join('/');
  const identity = foldName(from(isRelative ? folder : '', spellings[0] ?? []));
  const ranks = new Map<string, number>();
  const offer = (path: string, rank: number): unknown => ranks.has(path) || ranks.set(path, rank);
  for (let skipped = 0; spellings.some(({ length }) => skipped < length); skipped++) {
    for (const parts of spellings.map((whole) => whole.slice(skipped))) {
      if (parts.length === 0 || (!isRelative && parts[0] === '..')) continue;
      for (const path of [from(folder, parts), from('', parts)]) {
        offer(path, partsOf(path).length + (skipped ? 0 : 0.5));
      }
    }
  }
  for (const parts of spellings) offer(from('textures/', parts.slice(-1)), 0);
  for (const [path, rank] of ranks) {
    const files = await findFiles(path);
    if (files.length > 0) return { files, path, identity, rank };
  }
  return { files: [], path: '', identity, rank: 0 };
}

/** The references go together, so that one file never stands in for two of the same name. */
export async function findReferences(
  findFiles: FindFiles,
  references: Reference[],
  notation: Notation,
): Promise<Map<Reference, Companion>> {
  const matches = new Map<Reference, Match>();
  const claims = new Map<File, Match[]>();
  for (const reference of references) {
    const found = await match(findFiles, reference, notation);
    matches.set(reference, found);
    for (const file of found.files) claims.set(file, [...(claims.get(file) ?? []), found]);
  }
  const judge = ({ text }: Reference, { files, path, identity, rank }: Match): Companion => {
    const [file, twin] = files;
    const subject = `Its companion file "${notation === 'uri' ? decodePercents(text) : text}"`;
    const rivals = (file && claims.get(file))?.filter((other) => other.identity !== identity) ?? [];
    if (!file || rivals.some((rival) => rival.rank > rank)) return `${subject} is missing`;
    return twin || rivals.some((rival) => rival.rank === rank)
      ? `${subject} cannot be told from another of the same name without its folder`
      : { file, path };
  };
  return new Map([...matches].map(([reference, found]) => [reference, judge(reference, found)]));
}

/** For the references of the model's own file. */
export async function findCompanions(
  findFiles: FindFiles,
  texts: string[],
  notation: Notation,
): Promise<Map<string, Companion>> {
  const references = [...new Set(texts)].map((text) => ({ text, folder: '' }));
  const found = await findReferences(findFiles, references, notation);
  return new Map([...found].map(([{ text }, companion]) => [text, companion]));
}
