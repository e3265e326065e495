// An occlusion query is in the native set or in the rasterizer's, by the side of its last pass.
import { toU32, toU64 } from '../dictionary.js';
import { fail, failAsInvalid } from '../errors.js';
import { behindTwin, type Host } from '../host.js';
import { TEXTURE_USAGE } from '../flags.js';
import { bufferFor, bufferRecord, rangeSize } from '../resources/buffers.js';
import type { Converter } from '../resources/plane.js';
import { occlusionRecord, type OcclusionRecord } from '../resources/query-sets.js';
import { statisticsRecord } from '../resources/statistics-sets.js';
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

/** `isOnKernels` is undefined if the pass may yet move there. */
export function noteQuerySides(
  { querySides }: CommandList,
  set: OcclusionRecord,
  queries: readonly number[],
  isOnKernels: boolean | undefined,
): void {
  const sides = querySides.get(set) ?? new Map<number, boolean>();
  for (const query of queries) {
    if (isOnKernels === undefined) sides.delete(query);
    else sides.set(query, isOnKernels);
  }
  querySides.set(set, sides);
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
    const statistics = statisticsRecord(querySet);
    const isStatistics = (querySet.type as string) === 'pipeline-statistics';
    if (isStatistics && !statistics) failAsInvalid(querySet, 'query set');
    rangeSize(
      record,
      offset,
      QUERY_BYTES * count * (statistics?.querySet.pipelineStatistics.length ?? 1),
    );
    if (!statistics && (!set || host.hasTwins))
      encoder.resolveQuerySet(set?.twin ?? querySet, first, count, buffer, offset);
    else if (offset % RESOLVE_ALIGNMENT !== 0) {
      fail(`destinationOffset is ${offset}, but must be a multiple of ${RESOLVE_ALIGNMENT}`);
    }
    if (statistics) {
      querySets.add(statistics);
      host.raster.resolveQuerySet(encoder, statistics.querySet, first, count, buffer, offset);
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
    const sides = new Map(list.querySides.get(set));
    const end = Math.min(first + count, set.twin.count, host.raster.limits.maxQueries);
    const replace = (converter: Converter): void => {
      const isOurs = (query: number): boolean =>
        query < end && (sides.get(query) ?? set.ofKernels.has(query));
      for (let start = first, query = first; query <= end; query++) {
        if (isOurs(query)) continue;
        if (query > start) resolve(converter(), start, query);
        start = query + 1;
      }
    };
    // Only the submission is sure of the side of a query that another encoder writes.
    const knownCount = [...sides.keys()].filter((it) => it >= first && it < end).length;
    if (knownCount < count && list.cut()) list.segment.onSubmit.push(replace);
    else behindTwin(host, () => replace(() => encoder));
  });
}
