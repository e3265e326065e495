import { parseArgs } from 'node:util';
import type { Tuning } from 'fragops';
import type { Size } from '../common/picture.js';
import { readChoice, readCount, readSize } from '../tools/flag-values.js';
import { engineSceneNames, engineScenes, runsOn } from './engines/scene-list.js';
import type { SideName } from './engines/side/steps.js';
import { sceneNamed, sceneNames } from './scene-list.js';

/** The native pipeline has no others. */
const sampleCounts = [1, 4];
const stackNames = ['browser', 'lavapipe', 'dawn'] as const;
const sideNames: SideName[] = ['native', 'fragops'];

export type StackName = (typeof stackNames)[number];

export const usage = `Usage: npm run bench -- [flags]

Times whole frames on fragops and on the native pipeline, in turns. Fails if their pictures differ.

  --scenes A,B       all, core (the default), engines, or any of these:
                     ${sceneNames.join(', ')}
                     The engine scenes: ${engineSceneNames.join(', ')}
  --stack NAME       browser (the default), lavapipe for Deno with Mesa's CPU driver,
                     or dawn for Node with Dawn on Mesa 26's
  --stages           also time each kernel, if the adapter has timestamp queries
  --samples A,B      any of ${sampleCounts.join(', ')} (default both)
  --frames COUNT     timed frames for each side, after the warm-up (default 7, and 5 for
                     engine scenes)
  --size WxH         picture size, or one number for a square (default 1024, and 640x480 for
                     engine scenes)
  --block-size SIDE  tuning.blockSize: 1, 2, 4 or 8 (default: as the adapter suggests)
  --plain            turn the fast paths off
  --json FILE        where to write the results (default out/bench.json)
  --pictures FOLDER  also write both sides' pictures there, as PNG
  -h, --help         show this text

An engine scene has its own sample count. These are for engine scenes alone:

  --sides A,B        any of ${sideNames.join(', ')} (default both). One side gives no ratio or comparison
  --time-limit S     fail a scene if a frame takes more seconds than this (default 120)

FRAGOPS_BROWSER and FRAGOPS_ADAPTER choose the browser and the adapter, as for npm run render.`;

export interface BenchOptions {
  help: boolean;
  scenes: string[];
  stack: StackName;
  returnStages: boolean;
  sampleCounts: number[];
  frames: number;
  size: Size;
  tuning: Tuning;
  jsonFile: string;
  pictureFolder: string | undefined;
  engines: {
    scenes: string[];
    sides: SideName[];
    size: Size;
    frames: number;
    limitSeconds: number;
  };
}

/** A group leaves out the scenes that the stack cannot run. */
function readScenes(text: string, stack: StackName): string[] {
  const engines = engineSceneNames.filter((scene) => runsOn(scene, stack));
  const frames = sceneNames.filter((scene) => stack === 'browser' || !sceneNamed(scene).needsPage);
  const groups: Record<string, string[]> = {
    all: [...frames, ...engines],
    core: sceneNames.filter((scene) => !sceneNamed(scene).isExtra),
    engines: engines.filter((scene) => !engineScenes[scene]?.supersamples),
  };
  const choices = [...Object.keys(groups), ...sceneNames, ...engineSceneNames];
  const name = readChoice('scenes', text, choices);
  const scenes = (groups[name] ?? [name]).filter((scene) => groups.all?.includes(scene));
  if (scenes.length === 0) {
    throw new Error(`--scenes has "${name}", which --stack ${stack} cannot run. The browser can.`);
  }
  return scenes;
}

export function readOptions(args: string[]): BenchOptions {
  const { values } = parseArgs({
    args,
    options: {
      scenes: { type: 'string', default: 'core' },
      stack: { type: 'string', default: 'browser' },
      stages: { type: 'boolean', default: false },
      samples: { type: 'string', default: sampleCounts.join() },
      frames: { type: 'string' },
      size: { type: 'string' },
      sides: { type: 'string', default: sideNames.join() },
      'time-limit': { type: 'string', default: '120' },
      'block-size': { type: 'string' },
      plain: { type: 'boolean', default: false },
      json: { type: 'string', default: 'out/bench.json' },
      pictures: { type: 'string' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const blockSize = values['block-size'];
  const stack = readChoice('stack', values.stack, stackNames);
  const scenes = values.scenes.split(',').flatMap((text) => readScenes(text, stack));
  const sides = values.sides.split(',').map((text) => readChoice('sides', text, sideNames));
  return {
    help: values.help,
    scenes: scenes.filter((scene) => sceneNames.includes(scene)),
    stack,
    returnStages: values.stages,
    sampleCounts: values.samples
      .split(',')
      .map((text) => readChoice('samples', text, sampleCounts)),
    frames: readCount('frames', values.frames ?? '7'),
    size: readSize('size', values.size ?? '1024'),
    tuning: {
      blockSize:
        blockSize === undefined ? undefined : readChoice('block-size', blockSize, [1, 2, 4, 8]),
      fastPaths: !values.plain,
    },
    jsonFile: values.json,
    pictureFolder: values.pictures,
    engines: {
      scenes: scenes.filter((scene) => engineSceneNames.includes(scene)),
      sides: [...new Set(sides)],
      size: readSize('size', values.size ?? '640x480'),
      frames: readCount('frames', values.frames ?? '5'),
      limitSeconds: readCount('time-limit', values['time-limit']),
    },
  };
}
