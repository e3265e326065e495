// Finds the files that a model refers to. An address or an absolute path counts only by its last
// parts, taken from the model's folder, so a model can never cause a request.
import type { FindFiles } from './model.js';
import { foldName, partsOf } from './paths.js';

/** The file, or a sentence on why there is none, without its full stop. */
export type Companion = File | string;

/** glTF writes a URI, with percent escapes, and OBJ a plain path. Exporters mix the two up. */
export type Notation = 'uri' | 'path';

interface Match {
  files: File[];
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

/** Tries the whole path, and then leaves out its folders one by one, from the outermost. */
async function match(findFiles: FindFiles, reference: string, notation: Notation): Promise<Match> {
  const spellings = spellingsOf(reference, notation).map(partsOf);
  const identity = foldName(spellings[0]?.join('/') ?? '');
  const isRelative = !/^([\\/]|[a-z][a-z\d+.-]*:[\\/])/i.test(reference);
  for (let skipped = 0; spellings.some(({ length }) => skipped < length); skipped++) {
    for (const parts of spellings.map((whole) => whole.slice(skipped))) {
      if (parts.length === 0 || (!isRelative && parts[0] === '..')) continue;
      const files = await findFiles(parts.join('/'));
      if (files.length > 0) return { files, identity, rank: parts.length + (skipped ? 0 : 0.5) };
    }
  }
  return { files: [], identity, rank: 0 };
}

/** The references go together, so that one file never stands in for two of the same name. */
export async function findCompanions(
  findFiles: FindFiles,
  references: Iterable<string>,
  notation: Notation,
): Promise<Map<string, Companion>> {
  const matches = new Map<string, Match>();
  const claims = new Map<File, Match[]>();
  for (const reference of new Set(references)) {
    const found = await match(findFiles, reference, notation);
    matches.set(reference, found);
    for (const file of found.files) claims.set(file, [...(claims.get(file) ?? []), found]);
  }
  const judge = (reference: string, { files: [file, twin], identity, rank }: Match): Companion => {
    const name = notation === 'uri' ? decodePercents(reference) : reference;
    const subject = `Its companion file "${name}"`;
    const rivals = (file && claims.get(file))?.filter((other) => other.identity !== identity) ?? [];
    if (!file || rivals.some((rival) => rival.rank > rank)) return `${subject} is missing`;
    return twin || rivals.some((rival) => rival.rank === rank)
      ? `${subject} cannot be told from another of the same name without its folder`
      : file;
  };
  return new Map([...matches].map(([reference, found]) => [reference, judge(reference, found)]));
}
