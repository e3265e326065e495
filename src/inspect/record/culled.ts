// The triangles over the traced pixel that made no fragment there. See shaders/inspect/find-culled.wgsl.
import type { Command } from '../../commands/command.js';
import { createStorageBuffer, wholeBuffer, type BufferRange } from '../../gpu/buffers.js';
import { alignUp, range } from '../../math.js';
import { firstOf, type ClosedBatch } from '../../plan/stages/closed-batch.js';
import { overSlots } from '../../plan/stages/geometry.js';
import type { Owner } from '../../resources/owner.js';
import { memberOffset, RECORD_WORDS, type RecordValues } from '../../templates/records.js';
import type { CulledTriangle, CulledTriangles, CullReason } from '../record-types.js';
import { CULL_REASONS, findCulledKernel } from './kernels.js';

/** The entries follow the count, and each is aligned as a vec4u. */
const ALIGNMENT = 4;
const ENTRY_WORDS = alignUp(RECORD_WORDS.CulledEntry, ALIGNMENT);

export function createCulledList({ device, limits }: Owner): BufferRange {
  const bytes = 4 * (ALIGNMENT + limits.maxTraceFragments * ENTRY_WORDS);
  return wholeBuffer(createStorageBuffer(device, 'fragops culled triangles', bytes));
}

export function findCulled(closed: ClosedBatch, list: BufferRange): Command[] {
  const kernel = findCulledKernel(closed.context.kernels);
  return closed.batch
    .runsOf('setup')
    .filter((run) => firstOf(run).call.draw.pipeline.state.primitive.shape === 'fill')
    .map((run) => overSlots(closed, run, kernel, [...closed.whole, list]));
}

function decodeEntry(entry: Uint32Array): CulledTriangle {
  const floats = new Float32Array(entry.buffer, entry.byteOffset, ENTRY_WORDS);
  const at = (member: keyof RecordValues<'CulledEntry'>): number =>
    memberOffset('CulledEntry', member);
  const positions = floats.subarray(at('positions'));
  return {
    draw: entry[at('callIndex')] as number,
    instance: entry[at('instance')] as number,
    primitive: entry[at('primitive')] as number,
    reason: CULL_REASONS[entry[at('reason')] as number] as CullReason,
    depth: floats[at('depth')] as number,
    positions: range(3).map((corner) => [...positions.subarray(4 * corner, 4 * corner + 4)]),
  };
}

export function decodeCulled(words: Uint32Array): CulledTriangles {
  const [count = 0] = words;
  const capacity = (words.length - ALIGNMENT) / ENTRY_WORDS;
  const triangles = range(Math.min(count, capacity))
    .map((index) => decodeEntry(words.subarray(ALIGNMENT + index * ENTRY_WORDS)))
    .sort((a, b) => a.draw - b.draw || a.instance - b.instance || a.primitive - b.primitive);
  return { triangles, truncated: count > capacity };
}
