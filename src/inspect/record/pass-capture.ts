// Plans a pass with every draw traced and counted, and reads what that leaves.
import { dispatch, type Command } from '../../commands/command.js';
import {
  createStorageBuffer,
  readRanges,
  wholeBuffer,
  type BufferRange,
} from '../../gpu/buffers.js';
import { TILE_PIXELS } from '../../limits.js';
import { sum } from '../../math.js';
import type { DrawCall } from '../../pass/draw-call.js';
import type { DrawCommand, RecordedPass } from '../../pass/render-pass.js';
import type { Engine } from '../../plan/context.js';
import type { PassObserver } from '../../plan/observer.js';
import { planPass } from '../../plan/plan-pass.js';
import type { ClosedBatch } from '../../plan/stages/closed-batch.js';
import type { Owner } from '../../resources/owner.js';
import type { TileSpan } from '../../resources/tiled-storage.js';
import type { DrawState } from '../../state/draw-state.js';
import { fixedKernel } from '../../templates/fixed-kernels.js';
import { STATISTICS } from '../../templates/kernel-code.js';
import { encodeRecord, memberOffset, RECORD_WORDS } from '../../templates/records.js';
import { PixelTracer, type TraceParameters } from '../../trace/pixel-tracer.js';
import type { DrawRecord, PassRecord, RecordedState, SubmittedPass } from '../record-types.js';
import { createCulledList, decodeCulled, findCulled } from './culled.js';
import { describeState } from './describe-state.js';
import { OverdrawCapture } from './overdraw.js';
import { Probe } from './probe.js';
import { TargetCapture } from './targets.js';

export interface CaptureSettings {
  readonly layer: number;
  readonly thumbnailSize: number;
}

const OBSERVED = { trace: true, countsSamples: true, countsFragments: true, countsOverdraw: true };

/** Each draw command gets a statistics query of its own, beside any that the program has open. */
function observed(draw: DrawCall, results: BufferRange): DrawCall {
  const own = { results, firstResult: draw.index * STATISTICS.length, statistics: STATISTICS };
  return { ...draw, variant: { ...draw.variant, ...OBSERVED }, tallies: [...draw.tallies, own] };
}

export class PassCapture implements PassObserver {
  readonly words: number;
  readonly tileWords = TILE_PIXELS;
  readonly parameters: TraceParameters;
  readonly probe: Probe;
  readonly tracer: PixelTracer;
  readonly #engine: Engine;
  readonly #pass: RecordedPass;
  readonly #statistics: BufferRange;
  readonly #culled: BufferRange;
  readonly #overdraw: OverdrawCapture;
  readonly #targets: TargetCapture[];

