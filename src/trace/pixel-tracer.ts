import type { PixelTrace } from '../api/trace.js';
import type { Command } from '../commands/command.js';
import type { Scratch } from '../commands/scratch.js';
import {
  createStorageBuffer,
  readRange,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { sum } from '../math.js';
import type { TracedPixel } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { Owner } from '../resources/owner.js';
import { tileOfPixel, type TileSpan } from '../resources/tiled-storage.js';
import { RECORD_WORDS } from '../templates/records.js';
import { decodeFragments, entryWordsOf } from './decode-trace.js';

/** Members of the Batch record. */
export const NO_TRACE = { tracePixel: [0, 0, 0], traceEntryWords: 0, traceCapacity: 0 };
export type TraceParameters = typeof NO_TRACE;

/**
 * The kernels write a trace into the scratch. The pass then copies it to a buffer of its own, behind
 * the pixel's first contents.
 */
export class PixelTracer {
  /** What it takes of the scratch. */
  readonly words: number;
  readonly tileWords = 0;
  readonly parameters: TraceParameters;
  readonly result: BufferRange;
  readonly #pass: RecordedPass;
  readonly #pixel: TracedPixel;
  readonly #device: GPUDevice;
  readonly #scratch: Scratch;
  readonly #pixelWords: number;

  constructor({ device, limits }: Owner, scratch: Scratch, pass: RecordedPass, pixel: TracedPixel) {
    this.#pass = pass;
    this.#pixel = pixel;
    this.#device = device;
    this.#scratch = scratch;
    this.#pixelWords = sum(pass.framebuffer.attachments.map(({ view }) => view.storage.pixelWords));
    const traceEntryWords = [...new Map(pass.draws.map((it) => [it.pipeline, it])).values()].reduce(
      (most, draw) => Math.max(most, entryWordsOf(draw)),
      RECORD_WORDS.TraceEntry,
    );
    const traceCapacity = Math.min(
      limits.maxTraceFragments,
      Math.floor(scratch.maxWords / 4 / traceEntryWords),
    );
    this.words = 1 + traceCapacity * traceEntryWords;
    const bytes = 4 * (this.#pixelWords + this.words);
    this.result = wholeBuffer(createStorageBuffer(device, 'fragops trace', bytes));
    this.parameters = {
      tracePixel: [pixel.x, pixel.y, pixel.layer],
      traceEntryWords,
      traceCapacity,
    };
  }

  begin(region: TileSpan, address: number): Command[] {
    if (!this.#isIn(region)) return [];
    let end = 0;
    const copies = this.#pass.framebuffer.attachments.map(({ view }): Command => {
      const from = view.storage.pixelRange(this.#pixel.x, this.#pixel.y, this.#pixel.layer);
      end += from.size;
      return { kind: 'copy', from, to: subRange(this.result, end - from.size, from.size) };
    });
    return [{ kind: 'clear', to: this.#scratch.words(address, 1) }, ...copies];
  }

  end(region: TileSpan, address: number): Command[] {
    return this.#isIn(region) ? [this.copyEntries(address)] : [];
  }

  copyEntries(address: number): Command {
    const from = this.#scratch.words(address, this.words);
    return { kind: 'copy', from, to: subRange(this.result, 4 * this.#pixelWords, from.size) };
  }

  async read(): Promise<PixelTrace> {
    const { traceEntryWords, traceCapacity } = this.parameters;
    const words = await readRange(this.#device, this.result);
    const count = words[this.#pixelWords] as number;
    const entries = Array.from({ length: Math.min(count, traceCapacity) }, (_, index) =>
      words.subarray(this.#pixelWords + 1 + index * traceEntryWords),
    );
    return {
      fragments: decodeFragments(this.#pass, words, entries),
      truncated: count > traceCapacity,
    };
  }

  #isIn({ first, count }: TileSpan): boolean {
    const { x, y, layer } = this.#pixel;
    const tile = tileOfPixel(this.#pass.framebuffer.extent, x, y, layer);
    return tile >= first && tile < first + count;
  }
}
