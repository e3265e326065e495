// The opening through which `fragops/inspect` sees what a wrapped device draws.
import type { RenderPass } from '../../index.js';
import type { Host } from '../host.js';
import type { DrawTarget } from './draw-target.js';
import type { PassViews } from './pass-descriptor.js';
import type { Segment } from './segment.js';

export interface WatchedPass {
  readonly views: PassViews;
  readonly segment: Segment;
  /** The encoder's. */
  readonly debugGroups: readonly string[];
}

export interface Watcher {
  /** For a pass that has ended and would run natively: whether it must go to the kernels instead. */
  takes(pass: WatchedPass, replay: (target: DrawTarget) => void): boolean;
  /** Comes before the first command. */
  beginOnKernels(pass: WatchedPass, kernels: RenderPass): void;
  /** It must call `findFaults`, which maps a buffer, once the submission has reached the device. */
  afterSubmit(usesCanvas: boolean, findFaults: () => void): void;
}

export const watchers = new WeakMap<Host, Watcher>();
