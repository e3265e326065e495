import type { PixelTrace, TracedFragment } from '../api/trace.js';
import {
  createStorageBuffer,
  readRange,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import type { Recording } from '../gpu/recording.js';
import { pixelWords } from '../kernels/attachment-plan.js';
import { alignUp, sum } from '../math.js';
import type { TracedPixel } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { Owner } from '../resources/owner.js';
import { tileOfPixel, type TileSpan } from '../resources/tiled-storage.js';
import { recordLayout, type RecordValues } from '../templates/records.js';
import { decodeEntry, decodePixel } from './decode-trace.js';

export const NO_TRACE: RecordValues = {
  trace: 0,
  tracePixel: [0, 0, 0],
  traceEntryWords: 0,
  traceCapacity: 0,
};

/**
 * The kernels write a trace into `geometry`. The pass then copies it to a buffer of its own, behind
 * the pixel's first contents. What a fragment found is what the one before it left.
 */
export class TraceRecorder {
  /** What it takes of `geometry`: a multiple of four. */
  readonly words: number;
  /** For FineDispatch. */
  readonly parameters: RecordValues;
  readonly #pass: RecordedPass;
  readonly #pixel: TracedPixel;
  readonly #device: GPUDevice;
  readonly #address: number;
  readonly #entryWords: number;
  readonly #capacity: number;
  readonly #pixelWords: number;
  readonly #result: BufferRange;

  constructor(
    { device, limits }: Owner,
    pass: RecordedPass,
    pixel: TracedPixel,
    room: { readonly address: number; readonly words: number },
  ) {
    this.#pass = pass;
    this.#pixel = pixel;
    this.#device = device;
    this.#address = room.address;
    this.#pixelWords = sum(pass.framebuffer.attachments.map(({ view }) => view.storage.pixelWords));
    const mostWords = pass.draws.reduce((most, { fine }) => {
      const { bound, staged } = fine.attachments;
      return Math.max(most, pixelWords([...bound, ...staged]));
    }, 0);
    this.#entryWords = recordLayout('TraceEntry').words + mostWords;
    this.#capacity = Math.min(limits.maxTraceFragments, Math.floor(room.words / this.#entryWords));
    this.words = alignUp(1 + this.#capacity * this.#entryWords, 4);
    const bytes = 4 * (this.#pixelWords + this.words);
    this.#result = wholeBuffer(createStorageBuffer(device, 'fragops trace', bytes));
    this.parameters = {
      trace: room.address,
      tracePixel: [pixel.x, pixel.y, pixel.layer],
      traceEntryWords: this.#entryWords,
      traceCapacity: this.#capacity,
    };
  }

  isIn({ first, count }: TileSpan): boolean {
    const { x, y, layer } = this.#pixel;
    const tile = tileOfPixel(this.#pass.framebuffer.extent, x, y, layer);
    return tile >= first && tile < first + count;
  }

  /** Call it after the clears of the pixel's region. */
  begin(recording: Recording, geometry: BufferRange): void {
    recording.clear(subRange(geometry, 4 * this.#address, 4));
    let offset = 0;
    for (const { view } of this.#pass.framebuffer.attachments) {
      const pixel = view.storage.pixelRange(this.#pixel.x, this.#pixel.y, this.#pixel.layer);
      recording.copy(pixel, subRange(this.#result, offset, pixel.size));
      offset += pixel.size;
    }
  }

  end(recording: Recording, geometry: BufferRange): void {
    const entries = subRange(geometry, 4 * this.#address, 4 * this.words);
    recording.copy(entries, subRange(this.#result, 4 * this.#pixelWords, entries.size));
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
    const plans = new Map(draws.map(({ index, fine }) => [index, fine.attachments]));
    const [count = 0] = take(1);

    const fragments: TracedFragment[] = [];
    while (fragments.length < Math.min(count, this.#capacity)) {
      const entry = take(this.#entryWords);
      const fragment = decodeEntry(entry);
      const before = decodePixel(framebuffer, pixel);
      const { bound = [], staged = [] } = plans.get(fragment.draw) ?? {};
      let offset = recordLayout('TraceEntry').words;
      for (const attachment of [...bound, ...staged]) {
        const words = entry.subarray(offset, (offset += pixelWords([attachment])));
        // Depth with another sample count is bound but never touched.
        if (words.length === pixel.get(attachment.slot)?.length) pixel.set(attachment.slot, words);
      }
      fragments.push({ ...fragment, before, after: decodePixel(framebuffer, pixel) });
    }
    return { fragments, truncated: count > this.#capacity };
  }
}
