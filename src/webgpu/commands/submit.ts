import { fail } from '../errors.js';
import { behindTwin, type Host } from '../host.js';
import type { Converter } from '../resources/plane.js';
import type { TargetTexture } from '../resources/target-texture.js';
import { takePassesToRedraw, testedPlanes, type TestedPlane } from '../twins/depth-history.js';
import { redrawDepth } from '../twins/redraw-depth.js';
import { takeSegments } from './command-list.js';
import { addPlace, type ContentLog, type PlacesByPlane } from './content-log.js';
import { conversions, convertNow } from './conversions.js';
import { Segment } from './segment.js';
import { watchers } from './watcher.js';

type Item = Segment | GPUCommandBuffer;

function checkAlive({ isDestroyed, texture }: TargetTexture): void {
  if (isDestroyed) fail(`The texture '${texture.label}' has been destroyed`);
}

/** Lists the planes of those regions that may not be in their texture. */
function listReads(logs: readonly ContentLog[]): void {
  const written = new Set<TargetTexture>();
  for (const log of logs) {
    for (const { target, planes } of log.reads) {
      checkAlive(target);
      if (target.stalePlanes.size === 0 && !written.has(target)) continue;
      for (const plane of planes()) addPlace(log.needs, plane, 'texture');
    }
    for (const { owner } of log.needs.keys()) checkAlive(owner);
    for (const target of log.writtenTargets) checkAlive(target);
    for (const target of log.writtenTargets) written.add(target);
  }
}

/**
 * Only the device knows whether it will refuse the commands. So the present contents first go wherever
 * the commands look for them, and wherever later ones will. Most frames find them there already.
 */
function safeguard(host: Host, logs: readonly ContentLog[], converter: Converter): void {
  const after: PlacesByPlane = new Map();
  for (const { needs, written } of logs) {
    for (const [plane, places] of needs) {
      for (const place of places) {
        if (after.has(plane)) addPlace(after, plane, place);
        else plane.bring(converter, place);
      }
    }
    for (const [plane, places] of written) after.set(plane, new Set(places));
  }
  for (const [plane, places] of after) {
    // A canvas's contents last for one frame, and discarded ones are worth no copy.
    if (!host.isStrict && (plane.owner.isCanvas || plane.isDiscarded)) continue;
    for (const place of places) plane.bring(converter, place);
  }
}

function commandsOf(host: Host, { log, onSubmit, buffer }: Segment): GPUCommandBuffer[] {
  const before = conversions(host, (converter) => {
    for (const [plane, places] of log.needs)
      for (const place of places) plane.bring(converter, place);
    for (const action of onSubmit) action(converter);
  });
  for (const [plane, places] of log.written) plane.replace(places);
  return [...before, buffer as GPUCommandBuffer];
}

/** Puts a native pass on the kernels after all, if a later pass has shown that it belongs there. */
function withMovedPasses(host: Host, items: readonly Item[]): Item[] {
  const passes = items.flatMap((it) => (it instanceof Segment && it.movable) || []);
  // A pass that moves can draw an earlier one after it.
  for (const pass of passes.toReversed()) pass.mustMove();
  return items.map((item) => {
    if (!(item instanceof Segment) || !item.movable?.mustMove()) return item;
    const { movable } = item;
    const segment = new Segment(host, item.encoder.label);
    behindTwin(host, () => {
      movable.encodeOnKernels(segment);
      segment.finish();
    });
    return segment;
  });
}

/** Each goes before the item that follows its last write, when the least can have changed since. */
function testedPlanesByItem(items: readonly Item[]): TestedPlane[][] {
  const byItem = items.map((): TestedPlane[] => []);
  for (const [index, item] of items.entries()) {
    for (const tested of item instanceof Segment ? testedPlanes(item) : []) {
      const writer = items.findLastIndex(
        (it, at) => at < index && it instanceof Segment && it.log.written.has(tested.plane),
      );
      byItem[writer + 1]?.push(tested);
    }
  }
  return byItem;
}

/** The commands that remain to be submitted. Those before a redrawing of depth have been. */
function allCommands(host: Host, items: readonly Item[]): GPUCommandBuffer[] {
  const tested = host.runsNatively ? testedPlanesByItem(items) : [];
  const commands: GPUCommandBuffer[] = [];
  for (const [index, item] of items.entries()) {
    for (const plane of tested[index] ?? []) {
      const passes = takePassesToRedraw(plane);
      if (!passes) continue;
      if (commands.length > 0) host.device.queue.submit(commands.splice(0));
      redrawDepth(host, plane, passes);
    }
    commands.push(...(item instanceof Segment ? commandsOf(host, item) : [item]));
  }
  return commands;
}

/** An indirect draw that passes its index buffer draws nothing in WebGPU too, and is no error. */
async function findGpuFault({ raster }: Host): Promise<string | null> {
  const faults = await raster.readErrors();
  return faults.find(({ code }) => code !== 'indirect-draw-out-of-range')?.message ?? null;
}

export function submit(host: Host, buffers: readonly GPUCommandBuffer[]): void {
  const taken = buffers
    .map(takeSegments)
    .flatMap((it) => it ?? fail('A command buffer is invalid, or was submitted before'));
  const items = host.runsNatively ? withMovedPasses(host, taken) : taken;
  const segments = items.filter((it) => it instanceof Segment);
  const logs = segments.map(({ log }) => log);
  for (const { isDestroyed, label } of segments.flatMap((it) => [...it.querySets])) {
    if (isDestroyed && !host.isStrict) fail(`The query set '${label}' has been destroyed`);
  }
  listReads(logs);

  convertNow(host, (converter) => safeguard(host, logs, converter));
  const commands = allCommands(host, items);
  const planes = logs.flatMap(({ needs, written }) => [...needs.keys(), ...written.keys()]);
  // The browser may present a canvas after any submission.
  const presents = conversions(host, (converter) => {
    for (const plane of planes) if (plane.owner.isCanvas) plane.bring(converter, 'texture');
  });
  host.device.queue.submit([...commands, ...presents]);
  for (const plane of planes) plane.trim();
  const findFaults = (): void => {
    if (segments.some((it) => it.drawsIndirectly)) host.errors.report(findGpuFault(host));
  };
  const watcher = watchers.get(host);
  if (!watcher) return findFaults();
  watcher.afterSubmit(
    planes.some(({ owner }) => owner.isCanvas),
    findFaults,
  );
}
