import type { StackName } from '../options.js';

export interface EngineScene {
  /** Whether the engine needs a document, and so cannot run in Node. */
  needsPage: boolean;
  /** Why it fails today. It still runs, and its failure does not fail the benchmark. */
  knownFailure?: string;
  /**
   * A multisampled scene that fragops draws with 16 samples, and the plain device with 4 at twice the
   * width and height. The group `engines` leaves such scenes out, so that they do not flatter its mean.
   */
  supersamples?: string;
}

/** Unless it supersamples another, each has the name of a file in `common/engines/scenes`. */
export const engineScenes: Record<string, EngineScene> = {
  'three-materials': { needsPage: false },
  'three-spot-lights': { needsPage: false },
  'three-bloom': { needsPage: false },
  'three-bundles': { needsPage: false },
  'babylon-probe': { needsPage: true },
  'babylon-particles': { needsPage: true },
  'babylon-lights': { needsPage: true },
  'playcanvas-lights': { needsPage: true },
  'pixi-sprites': { needsPage: true },
  'pixi-filters': { needsPage: true },
  'three-materials-16x': { needsPage: false, supersamples: 'three-materials' },
};

export const engineSceneNames: string[] = Object.keys(engineScenes);

export function runsOn(scene: string, stack: StackName): boolean {
  return stack === 'browser' || (stack === 'dawn' && !engineScenes[scene]?.needsPage);
}
