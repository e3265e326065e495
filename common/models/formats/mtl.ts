// three's MTLLoader knows no tab after a keyword, no decimal comma and no "Kd" of one number, and
// reads each as no colour without a word. So this file reads the two statements that count.
import { packSrgbList, type PackedColor } from '../color.js';
import { argumentOf, linesOf, parseNumber, quote } from '../lines.js';

/** The diffuse colour of each material, by all that follows its "newmtl". */
export type MaterialLibrary = Map<string, PackedColor>;

const none = [NaN, NaN, NaN];

export function readMtl(
  text: string,
  subject: string,
  warn: (sentence: string) => void,
): MaterialLibrary {
  const materials: { name: string; diffuse: number[]; isTextured?: true }[] = [];
  for (const line of linesOf(text)) {
    const keyword = line.words[0]?.toLowerCase();
    const material = materials.at(-1);
    if (keyword === 'newmtl') materials.push({ name: argumentOf(line), diffuse: none });
    else if (material && keyword === 'map_kd') {
      material.isTextured = true;
      warn('Its textures are not drawn.');
    } else if (material && keyword === 'kd') {
      const levels = line.words.slice(1, 4).map((word) => parseNumber(word) ?? NaN);
      const [red = NaN, green = red, blue = levels.length === 1 ? red : NaN] = levels;
      material.diffuse = [red, green, blue];
      if (Number.isNaN(red + green + blue)) {
        warn(`${subject} has no RGB colour in line ${line.number}, ${quote(line.text)}.`);
      }
    }
  }
  // Beside a texture, exporters write any colour, often black.
  return new Map(
    materials.map(({ name, diffuse, isTextured }) => [
      name,
      packSrgbList(isTextured ? none : diffuse)[0] as PackedColor,
    ]),
  );
}