  constructor(
    owner: Owner,
    engine: Engine,
    pass: RecordedPass,
    readonly commands: readonly DrawCommand[],
    { layer, thumbnailSize }: CaptureSettings,
  ) {
    const { device, kernels } = owner;
    const { framebuffer } = pass;
    const bytes = 8 * STATISTICS.length * Math.max(commands.length, 1);
    this.#statistics = wholeBuffer(createStorageBuffer(device, 'fragops statistics', bytes));
    this.probe = new Probe(device, framebuffer, layer);
    // The probe's pixel replaces this one on the GPU.
    const trace = { x: 0, y: 0, layer: 0 };
    this.#engine = engine;
    this.#pass = {
      ...pass,
      framebuffer: { ...framebuffer, trace },
      draws: pass.draws.map((draw) => observed(draw, this.#statistics)),
    };
    this.tracer = new PixelTracer(owner, engine.scratch, this.#pass, trace);
    this.words = this.tracer.words;
    this.parameters = this.tracer.parameters;
    this.#culled = createCulledList(owner);
    this.#overdraw = new OverdrawCapture(device, engine.scratch, framebuffer, this.probe.layer);
    this.#targets = framebuffer.attachments.map(
      (it) => new TargetCapture(kernels, framebuffer, it, this.probe, thumbnailSize),
    );
  }

  plan(): Command[] {
    return planPass(this.#engine, this.#pass, this);
  }

  begin(region: TileSpan, address: number): Command[] {
    const words = this.#targets.map(({ attachment }) => attachment.view.storage.pixelWords);
    const count: Command = { kind: 'clear', to: this.#engine.scratch.words(address, 1) };
    return [
      ...(region.first === 0 ? [count] : []),
      this.#overdraw.begin(region, address + this.words),
      ...this.#targets.map((target, index) =>
        target.gatherPixel(region, this.tracer.result, sum(words.slice(0, index))),
      ),
    ];
  }

  beforeFragments(batch: ClosedBatch): Command[] {
    const pixel = encodeRecord('WordCopy', {
      sourceStart: memberOffset('Probe', 'storedPixel'),
      destinationStart: RECORD_WORDS.Header + memberOffset('Batch', 'tracePixel'),
      wordCount: 3,
    });
    const copyWords = fixedKernel(this.#engine.kernels, 'copyWords');
    return [
      dispatch(copyWords, 1, [...batch.whole, this.probe.range], pixel),
      ...findCulled(batch, this.#culled),
    ];
  }

  end(region: TileSpan, address: number): Command[] {
    return [
      ...this.#targets.flatMap((target) => target.gatherPictures(region)),
      ...this.#overdraw.end(region, address + this.words),
      this.tracer.copyEntries(address),
    ];
  }

  async read(pass: SubmittedPass, encoderGroups: readonly string[]): Promise<PassRecord> {
    const ranges = [this.#statistics, this.#culled, ...this.#targets.map((it) => it.result)];
    const read: Uint32Array[] = [];
    const [trace, overdraw] = await Promise.all([
      this.tracer.read(),
      this.#overdraw.read(),
      readRanges(this.#engine.kernels.device, ranges, (words) => read.push(words.slice())),
    ]);
    const [statistics, culled, ...targets] = read as [Uint32Array, Uint32Array, ...Uint32Array[]];
    return withOverdraw(overdraw, {
      ...pass,
      pixel: { ...this.probe.pixel, layer: this.probe.layer },
      trace,
      culled: decodeCulled(culled),
      draws: this.#describeDraws(new BigUint64Array(statistics.buffer), encoderGroups),
      targets: this.#targets.flatMap((it, index) => it.decode(targets[index] as Uint32Array)),
    });
  }

  /** `keepsTrace` is for a program that may yet read it. */
  destroy(keepsTrace: boolean): void {
    const ranges = [this.#statistics, this.#culled, this.probe.range];
    if (!keepsTrace) ranges.push(this.tracer.result);
    for (const { buffer } of [...ranges, ...this.#targets.map((it) => it.result)]) buffer.destroy();
    this.#overdraw.storage.destroy();
  }

  #describeDraws(results: BigUint64Array, encoderGroups: readonly string[]): DrawRecord[] {
    const states = new Map<DrawState, RecordedState>();
    return this.commands.map((command, index) => {
      const state =
        states.get(command.state) ??
        describeState(this.#pass.framebuffer, command, this.probe.storedPixel);
      states.set(command.state, state);
      const count = (name: (typeof STATISTICS)[number]): number =>
        Number(results[index * STATISTICS.length + STATISTICS.indexOf(name)]);
      return {
        pipeline: command.pipeline.label,
        debugGroups: [...encoderGroups, ...command.debugGroups],
        statistics: {
          primitives: count('primitives'),
          culledPrimitives: count('culled-primitives'),
          fragments: count('fragments'),
          fragmentShaderInvocations: count('fragment-shader-invocations'),
          samplesPassed: count('samples-passed'),
        },
        state,
      };
    });
  }
}

/** A function of its own, so that the record does not hold on to its capture. */
function withOverdraw(counts: () => Uint32Array, rest: Omit<PassRecord, 'overdraw'>): PassRecord {
  return {
    ...rest,
    get overdraw() {
      return counts();
    },
  };
}
