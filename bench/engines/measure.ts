// Measures one engine scene, with each side in a host of its own.
import type { Tuning } from 'fragops';
import { errorMessage } from '../../common/error-message.js';
import type { EncodedPicture, Picture, Size } from '../../common/picture.js';
import { withinTime } from '../../tools/within-time.js';
import { comparePictures, type PictureComparison } from '../compare-pictures.js';
import type { StageTimes } from '../stage-times.js';
import { summarize, type Timing } from '../statistics.js';
import type { Host, OpenHost, Scripts } from './host/host.js';
import { totalOf, type CommandCounts } from './side/count-commands.js';
import type { SideName, Steps } from './side/steps.js';

export interface EngineCase {
  scripts: Scripts;
  sides: SideName[];
  size: Size;
  tuning: Tuning;
  frames: number;
  returnStages: boolean;
  /** See `supersamples` in scene-list.ts. */
  isSupersampled: boolean;
  /** For any one frame. */
  limitSeconds: number;
}

export interface SideResult {
  firstFrameMs: number;
  steadyFrame: Timing;
  /** Of a steady frame. */
  commands: CommandCounts & { total: number };
  stages?: StageTimes;
}

export type Ratios = Record<'firstFrame' | 'steadyFrame' | 'commands', number>;

/** A side is absent if it failed or was not asked for. The other two members need both sides. */
export interface EngineResult extends Partial<Record<SideName, SideResult>> {
  /** Of fragops over the plain device. */
  ratios?: Ratios;
  comparison?: PictureComparison;
  failure: string | null;
}

export interface EngineMeasurement {
  /** Absent if no host started. */
  adapter?: string;
  result: EngineResult;
  pictures: Partial<Record<SideName, EncodedPicture>>;
}

/** A side that is under way. */
interface Runner {
  side: SideName;
  host?: Host;
  framesMs: number[];
  firstFrameMs: number;
}

/** Four samples place an edge to within an eighth of a pixel. */
const MORE_SAMPLES = { edgeShift: 1 / 8 };

function decode({ width, height, base64 }: EncodedPicture): Picture {
  return { width, height, pixels: Buffer.from(base64, 'base64') };
}

function judge({ result, pictures }: EngineMeasurement, isSupersampled: boolean): void {
  const { native, fragops } = result;
  if (!native || !fragops || !pictures.native || !pictures.fragops) return;
  result.ratios = {
    firstFrame: fragops.firstFrameMs / native.firstFrameMs,
    steadyFrame: fragops.steadyFrame.medianMs / native.steadyFrame.medianMs,
    commands: fragops.commands.total / native.commands.total,
  };
  const allowance = isSupersampled ? MORE_SAMPLES : {};
  result.comparison = comparePictures(decode(pictures.native), decode(pictures.fragops), allowance);
  const { problem } = result.comparison;
  if (problem) result.failure = `The pictures differ: ${problem}.`;
}

/** Never rejects. A side that fails drops out, and the other goes on. */
export async function measureEngine(
  openHost: OpenHost,
  { scripts, sides, size, tuning, frames, returnStages, isSupersampled, limitSeconds }: EngineCase,
): Promise<EngineMeasurement> {
  const measurement: EngineMeasurement = { result: { failure: null }, pictures: {} };
  const runners = new Set<Runner>(sides.map((side) => ({ side, framesMs: [], firstFrameMs: 0 })));
  const inTurns = async (work: (runner: Runner) => Promise<unknown>): Promise<void> => {
    for (const runner of runners) {
      try {
        await work(runner);
      } catch (error) {
        const device = runner.side === 'native' ? 'the plain device' : 'fragops';
        measurement.result.failure ??= `On ${device}: ${errorMessage(error).trim()}`;
        runners.delete(runner);
        await runner.host?.close();
      }
    }
  };
  const run = <Name extends keyof Steps>({ host }: Runner, step: Name): ReturnType<Steps[Name]> => {
    const subject = step === 'timeFirstFrame' ? 'The first frame' : 'A frame';
    return withinTime<unknown>(limitSeconds, subject, (host as Host).run(step)) as ReturnType<
      Steps[Name]
    >;
  };

  const open = async (runner: Runner, scale: number): Promise<Host> => {
    await runner.host?.close();
    return (runner.host = await openHost(scripts, {
      side: runner.side,
      size: { width: scale * size.width, height: scale * size.height },
      options: { tuning, ...(isSupersampled && { sampleCount: 16 }) },
      returnStages,
    }));
  };
  const isLarger = ({ side }: Runner): boolean => isSupersampled && side === 'native';

  await inTurns(async (runner) => {
    measurement.adapter = (await open(runner, isLarger(runner) ? 2 : 1)).description;
    runner.firstFrameMs = await run(runner, 'timeFirstFrame');
    // The second frame is the warm-up.
    await run(runner, 'timeFrame');
  });
  // Taking turns lets a change in the machine's load or clock fall on both sides alike.
  for (let frame = 0; frame < frames; frame++) {
    await inTurns(async (runner) => runner.framesMs.push(await run(runner, 'timeFrame')));
  }
  await inTurns(async (runner) => {
    const { commands, picture } = await run(runner, 'inspectFrame');
    measurement.pictures[runner.side] = picture;
    measurement.result[runner.side] = {
      firstFrameMs: runner.firstFrameMs,
      steadyFrame: summarize(runner.framesMs),
      commands: { total: totalOf(commands), ...commands },
      stages: returnStages ? await run(runner, 'timeStages') : undefined,
    };
    if (!isLarger(runner)) return;
    // Supersampling also changes highlights and texture detail, so the picture to match is the plain one.
    await open(runner, 1);
    await run(runner, 'timeFirstFrame');
    measurement.pictures.native = (await run(runner, 'inspectFrame')).picture;
  });
  for (const { host } of runners) await host?.close();
  judge(measurement, isSupersampled);
  return measurement;
}
