// The dispatches of one batch: assemble, shade vertices, set up, clip, bin, draw each part, sweep.
import { subRange, type BufferRange } from '../gpu/buffers.js';
import type { Dispatch } from '../gpu/recording.js';
import { encodeDrawState } from '../kernels/draw-state-record.js';
import { fixedKernel } from '../kernels/fixed-kernels.js';
import { WORKGROUP_SIZE } from '../limits.js';
import { stagesVertices } from '../pass/draw-call.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import {
  BINS_HEADER_WORDS,
  CLIP_LIST,
  LARGE_LIST,
  workgroupsFor,
} from '../templates/kernel-code.js';
import { encodeRecord, type RecordName, type RecordValues } from '../templates/records.js';
import type { AttachmentBindings } from './attachment-bindings.js';
import type { BatchLayout, PlacedPart, PlacedVertexRun } from './batch-layout.js';
import { CORNERS } from './batches.js';
import type { BatchBuffers, PassContext } from './pass-context.js';
import { DISPATCH_SIZE_BYTES } from './scratch.js';

/** Below this, idle threads cost less than an indirect dispatch does. */
const MAX_DIRECT_THREADS = 4 * WORKGROUP_SIZE;

function wordRange(range: BufferRange, start: number, count: number): BufferRange {
  return subRange(range, 4 * start, 4 * count);
}

/** Its tables and parameters are written once, and serve every region. */
export class BatchEncoder {
  readonly #context: PassContext;
  readonly #buffers: BatchBuffers;
  readonly #layout: BatchLayout;
  readonly #tables: number;
  readonly #geometryStage: readonly Dispatch[];
  readonly #fineParameters: readonly number[];

  /** `trace` has the members of FineDispatch for the pixel trace. */
  constructor(
    context: PassContext,
    buffers: BatchBuffers,
    layout: BatchLayout,
    trace: RecordValues,
  ) {
    this.#context = context;
    this.#buffers = buffers;
    this.#layout = layout;
    this.#tables = context.recording.addParameters(layout.tables.words());
    this.#geometryStage = this.#geometryDispatches();
    this.#fineParameters = layout.parts.map(({ call, address, tables }) =>
      this.#parameters('FineDispatch', {
        ...trace,
        state: encodeDrawState(call.pipeline.state, call.state),
        part: address,
        discardRectangles: tables.discardRectangles,
        coverageModulationTable: tables.coverageModulationTable,
        zero: 0,
      }),
    );
  }

  encode(span: TileSpan, attachments: AttachmentBindings): void {
    const { recording, scratch, framebuffer } = this.#context;
    const { geometry, bins } = this.#buffers;
    const { header, tables, parts, vertexKeys, listCount } = this.#layout;
    const region = { regionFirstTile: span.first, regionTileCount: span.count };
    const batch = encodeRecord('Batch', { ...header, ...region });
    recording.upload(recording.addParameters(batch), wordRange(geometry, 0, batch.length));
    recording.upload(this.#tables, wordRange(geometry, tables.start, tables.end - tables.start));

    for (const dispatch of this.#geometryStage) recording.dispatch(dispatch);
    parts.forEach((part, index) => recording.dispatch(this.#fine(part, index, attachments)));
    if (framebuffer.querySet && parts.some(({ call }) => call.query !== null)) {
      recording.dispatch(this.#fixed('addSampleCounts', 1, framebuffer.querySet.counts));
    }

    recording.dispatch(this.#fixed('sweep', this.#sizeOfList(listCount), scratch.status));
    recording.clear(wordRange(bins, 0, BINS_HEADER_WORDS));
    recording.clear(wordRange(bins, BINS_HEADER_WORDS + vertexKeys.start, vertexKeys.count));
  }

  #geometryDispatches(): Dispatch[] {
    const { assemblies, vertexRuns, threadCount } = this.#layout;
    const { scratch } = this.#context;
    const sizeDispatches = this.#fixed('sizeDispatches', 1, scratch.dispatchSizes);
    const assemble = assemblies.map(({ indices = scratch.noIndices, firstThread, endThread }) => ({
      ...this.#fixed('assemble', workgroupsFor(endThread - firstThread), indices),
      parameters: this.#parameters('Assembly', { firstThread, endThread }),
    }));
    const shade = vertexRuns.flatMap((run) => this.#vertexDispatches(run));
    return [
      ...assemble,
      ...(shade.some(({ size }) => typeof size !== 'number') ? [sizeDispatches] : []),
      ...shade,
      this.#fixed('setup', workgroupsFor(threadCount)),
      sizeDispatches,
      this.#fixed('clip', this.#sizeOfList(CLIP_LIST)),
      sizeDispatches,
      this.#fixed('binLarge', this.#sizeOfList(LARGE_LIST)),
      sizeDispatches,
    ];
  }

  #vertexDispatches(run: PlacedVertexRun): Dispatch[] {
    const { call, listIndex, list, fetchTables } = run;
    const corners = CORNERS * run.slotCount;
    const size =
      corners <= MAX_DIRECT_THREADS ? workgroupsFor(corners) : this.#sizeOfList(listIndex);
    const staged = stagesVertices(call);
    const fetches = (staged ? call.pipeline.fetchedBuffers : []).flatMap((fetched, buffer) => {
      const windows = call.vertexSources[buffer]?.windows ?? [];
      return windows.map((window) => ({
        ...this.#fixed('fetch', size, window),
        parameters: this.#parameters('Fetch', {
          listIndex,
          list,
          buffer,
          stride: fetched.layout.stride,
          perInstance: fetched.layout.perInstance,
          windowOffset: window.offset - (windows[0]?.offset ?? 0),
          words: fetchTables[buffer] as number,
          wordCount: fetched.words.length,
          destination: fetched.stagedAt,
        }),
      }));
    });
    const vertexBuffers = staged ? [] : call.vertexSources.flatMap(({ windows }) => windows);
    const shade: Dispatch = {
      kernel: call.pipeline.vertexKernel(staged),
      parameters: this.#parameters('VertexRun', { listIndex, list, zero: 0 }),
      storage: this.#storage(vertexBuffers),
      user: call.bindings.vertex,
      size,
    };
    return [...fetches, shade];
  }

  #fine({ call, listIndex }: PlacedPart, index: number, attachments: AttachmentBindings): Dispatch {
    const variant = {
      countsSamples: call.query !== null,
      trace: !!this.#context.framebuffer.trace,
    };
    return {
      kernel: call.pipeline.fineKernel(variant),
      parameters: this.#fineParameters[index] as number,
      storage: this.#storage(attachments.bind(call.pipeline.fine.attachments)),
      user: call.bindings.fragment,
      size: this.#sizeOfList(listIndex),
    };
  }

  #fixed(
    name: Parameters<typeof fixedKernel>[1],
    size: Dispatch['size'],
    ...more: BufferRange[]
  ): Dispatch {
    return { kernel: fixedKernel(this.#context.kernels, name), storage: this.#storage(more), size };
  }

  #storage(more: readonly BufferRange[]): BufferRange[] {
    return [this.#buffers.geometry, this.#buffers.bins, ...more];
  }

  #parameters(record: RecordName, values: RecordValues): number {
    return this.#context.recording.addParameters(encodeRecord(record, values));
  }

  #sizeOfList(listIndex: number): BufferRange {
    const { dispatchSizes } = this.#context.scratch;
    return subRange(dispatchSizes, listIndex * DISPATCH_SIZE_BYTES, DISPATCH_SIZE_BYTES);
  }
}
