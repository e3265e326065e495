import type { Random } from '../random.js';

const GAPS = ['\n', '\t', '\u0085', '\u200e', '\u2028', ' /* } /* discard; */ */', ' // {\r'];
const WORD = /\p{XID_Continue}/u;
const OPERATOR = /[-+*/&|<>=!]/;

/** The same tokens with other blank space: as it is, the least, or with odd kinds and comments. */
export function respell(code: string, random: Random): string {
  const squeeze = (_: string, before: string, after: string) => {
    const wouldJoin = [WORD, OPERATOR].some((kind) => kind.test(before) && kind.test(after));
    return wouldJoin ? `${before} ` : before;
  };
  return random.oneOf(
    () => code,
    () => code.replace(/(\S)\s+(?=(\S))/gu, squeeze),
    () => code.replace(/\s+/g, () => (random.oneIn(4) ? random.pick(GAPS) : ' ')),
  );
}
