import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import type { Size } from '../../common/picture.js';
import { readChoice, readSize } from '../flag-values.js';
import { modulations, reductions, sampleCounts, type Sampling } from './sampling.js';

export const usage = `Usage: npm run render -- [FILE] [flags]

Draws a model with fragops in a headless browser, and writes a PNG. FILE is a glTF, GLB, OBJ, PLY
or STL file, with its companions beside it. Without one, the model is a torus knot.

  --size WxH          picture size, or one number for a square (default 1024x768)
  --samples N         coverage and depth samples: ${sampleCounts.join(', ')} (default 16)
  --color-samples M   colour samples, at most N (default 4, or N if that is less)
  --reduction MODE    ${reductions.join(', ')} (default merge)
  --modulation MODE   ${modulations.join(', ')} (default rgba)
  -o, --output PNG    where to write (default out/NAME.png for a file NAME.EXT, or out/knot.png)
  -h, --help          show this text

Environment:
  FRAGOPS_BROWSER     the path of a Chrome, Chromium or Edge, or "npm" for the one from npm
  FRAGOPS_ADAPTER     "cpu" to draw without a GPU, "gpu" to insist on one`;

export interface RenderOptions {
  help: boolean;
  file: string | undefined;
  size: Size;
  sampling: Sampling;
  output: string;
}

export function readOptions(args: string[]): RenderOptions {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      size: { type: 'string', default: '1024x768' },
      samples: { type: 'string', default: '16' },
      'color-samples': { type: 'string' },
      reduction: { type: 'string', default: 'merge' },
      modulation: { type: 'string', default: 'rgba' },
      output: { type: 'string', short: 'o' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const samples = readChoice('samples', values.samples, sampleCounts);
  const colorText = values['color-samples'] ?? String(Math.min(4, samples));
  const colorSamples = readChoice('color-samples', colorText, sampleCounts);
  if (colorSamples > samples) {
    throw new Error(
      `--color-samples is ${colorSamples}, but must not exceed --samples, ${samples}.`,
    );
  }
  if (values.output === '') throw new Error('--output is empty, but must name a file.');
  const [file] = positionals;
  if (positionals.length > 1) {
    throw new Error(
      `Expected one model file, but got ${positionals.length}: ${positionals.join(', ')}. Put a name with spaces in quotes.`,
    );
  }
  return {
    help: values.help,
    file,
    size: readSize('size', values.size),
    sampling: {
      samples,
      colorSamples,
      reduction: readChoice('reduction', values.reduction, reductions),
      modulation: readChoice('modulation', values.modulation, modulations),
    },
    output: values.output ?? `out/${parse(file ?? 'knot').name}.png`,
  };
}
