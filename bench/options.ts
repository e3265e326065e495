import { parseArgs } from 'node:util';
import type { Tuning } from 'fragops';
import { readChoice, readCount, readSize, type Size } from '../tools/flag-values.js';
import { sceneNamed, sceneNames } from './scene-list.js';

/** The native pipeline has no others. */
const sampleCounts = [1, 4];
const stackNames = ['browser', 'lavapipe', 'dawn'] as const;

export const usage = `Usage: npm run bench -- [flags]

Times whole frames on fragops and on the native pipeline, in turns. Fails if their pictures differ.

  --scenes A,B       all, core (the default), or any of these:
                     ${sceneNames.join(', ')}
  --stack NAME       browser (the default), lavapipe for Deno with Mesa's CPU driver,
                     or dawn for Node with Dawn on Mesa 26's
  --stages           also time each kernel, if the adapter has timestamp queries
  --samples A,B      any of ${sampleCounts.join(', ')} (default both)
  --frames COUNT     timed frames for each side, after the warm-up (default 7)
  --size WxH         picture size, or one number for a square (default 1024)
  --block-size SIDE  tuning.blockSize: 1, 2, 4 or 8 (default: as the adapter suggests)
  --plain            turn the fast paths off
  --json FILE        where to write the results (default out/bench.json)
  --pictures FOLDER  also write both sides' pictures there, as PNG
  -h, --help         show this text

FRAGOPS_BROWSER and FRAGOPS_ADAPTER choose the browser and the adapter, as for npm run render.`;

export interface BenchOptions {
  help: boolean;
  scenes: string[];
  stack: (typeof stackNames)[number];
  returnStages: boolean;
  sampleCounts: number[];
  frames: number;
  size: Size;
  tuning: Tuning;
  jsonFile: string;
  pictureFolder: string | undefined;
}

function readScenes(text: string): string[] {
  const name = readChoice('scenes', text, ['all', 'core', ...sceneNames]);
  if (name === 'all') return sceneNames;
  return name === 'core' ? sceneNames.filter((it) => !sceneNamed(it).isExtra) : [name];
}

export function readOptions(args: string[]): BenchOptions {
  const { values } = parseArgs({
    args,
    options: {
      scenes: { type: 'string', default: 'core' },
      stack: { type: 'string', default: 'browser' },
      stages: { type: 'boolean', default: false },
      samples: { type: 'string', default: sampleCounts.join() },
      frames: { type: 'string', default: '7' },
      size: { type: 'string', default: '1024' },
      'block-size': { type: 'string' },
      plain: { type: 'boolean', default: false },
      json: { type: 'string', default: 'out/bench.json' },
      pictures: { type: 'string' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const blockSize = values['block-size'];
  return {
    help: values.help,
    scenes: values.scenes.split(',').flatMap(readScenes),
    stack: readChoice('stack', values.stack, stackNames),
    returnStages: values.stages,
    sampleCounts: values.samples
      .split(',')
      .map((text) => readChoice('samples', text, sampleCounts)),
    frames: readCount('frames', values.frames),
    size: readSize('size', values.size),
    tuning: {
      blockSize:
        blockSize === undefined ? undefined : readChoice('block-size', blockSize, [1, 2, 4, 8]),
      fastPaths: !values.plain,
    },
    jsonFile: values.json,
    pictureFolder: values.pictures,
  };
}
