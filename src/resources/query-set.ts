import type { QuerySet } from '../api/resources.js';
import { dispatch } from '../commands/command.js';
import { recordCommands } from '../commands/record.js';
import {
  bindingOf,
  createStorageBuffer,
  readRange,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { BUFFER_USAGE } from '../gpu/flags.js';
import { fixedKernel } from '../templates/fixed-kernels.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import {
  checkInteger,
  checkLabel,
  checkMembers,
  checkMultiple,
  checkOneOf,
} from '../validation/checks.js';
import { checkBuffer } from '../validation/device-objects.js';
import { refuse } from '../validation/error.js';
import { checkUpToLimit } from '../validation/limits.js';
import { OwnedObject, type Owner } from './owner.js';

const QUERY_BYTES = 8;

export class OcclusionQuerySet extends OwnedObject implements QuerySet {
  static readonly creator = 'createQuerySet';
  readonly [Symbol.toStringTag] = 'QuerySet';
  readonly type = 'occlusion';
  readonly count: number;
  readonly counts: BufferRange;

  constructor(owner: Owner, descriptor: unknown) {
    const given = checkMembers('The query set descriptor', descriptor, ['label', 'type', 'count']);
    super(owner, checkLabel(given.label));
    checkOneOf('type', given.type, ['occlusion']);
    this.count = checkUpToLimit('count', given.count, 0, owner.limits, 'maxQueries');
    const size = Math.max(this.count, 1) * QUERY_BYTES;
    this.counts = wholeBuffer(
      createStorageBuffer(owner.device, this.label || 'fragops queries', size),
    );
  }

  queryRange(first: number, count: number): BufferRange {
    return subRange(this.counts, first * QUERY_BYTES, count * QUERY_BYTES);
  }

  async read(): Promise<BigUint64Array> {
    this.checkAlive('The query set');
    const words = await readRange(this.owner.device, this.counts);
    return new BigUint64Array(words.buffer, 0, this.count);
  }

  resolve(
    encoder: GPUCommandEncoder,
    firstQuery: unknown,
    queryCount: unknown,
    destination: unknown,
    destinationOffset: unknown,
  ): void {
    const first = checkInteger('firstQuery', firstQuery, 0, this.count);
    const count = checkInteger('queryCount', queryCount, 0, this.count - first);
    const buffer = checkBuffer('destination', destination, 'COPY_DST', 'STORAGE');
    const offset = checkMultiple('destinationOffset', destinationOffset, QUERY_BYTES);
    const from = this.queryRange(first, count);
    if (offset + from.size > buffer.size) {
      refuse('destination.size', buffer.size, `at least ${offset + from.size}`);
    }
    if (count === 0) return;
    if (buffer.usage & BUFFER_USAGE.COPY_DST) {
      encoder.copyBufferToBuffer(from.buffer, from.offset, buffer, offset, from.size);
    } else {
      this.#copyInKernel(encoder, from, buffer, offset);
    }
  }

  destroy(): void {
    this.isDestroyed = true;
    this.counts.buffer.destroy();
  }

  #copyInKernel(encoder: GPUCommandEncoder, from: BufferRange, to: GPUBuffer, at: number): void {
    const [destination, destinationStart] = bindingOf({ buffer: to, offset: at, size: from.size });
    const wordCount = from.size / 4;
    const copy = encodeRecord('WordCopy', {
      sourceStart: from.offset / 4,
      destinationStart,
      wordCount,
    });
    const { device, kernels } = this.owner;
    const kernel = fixedKernel(kernels, 'copyWords');
    recordCommands(device, encoder, 'fragops resolve queries', [
      dispatch(kernel, workgroupsFor(wordCount), [destination, this.counts], copy),
    ]);
  }
}
