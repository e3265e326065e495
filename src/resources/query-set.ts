import type { PipelineStatisticName, QuerySet, QueryType } from '../api/resources.js';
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
import { STATISTICS, workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import {
  checkInteger,
  checkLabel,
  checkList,
  checkMembers,
  checkMultiple,
  checkOneOf,
} from '../validation/checks.js';
import { checkBuffer } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';
import { checkUpToLimit } from '../validation/limits.js';
import { checkOwned, OwnedObject, type Owner } from './owner.js';

const RESULT_BYTES = 8;

/** Consecutive 64-bit results, which draws add to. */
export interface Tally {
  readonly results: BufferRange;
  readonly firstResult: number;
  readonly statistics: readonly PipelineStatisticName[];
}

function checkStatistics(type: QueryType, value: unknown): readonly PipelineStatisticName[] {
  const path = 'pipelineStatistics';
  const names = checkList(path, value ?? [], (at, name) => checkOneOf(at, name, STATISTICS));
  if (type === 'occlusion' && names.length > 0) fail(`An occlusion query set takes no ${path}`);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) fail(`${path} has '${repeated}' twice`);
  if (type === 'occlusion' || names.length > 0) return Object.freeze(names);
  return Object.freeze([...STATISTICS]);
}

export class CountingQuerySet extends OwnedObject implements QuerySet<QueryType> {
  static readonly creator = 'createQuerySet';
  readonly [Symbol.toStringTag] = 'QuerySet';
  readonly type: QueryType;
  readonly pipelineStatistics: readonly PipelineStatisticName[];
  readonly count: number;
  readonly counts: BufferRange;
  /** The results of one query. */
  readonly #statistics: readonly PipelineStatisticName[];

  constructor(owner: Owner, descriptor: unknown) {
    const given = checkMembers('The query set descriptor', descriptor, [
      'label',
      'type',
      'count',
      'pipelineStatistics',
    ]);
    super(owner, checkLabel(given.label));
    this.type = checkOneOf('type', given.type, ['occlusion', 'pipeline-statistics'] as const);
    this.pipelineStatistics = checkStatistics(this.type, given.pipelineStatistics);
    this.#statistics = this.type === 'occlusion' ? ['samples-passed'] : this.pipelineStatistics;
    this.count = checkUpToLimit('count', given.count, 0, owner.limits, 'maxQueries');
    const size = Math.max(this.count, 1) * this.#statistics.length * RESULT_BYTES;
    this.counts = wholeBuffer(
      createStorageBuffer(owner.device, this.label || 'fragops queries', size),
    );
  }

  queryRange(first: number, count: number): BufferRange {
    const bytes = this.#statistics.length * RESULT_BYTES;
    return subRange(this.counts, first * bytes, count * bytes);
  }

  tally(query: number): Tally {
    const statistics = this.#statistics;
    return { results: this.counts, firstResult: query * statistics.length, statistics };
  }

  async read(): Promise<BigUint64Array> {
    this.checkAlive('The query set');
    const words = await readRange(this.owner.device, this.counts);
    return new BigUint64Array(words.buffer, 0, this.count * this.#statistics.length);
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
    const offset = checkMultiple('destinationOffset', destinationOffset, RESULT_BYTES);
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

export function checkQuerySet(
  path: string,
  value: unknown,
  type: QueryType,
  owner: Owner,
): CountingQuerySet {
  const querySet = checkOwned(path, value, CountingQuerySet, owner);
  return querySet.type === type ? querySet : refuse(`${path}.type`, querySet.type, `'${type}'`);
}
