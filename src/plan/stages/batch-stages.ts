// The stages of one batch, in order.
import type { Command } from '../../commands/command.js';
import type { TileSpan } from '../../resources/tiled-storage.js';
import type { AttachmentBindings } from '../attachments/bindings.js';
import type { Batch } from '../batches/batch.js';
import type { PassObserver } from '../observer.js';
import { ClosedBatch } from './closed-batch.js';
import { fineStage } from './fine.js';
import { assemble, binLarge, clip, orderTiles, scanStipple, setUp } from './geometry.js';
import { readArguments, repeatStarts } from './indirect.js';
import { addCounts } from './queries.js';
import { rateMaps } from './rate-maps.js';
import { gatherUniforms, projectMeshes, shadeVertices } from './vertices.js';

/** Returns the batch's commands for a region. Their parameters are encoded once, and serve all. */
export function batchStages(
  open: Batch,
  observer: PassObserver | null,
): (region: TileSpan, attachments: AttachmentBindings) => Command[] {
  const batch = new ClosedBatch(open);
  const once = [...readArguments(batch), ...gatherUniforms(batch), ...rateMaps(batch)];
  const starts = repeatStarts(batch);
  const geometry = [
    ...assemble(batch),
    ...shadeVertices(batch),
    ...projectMeshes(batch),
    ...setUp(batch),
    batch.sizeDispatches,
    clip(batch),
    ...scanStipple(batch),
    binLarge(batch),
    ...orderTiles(batch),
    batch.sizeDispatches,
    ...(observer?.beforeFragments?.(batch) ?? []),
  ];
  const fine = fineStage(batch);
  const queries = addCounts(batch);
  const uploads = batch.uploads(observer?.parameters);
  return (region, attachments) => [
    ...uploads(region),
    ...once,
    ...starts.flatMap((start, repeat) => [
      ...start,
      ...geometry,
      ...fine(repeat, attachments),
      ...queries,
    ]),
  ];
}
