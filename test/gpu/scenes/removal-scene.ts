import type { DrawState } from '../../reference/state.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { removing } from './shaders.js';

export const SIZE: Size = [32, 32];
export const SAMPLES = 4;

interface Removal {
  earlyFragmentTests: boolean;
  /** One of `REMOVALS`. Default: none. */
  removal?: number;
  /** Applies it to every second column, and so on. Default 1. */
  step?: number;
  state?: Partial<DrawState>;
}

/** Covers an image of depth 0.5 with white at depth 0.25, inside a query. */
export function drawWithRemoval(device: GPUDevice, options: Removal) {
  const { earlyFragmentTests, removal = 0, step = 1, state } = options;
  return drawPass(device, {
    size: SIZE,
    storageWords: 1024,
    colors: [{ format: 'r8unorm', sampleCount: SAMPLES }],
    depthStencil: { format: 'depth32float-stencil8', sampleCount: SAMPLES, clearDepth: 0.5 },
    draws: [
      {
        vertices: fullCover({ depth: 0.25 }),
        fragment: removing({ earlyFragmentTests }),
        uniforms: [removal, step],
        state: { alphaToCoverage: true, depthTest: { compare: 'less', write: true }, ...state },
        dynamic: ['sampleMask', 'depthBounds', 'stencilTest', 'depthTest'],
        query: 0,
      },
    ],
  });
}
