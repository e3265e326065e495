// The argument of "map_Kd" and "map_d": options, and then a file's name, which may hold spaces.
import type { Reference } from '../companions.js';
import { luminance } from '../images/opacity.js';
import { parseNumber } from '../lines.js';
import { alphaChannel, smoothest, type MapTransform } from '../material.js';

export interface MapStatement extends Reference {
  sampler: GPUSamplerDescriptor;
  transform: MapTransform;
  /** From "-imfchan". */
  channelWeights: readonly number[] | undefined;
}

/** How many numbers each takes at most. */
const numberOptions = new Map(Object.entries({ o: 3, s: 3, t: 3, mm: 2, bm: 1, boost: 1 }));
const wordOptions = ['blendu', 'blendv', 'cc', 'clamp', 'colorspace', 'imfchan', 'texres', 'type'];

const channels = new Map<unknown, readonly number[]>([
  ['r', [1, 0, 0, 0]],
  ['g', [0, 1, 0, 0]],
  ['b', [0, 0, 1, 0]],
  ['m', alphaChannel],
  ['l', luminance],
]);

/** Takes options off the front of `words`. The last word is left, as a file may be called "1". */
function takeOptions(words: string[], options: Map<string, string[]>): void {
  while (words.length > 1 && words[0]?.startsWith('-')) {
    const name = words[0].slice(1).trim().toLowerCase();
    const most = numberOptions.get(name) ?? 0;
    if (most === 0 && !wordOptions.includes(name)) return;
    let count = most === 0 ? 1 : 0;
    const isNumber = (word = ''): boolean => Number.isFinite(parseNumber(word.trim() || 'none'));
    while (count < most && count + 2 < words.length && isNumber(words[count + 1])) count++;
    const [, ...values] = words.splice(0, count + 1).map((word) => word.trim().toLowerCase());
    options.set(name, values);
  }
}

/** Undefined if it names no file. */
export function readMapStatement(argument: string, folder: string): MapStatement | undefined {
  // Each word keeps the spaces after it, since they may be part of the name.
  const words: string[] = argument.replace(/(\.\w+"?)\s+#.*/, '$1').match(/\S+\s*/g) ?? [];
  const options = new Map<string, string[]>();
  takeOptions(words, options);
  // Some programs write the options after the name.
  const end = words.findIndex((word, at) => /\.\w+"?\s$/.test(word) && words[at + 1]?.[0] === '-');
  if (end >= 0) {
    const rest = [...words.slice(end + 1), ''];
    takeOptions(rest, options);
    if (rest.length === 1) words.length = end + 1;
  }
  const text = words
    .join('')
    .trim()
    .replace(/^"(.*)"$/, '$1');
  if (text === '') return undefined;

  const numbers = (name: string): (number | undefined)[] =>
    (options.get(name) ?? []).map(parseNumber);
  const [[scaleU = 1, scaleV = 1], [offsetU = 0, offsetV = 0]] = [numbers('s'), numbers('o')];
  const addressMode = options.get('clamp')?.[0] === 'on' ? 'clamp-to-edge' : 'repeat';
  return {
    text,
    folder,
    sampler: { ...smoothest, addressModeU: addressMode, addressModeV: addressMode },
    // OBJ's v runs up from the image's bottom.
    transform: [scaleU, 0, offsetU, 0, -scaleV, 1 - offsetV],
    channelWeights: channels.get(options.get('imfchan')?.[0]),
  };
}
