// three's MTLLoader knows no tab after a keyword, no decimal comma and no "Kd" of one number, and
// reads each as no colour without a word. So this file reads the statements that count.
import { noColor, packSrgbList, type PackedColor } from '../color.js';
import { argumentOf, linesOf, parseNumber, quote, type Line } from '../lines.js';
import { readMapStatement, type MapStatement } from './mtl-maps.js';

export interface MtlMaterial {
  diffuse: PackedColor;
  /** The statements "d" and "Tr". */
  dissolve?: number;
  transparency?: number;
  colorMap?: MapStatement;
  alphaMap?: MapStatement;
}

/** By all that follows each "newmtl". */
export type MaterialLibrary = Map<string, MtlMaterial>;

function readColor({ words }: Line): PackedColor {
  const levels = words.slice(1, 4).map((word) => parseNumber(word) ?? NaN);
  const [red = NaN, green = red, blue = levels.length === 1 ? red : NaN] = levels;
  return packSrgbList([red, green, blue])[0] as PackedColor;
}

function readFraction({ words }: Line): number | undefined {
  const value = parseNumber(words[words[1] === '-halo' ? 2 : 1] ?? 'none') ?? NaN;
  return Number.isNaN(value) ? undefined : Math.min(Math.max(value, 0), 1);
}

/** `folder` is the library's own, from the model's. Its images are looked for there first. */
export function readMtl(
  text: string,
  folder: string,
  warnOfLine: (fault: string) => void,
): MaterialLibrary {
  const library: MaterialLibrary = new Map();
  let material: MtlMaterial = { diffuse: noColor };
  for (const line of linesOf(text)) {
    const keyword = line.words[0]?.toLowerCase();
    const lacks = (thing: string): void =>
      warnOfLine(`has no ${thing} in line ${line.number}, ${quote(line.text)}`);
    if (keyword === 'newmtl') library.set(argumentOf(line), (material = { diffuse: noColor }));
    else if (keyword === 'kd') {
      material.diffuse = readColor(line);
      if (material.diffuse === noColor) lacks('RGB colour');
    } else if (keyword === 'd' || keyword === 'tr') {
      const fraction = readFraction(line);
      material[keyword === 'd' ? 'dissolve' : 'transparency'] = fraction;
      if (fraction === undefined) lacks('number');
    } else if (keyword === 'map_kd' || keyword === 'map_d') {
      const map = readMapStatement(argumentOf(line), folder);
      material[keyword === 'map_kd' ? 'colorMap' : 'alphaMap'] = map;
      if (!map) lacks('file name');
    }
  }
  return library;
}
