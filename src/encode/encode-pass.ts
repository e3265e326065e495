// Turns a recorded pass into commands: for each region, its clears, every batch, and its resolves.
import { maxBindingBytes, subRange } from '../gpu/buffers.js';
import { Recording } from '../gpu/recording.js';
import { alignUp } from '../math.js';
import type { PassEncoder, RecordedPass } from '../pass/render-pass.js';
import type { Owner } from '../resources/owner.js';
import { tileCount } from '../resources/tiled-storage.js';
import { BINS_HEADER_WORDS } from '../templates/kernel-code.js';
import { recordLayout } from '../templates/records.js';
import { AttachmentBindings } from './attachment-bindings.js';
import { BatchDispatcher } from './batch-dispatcher.js';
import { BatchLayout } from './batch-layout.js';
import { planBatches } from './batches.js';
import { recordDiscards, recordLoads } from './clears.js';
import { BatchEncoder } from './encode-batch.js';
import type { BatchBuffers, PassContext } from './pass-context.js';
import { planCalls } from './planned-call.js';
import { planRegions } from './regions.js';
import { recordAttachmentResolves, recordTextureResolves } from './resolves.js';
import type { Scratch } from './scratch.js';
import { NO_TRACE, TraceRecorder } from './trace-recorder.js';
import type { Settings } from './tuning.js';

export interface Engine {
  readonly owner: Owner;
  readonly scratch: Scratch;
  readonly settings: Settings;
}

const CARRY_WORDS = 4;

/** `geometry` holds the Batch record, the scans' carry, any trace, and then the batch. */
function carryAddress(): number {
  return alignUp(recordLayout('Batch').words, 4);
}

function planDraws(
  { owner, scratch, settings }: Engine,
  context: PassContext,
  pass: RecordedPass,
  start: number,
): { layouts: BatchLayout[]; buffers: BatchBuffers } {
  const { framebuffer } = pass;
  const geometryWords = scratch.geometry.maxWords - start;
  const batches = planBatches(planCalls(pass, settings.fastPaths, geometryWords), {
    geometryWords,
    binWords: scratch.bins.maxWords - BINS_HEADER_WORDS,
    regionTiles: context.regions.tiles,
    bindingBytes: maxBindingBytes(owner.device),
  });
  const most = (words: 'geometryWords' | 'binWords'): number =>
    batches.reduce((largest, batch) => Math.max(largest, batch[words]), 0);
  return {
    layouts: batches.map(
      (batch, index) =>
        new BatchLayout(batch, {
          framebuffer,
          settings,
          start,
          carry: carryAddress(),
          previous: batches[index - 1],
        }),
    ),
    buffers: {
      geometry: scratch.geometry.withAtLeast(4 * (start + most('geometryWords'))),
      bins: scratch.bins.withAtLeast(4 * (BINS_HEADER_WORDS + most('binWords'))),
    },
  };
}

export function encodePass(
  engine: Engine,
  encoder: GPUCommandEncoder,
  pass: RecordedPass,
): ReturnType<PassEncoder> {
  const { owner, scratch, settings } = engine;
  const { framebuffer, queries } = pass;
  const recording = new Recording(owner.device, framebuffer.label || 'fragops pass');
  const regions = planRegions(pass, scratch, settings.regionTiles);
  const context: PassContext = {
    recording,
    kernels: owner.kernels,
    scratch,
    settings,
    framebuffer,
    regions,
  };

  const address = carryAddress() + CARRY_WORDS;
  const room = { address, words: scratch.geometry.maxWords / 2 };
  const trace = framebuffer.trace && new TraceRecorder(owner, pass, framebuffer.trace, room);
  const { layouts, buffers } = planDraws(engine, context, pass, address + (trace?.words ?? 0));
  const dispatcher = new BatchDispatcher(context, buffers);
  const traceParameters = trace?.parameters ?? NO_TRACE;
  const batches = layouts.map((layout) => new BatchEncoder(dispatcher, layout, traceParameters));

  for (const query of queries) {
    if (framebuffer.querySet) recording.clear(framebuffer.querySet.queryRange(query, 1));
  }
  const markedBytes = Math.min(4 * tileCount(framebuffer.extent), scratch.touchedTiles.size);
  recording.clear(subRange(scratch.touchedTiles, 0, markedBytes));
  for (const span of regions.spans) {
    recordLoads(context, span);
    if (trace?.isIn(span)) trace.begin(recording, buffers.geometry);
    const attachments = new AttachmentBindings(context, span);
    for (const batch of batches) batch.encode(span, attachments);
    attachments.flush();
    if (trace?.isIn(span)) trace.end(recording, buffers.geometry);
    recordAttachmentResolves(context, span);
  }
  recordTextureResolves(context);
  for (const span of regions.spans) recordDiscards(context, span);
  recording.encode(encoder);
  return trace ? () => trace.read() : undefined;
}
