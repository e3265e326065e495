import { toInterface } from '../dictionary.js';
import { attempt, fail } from '../errors.js';
import { lazy, standIn } from '../facade.js';
import type { Host } from '../host.js';
import type { OcclusionRecord } from '../resources/query-sets.js';
import { Segment } from './segment.js';

const finishedLists = new WeakMap<GPUCommandBuffer, readonly Segment[] | 'spent'>();

/** Safari allows 1,000 command buffers that are not yet submitted. */
const MAX_SEGMENTS = 256;
/** Beyond these, a cut must be needed for a right result. */
const MAX_CHEAP_SEGMENTS = 32;

/**
 * The commands of one of the program's encoders. They are one segment, unless `submit` may have to
 * put something between two of them.
 */
export class CommandList {
  /** A pass that never ends, in which the device converts the arguments of commands that must wait. */
  readonly rehearsal = lazy(() => this.host.device.createCommandEncoder().beginComputePass());
  /** For each occlusion query that these commands write, whether the kernels do so last, if that is certain. */
  readonly querySides = new Map<OcclusionRecord, Map<number, boolean>>();
  readonly debugGroups: string[] = [];
  readonly #segments: Segment[];
  /** `'cut'` if the next command begins a new segment, so that none is left empty. */
  #lastSegment: 'empty' | 'used' | 'cut' = 'empty';
  #state: 'open' | 'locked' | 'finished' = 'open';
  #firstError: string | undefined;

  constructor(
    readonly host: Host,
    readonly label: string | undefined,
  ) {
    this.#segments = [new Segment(host, label)];
  }

  /** The native encoder that the program's passes for. */
  get firstEncoder(): GPUCommandEncoder {
    return (this.#segments[0] as Segment).encoder;
  }

  /** The one that takes the next command. */
  get segment(): Segment {
    if (this.#lastSegment === 'cut' && !this.hasFinished) this.#beginSegment();
    this.#lastSegment = 'used';
    return this.#last;
  }

  get hasFinished(): boolean {
    return this.#state === 'finished';
  }

  /** There is room for a segment between two cuts. */
  get mayCut(): boolean {
    return this.#segments.length < MAX_SEGMENTS - 1;
  }

  get cutsCheaply(): boolean {
    return this.#segments.length < MAX_CHEAP_SEGMENTS && this.#last.beforeCut.length === 0;
  }

  /** Returns whether the next command will be the first of its segment. */
  cut(): boolean {
    if (this.#lastSegment === 'used' && this.#segments.length < MAX_SEGMENTS)
      this.#lastSegment = 'cut';
    return this.#lastSegment !== 'used';
  }

  /** As in WebGPU, a fault spoils the encoder and is reported when it finishes. */
  spoil(call: string, fault: string): void {
    if (this.hasFinished) this.host.errors.report(`${call}: ${fault}`);
    else this.#firstError ??= `${call}: ${fault}`;
  }

  guard<Result>(call: string, work: () => Result): Result | undefined {
    return attempt(work, (fault) => this.spoil(call, fault));
  }

  /** For a command of the encoder itself. */
  command<Result>(call: string, work: (segment: Segment) => Result): Result | undefined {
    return this.guard(call, () => {
      this.#checkOpen();
      return work(this.segment);
    });
  }

  /** Whether the pass could begin. */
  beginPass(call: string): boolean {
    const lock = (): true => {
      this.#checkOpen();
      this.#state = 'locked';
      return true;
    };
    return this.guard(call, lock) ?? false;
  }

  endPass(): void {
    if (this.#state === 'locked') this.#state = 'open';
  }

  pushDebugGroup(label: string): void {
    this.segment.encoder.pushDebugGroup(label);
    this.debugGroups.push(label);
  }

  popDebugGroup(): void {
    this.segment.encoder.popDebugGroup();
    this.debugGroups.pop();
  }

  finish(descriptor?: GPUCommandBufferDescriptor): GPUCommandBuffer {
    const finished = this.host.errors.guard('finish', () => {
      if (this.#firstError) fail(this.#firstError);
      this.#checkOpen();
      return this.#segments.map((segment) => segment.finish(descriptor))[0];
    });
    for (const segment of this.#segments) segment.release();
    this.#state = 'finished';
    const buffer = finished ?? standIn<GPUCommandBuffer>('GPUCommandBuffer', descriptor?.label);
    finishedLists.set(buffer, finished ? this.#segments : 'spent');
    return buffer;
  }

  get #last(): Segment {
    return this.#segments.at(-1) as Segment;
  }

  #beginSegment(): void {
    const [{ encoder, beforeCut }, next] = [this.#last, new Segment(this.host, this.label)];
    for (const descriptor of beforeCut) encoder.beginRenderPass(descriptor).end();
    for (const label of this.debugGroups) {
      encoder.popDebugGroup();
      next.encoder.pushDebugGroup(label);
    }
    this.#segments.push(next);
  }

  #checkOpen(): void {
    if (this.#state === 'locked') fail('The encoder has a pass that has not ended');
    if (this.#state === 'finished') fail('The encoder has finished');
  }
}

/** Undefined if it is invalid or was taken before. One of the plain device is given back as it is. */
export function takeSegments(
  buffer: GPUCommandBuffer,
): readonly (Segment | GPUCommandBuffer)[] | undefined {
  const segments = finishedLists.get(buffer);
  if (!segments) return [toInterface(buffer, 'GPUCommandBuffer')];
  finishedLists.set(buffer, 'spent');
  return segments === 'spent' ? undefined : segments;
}
