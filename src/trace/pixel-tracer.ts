import type { PixelTrace, TracedFragment } from '../api/trace.js';
import type { Command } from '../commands/command.js';
import type { Scratch } from '../commands/scratch.js';
import {
  createStorageBuffer,
  readRange,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { pixelWords, type UsedAttachment } from '../kernels/attachment-plan.js';
import { sum } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { TracedPixel } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { Owner } from '../resources/owner.js';
import { tileOfPixel, type TileSpan } from '../resources/tiled-storage.js';
import { RECORD_WORDS } from '../templates/records.js';
import { decodeEntry, decodePixel } from './decode-trace.js';

/** Members of the Batch record. */
export const NO_TRACE = { tracePixel: [0, 0, 0], traceEntryWords: 0, traceCapacity: 0 };

/** Those whose words follow each of the draw's entries. */
function tracedAttachments({ pipeline, variant }: DrawCall): UsedAttachment[] {
  const { bound, staged } = pipeline.fragmentPrograms(variant, 'ordered').fine.attachments;
  return [...bound, ...staged];
}

/**
 * The kernels write a trace into the scratch. The pass then copies it to a buffer of its own, behind
 * the pixel's first contents. What a fragment found is what the one before it left.
 */
export class PixelTracer {
  /** What it takes of the scratch. */
  readonly words: number;
  readonly parameters: typeof NO_TRACE;
  readonly #pass: RecordedPass;
  readonly #pixel: TracedPixel;
  readonly #device: GPUDevice;
  readonly #scratch: Scratch;
  readonly #pixelWords: number;
  readonly #result: BufferRange;

  constructor({ device, limits }: Owner, scratch: Scratch, pass: RecordedPass, pixel: TracedPixel) {
    this.#pass = pass;
    this.#pixel = pixel;
    this.#device = device;
    this.#scratch = scratch;
    this.#pixelWords = sum(pass.framebuffer.attachments.map(({ view }) => view.storage.pixelWords));
    const mostWords = pass.draws.reduce(
      (most, draw) => Math.max(most, pixelWords(tracedAttachments(draw))),
      0,
    );
    const traceEntryWords = RECORD_WORDS.TraceEntry + mostWords;
    const traceCapacity = Math.min(
      limits.maxTraceFragments,
      Math.floor(scratch.maxWords / 4 / traceEntryWords),
    );
    this.words = 1 + traceCapacity * traceEntryWords;
    const bytes = 4 * (this.#pixelWords + this.words);
    this.#result = wholeBuffer(createStorageBuffer(device, 'fragops trace', bytes));
    this.parameters = {
      tracePixel: [pixel.x, pixel.y, pixel.layer],
      traceEntryWords,
      traceCapacity,
    };
  }

  /** They follow the region's clears. */
  begin(region: TileSpan, address: number): Command[] {
    if (!this.#isIn(region)) return [];
    let end = 0;
    const copies = this.#pass.framebuffer.attachments.map(({ view }): Command => {
      const from = view.storage.pixelRange(this.#pixel.x, this.#pixel.y, this.#pixel.layer);
      end += from.size;
      return { kind: 'copy', from, to: subRange(this.#result, end - from.size, from.size) };
    });
    return [{ kind: 'clear', to: this.#scratch.words(address, 1) }, ...copies];
  }

  end(region: TileSpan, address: number): Command[] {
    const from = this.#scratch.words(address, this.words);
    const to = subRange(this.#result, 4 * this.#pixelWords, from.size);
    return this.#isIn(region) ? [{ kind: 'copy', from, to }] : [];
  }

  async read(): Promise<PixelTrace> {
    const { framebuffer, draws } = this.#pass;
    let unread = await readRange(this.#device, this.#result);
    const take = (count: number): Uint32Array => {
      const taken = unread.subarray(0, count);
      unread = unread.subarray(count);
      return taken;
    };
    const pixel = new Map(
      framebuffer.attachments.map((it) => [it.slot, take(it.view.storage.pixelWords)]),
    );
    const { traceEntryWords, traceCapacity } = this.parameters;
    const attachments = new Map(draws.map((draw) => [draw.index, tracedAttachments(draw)]));
    const [count = 0] = take(1);

    const fragments: TracedFragment[] = [];
    while (fragments.length < Math.min(count, traceCapacity)) {
      const entry = take(traceEntryWords);
      const fragment = decodeEntry(entry);
      const before = decodePixel(framebuffer, pixel);
      let offset = RECORD_WORDS.TraceEntry;
      for (const attachment of attachments.get(fragment.draw) ?? []) {
        const words = entry.subarray(offset, (offset += pixelWords([attachment])));
        // Depth with another sample count is bound but never touched.
        if (words.length === pixel.get(attachment.slot)?.length) pixel.set(attachment.slot, words);
      }
      fragments.push({ ...fragment, before, after: decodePixel(framebuffer, pixel) });
    }
    return { fragments, truncated: count > traceCapacity };
  }

  #isIn({ first, count }: TileSpan): boolean {
    const { x, y, layer } = this.#pixel;
    const tile = tileOfPixel(this.#pass.framebuffer.extent, x, y, layer);
    return tile >= first && tile < first + count;
  }
}
