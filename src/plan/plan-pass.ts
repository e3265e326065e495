// Turns a recorded pass into a list of commands, and touches no device.
//
// The units of work are the region (context.ts), the batch (batches/batch.ts), and the piece and the
// run (batches/pieces.ts).
import type { Command } from '../commands/command.js';
import { alignUp } from '../math.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import { tileCount } from '../resources/tiled-storage.js';
import { AttachmentBindings } from './attachments/bindings.js';
import { discards, loads } from './attachments/clears.js';
import { usesTouchedTiles } from './attachments/resolve-by-copy.js';
import { attachmentResolves, textureResolves } from './attachments/resolves.js';
import { cutIntoBatches } from './batches/cut.js';
import { ALIGNED_WORDS, pendingWordsOf, tablesEnd } from './batches/memory.js';
import { choosePaths } from './calls/choose-paths.js';
import type { Engine, PassContext, PassWords } from './context.js';
import type { PassObserver } from './observer.js';
import { planRegions } from './regions.js';
import { batchStages } from './stages/batch-stages.js';

function placePassWords(
  engine: Engine,
  framebuffer: Framebuffer,
  pendingWords: number,
  traceWords: number,
): PassWords {
  const start = alignUp(tablesEnd(engine.scratch), ALIGNED_WORDS);
  const marks = usesTouchedTiles(engine, framebuffer) ? tileCount(framebuffer.extent) : 0;
  const trace = start + marks + pendingWords;
  return {
    start,
    touchedTiles: marks && start,
    pending: start + marks,
    trace,
    end: trace + traceWords,
  };
}

export function planPass(
  engine: Engine,
  pass: RecordedPass,
  observer: PassObserver | null,
): Command[] {
  const { framebuffer, queries } = pass;
  const calls = choosePaths(engine, pass);
  const regions = planRegions(engine, framebuffer, calls, observer?.tileWords ?? 0);
  const passWords = placePassWords(
    engine,
    framebuffer,
    regions.tiles * pendingWordsOf(calls),
    observer ? observer.words + regions.tiles * observer.tileWords : 0,
  );
  const context: PassContext = { ...engine, framebuffer, regions, passWords };
  const batches = cutIntoBatches(context, calls).map((batch) => batchStages(batch, observer));

  const marks = engine.scratch.words(passWords.start, passWords.trace - passWords.start);
  const zeroed = marks.size > 0 ? [...queries, marks] : queries;
  return [
    ...zeroed.map((to): Command => ({ kind: 'clear', to })),
    ...regions.spans.flatMap((region) => {
      const attachments = new AttachmentBindings(context, region);
      return [
        ...loads(context, region),
        ...(observer?.begin(region, passWords.trace) ?? []),
        ...batches.flatMap((commandsIn) => commandsIn(region, attachments)),
        ...attachments.flush(),
        ...(observer?.end(region, passWords.trace) ?? []),
        ...attachmentResolves(context, region),
      ];
    }),
    ...textureResolves(context),
    ...regions.spans.flatMap((region) => discards(context, region)),
  ];
}
