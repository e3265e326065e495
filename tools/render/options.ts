import { parseArgs } from 'node:util';
import { modulations, reductions, sampleCounts, type Sampling } from '../../demo/scene/sampling.js';
import { readChoice, readSize, type Size } from '../flag-values.js';

export const usage = `Usage: npm run render -- [flags]

Draws a torus knot with fragops in a headless browser, and writes a PNG.

  --size WxH          picture size, or one number for a square (default 1024x768)
  --samples N         coverage and depth samples: ${sampleCounts.join(', ')} (default 16)
  --color-samples M   colour samples, at most N (default 4, or N if that is less)
  --reduction MODE    ${reductions.join(', ')} (default merge)
  --modulation MODE   ${modulations.join(', ')} (default rgba)
  -o, --output FILE   where to write (default out/knot.png)
  -h, --help          show this text

Environment:
  FRAGOPS_BROWSER     the path of a Chrome, Chromium or Edge, or "npm" for the one from npm
  FRAGOPS_ADAPTER     "cpu" to draw without a GPU, "gpu" to insist on one`;

export interface RenderOptions {
  help: boolean;
  size: Size;
  sampling: Sampling;
  output: string;
}

export function readOptions(args: string[]): RenderOptions {
  const { values } = parseArgs({
    args,
    options: {
      size: { type: 'string', default: '1024x768' },
      samples: { type: 'string', default: '16' },
      'color-samples': { type: 'string' },
      reduction: { type: 'string', default: 'merge' },
      modulation: { type: 'string', default: 'rgba' },
      output: { type: 'string', short: 'o', default: 'out/knot.png' },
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
  return {
    help: values.help,
    size: readSize('size', values.size),
    sampling: {
      samples,
      colorSamples,
      reduction: readChoice('reduction', values.reduction, reductions),
      modulation: readChoice('modulation', values.modulation, modulations),
    },
    output: values.output,
  };
}
