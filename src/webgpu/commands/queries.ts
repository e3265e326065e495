// An occlusion query is in the native set or in the rasterizer's, by the side of its last pass.
import { toU32, toU64 } from '../dictionary.js';
import { fail } from '../errors.js';
import { behindTwin, type Host } from '../host.js';
import { TEXTURE_USAGE } from '../flags.js';
import { bufferFor, bufferRecord, rangeSize } from '../resources/buffers.js';
import { occlusionRecord, type OcclusionRecord } from '../resources/query-sets.js';
import type { CommandList } from './command-list.js';
import type { Segment } from './segment.js';

const QUERY_BYTES = 8;
const RESOLVE_ALIGNMENT = 256;

const emptyTargets = new WeakMap<Host, GPUTextureView>();

/** Some devices wait for ever to resolve a query that no pass has written. */
function writeZeros(
  host: Host,
  encoder: GPUCommandEncoder,
  { twin }: OcclusionRecord,
  queries: readonly number[],
): void {
  const label = 'fragops empty queries';
  const usage = TEXTURE_USAGE.RENDER_ATTACHMENT;
  const view =
    emptyTargets.get(host) ??
    host.device.createTexture({ label, size: [1, 1], format: 'r8unorm', usage }).createView();
  emptyTargets.set(host, view);
  const colorAttachments = [{ view, loadOp: 'clear', storeOp: 'discard' } as const];
  const pass = encoder.beginRenderPass({ label, colorAttachments, occlusionQuerySet: twin });
  for (const query of queries) {
    pass.beginOcclusionQuery(query);
    pass.endOcclusionQuery();
  }
  pass.end();
}

/** For a pass that has ended, on a device that has passes on both sides. */
export function noteQueries(
  host: Host,
  segment: Segment,
  set: OcclusionRecord,
  queries: readonly number[],
  isOnKernels: boolean,
): void {
  if (queries.length === 0) return;
  if (isOnKernels && !host.isStrict) writeZeros(host, segment.encoder, set, queries);
  segment.onSubmit.push(() => {
    for (const query of queries) set.ofKernels[isOnKernels ? 'add' : 'delete'](query);
  });
}

export function resolveQuerySet(
  list: CommandList,
  querySet: GPUQuerySet,
  firstQuery: number,
  queryCount: number,
  destination: GPUBuffer,
  destinationOffset: number,
): void {
  const { host } = list;
  const [set, first, count] = [occlusionRecord(querySet), toU32(firstQuery), toU32(queryCount)];
  const [record, offset] = [bufferRecord(destination), toU64(destinationOffset)];
  list.command('resolveQuerySet', ({ encoder, querySets }) => {
    const buffer = bufferFor(record, 'QUERY_RESOLVE');
    rangeSize(record, offset, QUERY_BYTES * count);
    if (!set || host.hasTwins)
      encoder.resolveQuerySet(set?.twin ?? querySet, first, count, buffer, offset);
    else if (offset % RESOLVE_ALIGNMENT !== 0) {
      fail(`destinationOffset is ${offset}, but must be a multiple of ${RESOLVE_ALIGNMENT}`);
    }
    if (!set) return;
    querySets.add(set);
    const resolve = (into: GPUCommandEncoder, from: number, to: number): void =>
      host.raster.resolveQuerySet(
        into,
        set.forRendering(),
        from,
        to - from,
        buffer,
        offset + QUERY_BYTES * (from - first),
      );
    if (!host.runsNatively) return behindTwin(host, () => resolve(encoder, first, first + count));

    // The kernels' queries then replace the native ones, run by run.
    list.cut().onSubmit.push((converter) => {
      const isOurs = (query: number): boolean =>
        query >= first && query < first + count && set.ofKernels.has(query);
      for (const start of [...set.ofKernels].filter((it) => isOurs(it) && !isOurs(it - 1))) {
        let end = start;
        while (isOurs(end)) end++;
        resolve(converter(), start, end);
      }
    });
  });
}
