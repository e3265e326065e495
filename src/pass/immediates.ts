// Immediate data reaches a kernel as one more bind group, which follows the user's own.
import { BINDING_ALIGNMENT } from '../gpu/buffers.js';
import { BUFFER_USAGE } from '../gpu/flags.js';
import { alignUp } from '../math.js';
import type { BoundGroup } from '../pipeline/stage-bindings.js';
import { ResourceGroup } from '../resources/bind-group.js';
import type { GroupLayout } from '../resources/layouts.js';
import type { Owner } from '../resources/owner.js';
import { checkInteger, checkMultiple } from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';

/** The sets of values that one buffer holds. */
const SLOTS = 64;

/** The offset and the size count elements of a typed array, and bytes of anything else. */
function bytesOf(data: unknown, offset: unknown, size: unknown): Uint8Array {
  const isBuffer = /ArrayBuffer]$/.test(Object.prototype.toString.call(data));
  if (!isBuffer && !ArrayBuffer.isView(data))
    refuse('data', data, 'an ArrayBuffer or a view of one');
  const view = isBuffer ? new DataView(data as ArrayBuffer) : (data as ArrayBufferView);
  const unit = (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const first = checkInteger('dataOffset', offset ?? 0, 0, view.byteLength / unit);
  const rest = view.byteLength / unit - first;
  const count = checkInteger('dataSize', size ?? rest, 0, rest);
  return new Uint8Array(view.buffer, view.byteOffset + first * unit, count * unit);
}

/** The data of one pass. A slot is written once, so the pass may be submitted at any time. */
export class Immediates {
  readonly #owner: Owner;
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #store: { buffer: GPUBuffer; group: ResourceGroup; usedSlots: number } | undefined;
  #bound: BoundGroup | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
    this.#bytes = new Uint8Array(owner.limits.maxImmediateSize);
  }

  set(rangeOffset: unknown, data: unknown, dataOffset: unknown, dataSize: unknown): void {
    const start = checkMultiple('rangeOffset', rangeOffset, 4);
    const bytes = bytesOf(data, dataOffset, dataSize);
    const end = start + checkMultiple('The size of the data in bytes', bytes.length, 4);
    if (end > this.#bytes.length) {
      fail(`The data ends at byte ${end}, but limits.maxImmediateSize is ${this.#bytes.length}`);
    }
    this.#bytes.set(bytes, start);
    this.#bound = undefined;
  }

  /** The group that holds the present values. */
  bind(layout: GroupLayout): BoundGroup {
    if (this.#bound) return this.#bound;
    const { device } = this.#owner;
    const size = this.#bytes.length;
    const stride = alignUp(size, BINDING_ALIGNMENT);
    if (!this.#store || this.#store.usedSlots === SLOTS) {
      const label = 'fragops immediates';
      const usage = BUFFER_USAGE.UNIFORM | BUFFER_USAGE.STORAGE | BUFFER_USAGE.COPY_DST;
      const buffer = device.createBuffer({ label, size: SLOTS * stride, usage });
      const entries = layout.entries.map(({ binding }) => ({
        binding,
        resource: { buffer, size },
      }));
      const group = new ResourceGroup(this.#owner, { label, layout, entries });
      this.#store = { buffer, group, usedSlots: 0 };
    }
    const offset = stride * this.#store.usedSlots++;
    device.queue.writeBuffer(this.#store.buffer, offset, this.#bytes);
    const dynamicOffsets = layout.entries.map(() => offset);
    return (this.#bound = { group: this.#store.group, dynamicOffsets });
  }
}
