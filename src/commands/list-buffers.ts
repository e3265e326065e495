// The buffers that one list of commands gets: the scratch of the size that it needs, and its own data.
import { watchAllocation } from '../gpu/allocations.js';
import { BINDING_ALIGNMENT, factsOf, type BufferRange } from '../gpu/buffers.js';
import { BUFFER_USAGE } from '../gpu/flags.js';
import { alignUp, copyWords } from '../math.js';
import { fail } from '../validation/error.js';
import type { Command, Range } from './command.js';
import { ScratchBuffer } from './scratch.js';

/**
 * The data goes into a buffer of the list's own, written once, so it does not matter when the
 * commands are submitted, or whether they are. Parameters come first in it, and then the uploads.
 */
export class ListBuffers {
  readonly data: GPUBuffer;
  readonly parameterBytes: number;
  /** Every buffer that has been resolved. */
  readonly used = new Set<GPUBuffer>();
  readonly #offsets = new Map<ArrayLike<number>, number>();
  readonly #scratchBytes = new Map<ScratchBuffer, number>();
  #dataBytes = 0;

  constructor(device: GPUDevice, commands: readonly Command[]) {
    const uploads: ArrayLike<number>[] = [];
    for (const command of commands) {
      if (command.kind === 'dispatch') {
        for (const range of command.storage) this.#reserve(range);
        if (command.parameters) this.#place(command.parameters);
      } else if (command.kind === 'draw-into-texture') {
        for (const { parameters } of command.sources) this.#place(parameters);
      } else {
        this.#reserve('rows' in command ? command.rows : command.to);
        if (command.kind === 'copy') this.#reserve(command.from);
        if (command.kind === 'upload') uploads.push(command.words);
      }
    }
    this.parameterBytes = this.#dataBytes;
    for (const words of uploads) this.#place(words);
    this.data = this.#createData(device);
    this.used.add(this.data);
  }

  offsetOf(words: ArrayLike<number> | undefined): number {
    return (words && this.#offsets.get(words)) ?? 0;
  }

  resolve(range: Range): BufferRange {
    if (!(range.buffer instanceof ScratchBuffer)) {
      this.used.add(range.buffer);
      return range as BufferRange;
    }
    const { offset, size } = range;
    const buffer = range.buffer.withAtLeast(this.#scratchBytes.get(range.buffer) ?? 0);
    this.used.add(buffer);
    return { buffer, offset, size: size === Infinity ? factsOf(buffer).size - offset : size };
  }

  #reserve({ buffer, offset, size }: Range): void {
    if (size !== Infinity && buffer instanceof ScratchBuffer)
      this.#scratchBytes.set(buffer, Math.max(this.#scratchBytes.get(buffer) ?? 0, offset + size));
  }

  #place(words: ArrayLike<number>): void {
    if (this.#offsets.has(words)) return;
    this.#offsets.set(words, this.#dataBytes);
    this.#dataBytes += alignUp(4 * words.length, BINDING_ALIGNMENT);
  }

  #createData(device: GPUDevice): GPUBuffer {
    if (this.#dataBytes > device.limits.maxBufferSize) {
      fail(
        "The pass needs more parameters than the device's maxBufferSize holds. Split it into several, or raise scratchBytes",
      );
    }
    const contents = new Uint32Array(Math.max(this.#dataBytes, BINDING_ALIGNMENT) / 4);
    this.#offsets.forEach((offset, words) =>
      Array.isArray(words)
        ? copyWords(words, contents, offset / 4)
        : contents.set(words, offset / 4),
    );
    // Not mapped at creation, which throws in Deno if the device is lost or out of memory.
    const buffer = device.createBuffer({
      label: 'fragops parameters',
      size: contents.byteLength,
      usage: BUFFER_USAGE.UNIFORM | BUFFER_USAGE.COPY_SRC | BUFFER_USAGE.COPY_DST,
    });
    return watchAllocation(device, buffer, contents);
  }
}
