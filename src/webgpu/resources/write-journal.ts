// What small buffers held a short while ago, so that a submitted pass can be drawn again.
import { toBytes } from '../dictionary.js';
import { BUFFER_USAGE } from '../flags.js';

const { COPY_DST, INDEX, INDIRECT, QUERY_RESOLVE, STORAGE, UNIFORM, VERTEX } = BUFFER_USAGE;

const MAX_BUFFER_BYTES = 2 ** 16;
/** When the journal passes either, it drops its older half. */
const MAX_WRITES = 2 ** 12;
const MAX_BYTES = 2 ** 22;

interface Tracked {
  readonly size: number;
  /** Unknown from a mapping at creation until a write replaces it all. */
  contents: Uint8Array | 'zeros' | 'unknown';
}

interface Write {
  readonly buffer: Tracked;
  readonly offset: number;
  readonly before: Uint8Array | undefined;
}

function bytesOf({ size, contents }: Tracked): Uint8Array | undefined {
  if (contents === 'unknown') return undefined;
  return contents === 'zeros' ? new Uint8Array(size) : contents;
}

/** It follows the buffers that a draw can read and that only `writeBuffer` changes. */
export class WriteJournal {
  readonly #buffers = new WeakMap<GPUBuffer, Tracked>();
  readonly #writes: Write[] = [];
  #droppedWrites = 0;
  #bytes = 0;

  /** Counts the writes so far. */
  get time(): number {
    return this.#droppedWrites + this.#writes.length;
  }

  track(native: GPUBuffer, { size, usage, mappedAtCreation }: GPUBufferDescriptor): void {
    const isDrawInput = usage & (INDEX | INDIRECT | UNIFORM | VERTEX);
    const writers = usage & (COPY_DST | QUERY_RESOLVE | STORAGE);
    if (!isDrawInput || writers !== COPY_DST || size > MAX_BUFFER_BYTES) return;
    this.#buffers.set(native, { size, contents: mappedAtCreation ? 'unknown' : 'zeros' });
  }

  /** For a buffer that an encoder may write. */
  untrack(native: GPUBuffer): void {
    this.#buffers.delete(native);
  }

  note(native: GPUBuffer, offset: number, ...data: Parameters<typeof toBytes>): void {
    const buffer = this.#buffers.get(native);
    if (!buffer) return;
    const bytes = toBytes(...data);
    const end = offset + bytes.length;
    // The device has refused such a write.
    if (offset % 4 !== 0 || end > buffer.size) return;
    const contents = bytesOf(buffer);
    if (!contents && bytes.length < buffer.size) return;
    this.#writes.push({ buffer, offset, before: contents?.slice(offset, end) });
    this.#bytes += contents ? bytes.length : 0;
    contents?.set(bytes, offset);
    buffer.contents = contents ?? bytes.slice();
    if (this.#writes.length > MAX_WRITES || this.#bytes > MAX_BYTES) this.#dropOlderHalf();
  }

  /** Undefined if the journal cannot tell. */
  contentsAt(native: GPUBuffer, time: number): Uint8Array<ArrayBuffer> | undefined {
    const buffer = this.#buffers.get(native);
    if (!buffer || time < this.#droppedWrites) return undefined;
    const contents = bytesOf(buffer)?.slice();
    const later = this.#writes.slice(time - this.#droppedWrites);
    for (const { offset, before } of later.filter((it) => it.buffer === buffer).reverse()) {
      if (!before) return undefined;
      contents?.set(before, offset);
    }
    return contents;
  }

  #dropOlderHalf(): void {
    const dropped = this.#writes.splice(0, this.#writes.length >> 1);
    this.#droppedWrites += dropped.length;
    for (const { before } of dropped) this.#bytes -= before?.length ?? 0;
  }
}
