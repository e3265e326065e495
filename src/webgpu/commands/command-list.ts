import { attempt, fail } from '../errors.js';
import { standIn } from '../facade.js';
import type { Host } from '../host.js';
import type { TextureUse } from '../resources/target-texture.js';

/** Native commands, with the uses of textures that must be prepared before them. */
export interface Segment {
  readonly encoder: GPUCommandEncoder;
  readonly uses: Set<TextureUse>;
}

export interface FinishedList {
  readonly segments: readonly { buffer: GPUCommandBuffer; uses: Iterable<TextureUse> }[];
  readonly drawsIndirectly: boolean;
}

const finishedLists = new WeakMap<GPUCommandBuffer, FinishedList | 'spent'>();

/**
 * The commands of one of the program's encoders. Only `submit` knows where a texture's contents
 * will be, so the commands are cut into segments, between which it can put conversions.
 */
export class CommandList {
  drawsIndirectly = false;
  readonly #segments: Segment[] = [];
  readonly #debugGroups: string[] = [];
  #state: 'open' | 'locked' | 'finished' = 'open';
  #firstError: string | undefined;

  constructor(
    readonly host: Host,
    readonly label: string | undefined,
  ) {
    this.#addSegment();
  }

  get segment(): Segment {
    return this.#segments.at(-1) as Segment;
  }

  /** The segment for a command that may use textures, which follows every earlier use. */
  cut(): Segment {
    if (this.segment.uses.size > 0) this.#addSegment();
    return this.segment;
  }

  /** As in WebGPU, a fault spoils the encoder and is reported when it finishes. */
  guard<Result>(call: string, work: () => Result): Result | undefined {
    return attempt(work, (fault) => {
      if (this.#state === 'finished') this.host.errors.report(`${call}: ${fault}`);
      else this.#firstError ??= `${call}: ${fault}`;
    });
  }

  /** For a command of the encoder itself. */
  command<Result>(call: string, work: () => Result): Result | undefined {
    return this.guard(call, () => {
      this.#checkOpen();
      return work();
    });
  }

  beginPass(): void {
    this.#state = 'locked';
  }

  endPass(): void {
    if (this.#state === 'locked') this.#state = 'open';
  }

  pushDebugGroup(label: string): void {
    this.segment.encoder.pushDebugGroup(label);
    this.#debugGroups.push(label);
  }

  popDebugGroup(): void {
    this.segment.encoder.popDebugGroup();
    this.#debugGroups.pop();
  }

  finish(descriptor?: GPUCommandBufferDescriptor): GPUCommandBuffer {
    const finished = this.host.errors.guard('finish', () => {
      if (this.#firstError) fail(this.#firstError);
      this.#checkOpen();
      const segments = this.#segments.map(({ encoder, uses }) => ({
        buffer: encoder.finish(descriptor),
        uses,
      }));
      return { segments, drawsIndirectly: this.drawsIndirectly };
    });
    this.#state = 'finished';
    const buffer = finished?.segments[0]?.buffer ?? standIn<GPUCommandBuffer>(descriptor?.label);
    finishedLists.set(buffer, finished ?? 'spent');
    return buffer;
  }

  #checkOpen(): void {
    if (this.#state === 'locked') fail('The encoder has a pass that has not ended');
    if (this.#state === 'finished') fail('The encoder has finished');
  }

  #addSegment(): void {
    const encoder = this.host.device.createCommandEncoder({ label: this.label });
    for (const label of this.#debugGroups) {
      this.segment.encoder.popDebugGroup();
      encoder.pushDebugGroup(label);
    }
    this.#segments.push({ encoder, uses: new Set() });
  }
}

/** Undefined if it is invalid or was taken before. One of the plain device is a single segment. */
export function takeFinishedList(buffer: GPUCommandBuffer): FinishedList | undefined {
  const list = finishedLists.get(buffer);
  if (!list) return { segments: [{ buffer, uses: [] }], drawsIndirectly: false };
  finishedLists.set(buffer, 'spent');
  return list === 'spent' ? undefined : list;
}
