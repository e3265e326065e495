// The commands of one batch: its geometry, the fine dispatches of each part, and the sweep.
import { subRange, type BufferRange } from '../gpu/buffers.js';
import type { Dispatch } from '../gpu/recording.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import { BINS_HEADER_WORDS } from '../templates/kernel-code.js';
import { encodeRecord, type RecordValues } from '../templates/records.js';
import type { AttachmentBindings } from './attachment-bindings.js';
import type { BatchDispatcher } from './batch-dispatcher.js';
import type { BatchLayout } from './batch-layout.js';
import { fineDispatches, type FineDispatch } from './fine-dispatches.js';
import { geometryDispatches } from './geometry-dispatches.js';
import { rateMapDispatch } from './rate-map-dispatch.js';

function wordRange(range: BufferRange, start: number, count: number): BufferRange {
  return subRange(range, 4 * start, 4 * count);
}

/** Its tables and parameters are written once, and serve every region. */
export class BatchEncoder {
  readonly #dispatcher: BatchDispatcher;
  readonly #layout: BatchLayout;
  readonly #tables: number;
  readonly #beforeFine: readonly Dispatch[];
  readonly #fine: readonly FineDispatch[];

  /** `trace` has the members of FineDispatch for the pixel trace. */
  constructor(dispatcher: BatchDispatcher, layout: BatchLayout, trace: RecordValues) {
    this.#dispatcher = dispatcher;
    this.#layout = layout;
    this.#tables = dispatcher.context.recording.addParameters(layout.tables.words());
    const rateMaps = [...layout.places.rateMaps].map(([source, at]) =>
      rateMapDispatch(dispatcher, source, at),
    );
    this.#beforeFine = [...geometryDispatches(dispatcher, layout), ...rateMaps];
    this.#fine = fineDispatches(dispatcher, layout, trace);
  }

  encode(span: TileSpan, attachments: AttachmentBindings): void {
    const dispatcher = this.#dispatcher;
    const { recording, scratch, framebuffer } = dispatcher.context;
    const { geometry, bins } = dispatcher.buffers;
    const { header, tables, parts, unsweptWords, listCount } = this.#layout;
    const region = { regionFirstTile: span.first, regionTileCount: span.count };
    const batch = encodeRecord('Batch', { ...header, ...region });
    recording.upload(recording.addParameters(batch), wordRange(geometry, 0, batch.length));
    recording.upload(this.#tables, wordRange(geometry, tables.start, tables.end - tables.start));

    for (const dispatch of this.#beforeFine) recording.dispatch(dispatch);
    for (const { dispatch, plan } of this.#fine)
      recording.dispatch({
        ...dispatch,
        storage: [...dispatch.storage, ...attachments.bind(plan)],
      });
    if (framebuffer.querySet && parts.some(({ call }) => call.query !== null)) {
      recording.dispatch(dispatcher.of('addSampleCounts', 1, [framebuffer.querySet.counts]));
    }

    recording.dispatch(
      dispatcher.of('sweep', dispatcher.sizeOfList(listCount), [
        scratch.status,
        scratch.touchedTiles,
      ]),
    );
    recording.clear(wordRange(bins, 0, BINS_HEADER_WORDS));
    recording.clear(wordRange(bins, BINS_HEADER_WORDS + unsweptWords.start, unsweptWords.count));
  }
}
