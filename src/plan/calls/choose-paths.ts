// Chooses the kernels that each draw call takes. Every choice gives the same bytes.
import type { Kernel } from '../../gpu/kernel.js';
import { isObserved } from '../../kernels/fine-features.js';
import { allowsShading, type Shading } from '../../kernels/hidden-fragments.js';
import { stagesVertices, type DrawCall } from '../../pass/draw-call.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import type { RecordedPass } from '../../pass/render-pass.js';
import {
  kernelsOf,
  type FragmentPrograms,
  type GeometryKernels,
} from '../../pipeline/render-pipeline.js';
import type { DrawState } from '../../state/draw-state.js';
import { PROJECTION_WORDS } from '../../templates/kernel-code.js';
import type { Engine } from '../context.js';
import { encodeState, type EncodedState } from '../state/encoded-state.js';
import { geometryKernelsOf, meshOf, type Mesh } from './mesh-path.js';
import { tableUniforms, type UniformTable } from './uniform-tables.js';

export interface PlannedCall extends FragmentPrograms {
  readonly draw: DrawCall;
  readonly state: EncodedState;
  readonly mesh: Mesh | null;
  readonly geometry: GeometryKernels;
  readonly vertexKernel: Kernel;
  /** The size of a vertex's record. */
  readonly vertexWords: number;
  readonly vertexTable: UniformTable | undefined;
  readonly fragmentTable: UniformTable | undefined;
}

function shadingOf({ densityMap }: Framebuffer, { pipeline, state, variant }: DrawCall): Shading {
  const { usualShading, bestShading: best } = pipeline;
  if (isObserved(variant) || densityMap) return 'ordered';
  if (usualShading === best) return best;
  const isAllowed = allowsShading(pipeline.state, state, best);
  return isAllowed && pipeline.mayUse(kernelsOf(pipeline.fragmentPrograms(variant, best)))
    ? best
    : 'ordered';
}

export function choosePaths({ settings, scratch }: Engine, pass: RecordedPass): PlannedCall[] {
  const { draws, framebuffer } = pass;
  const { fastPaths } = settings;
  const shadings = draws.map((draw) => shadingOf(framebuffer, draw));
  const vertexTables = fastPaths ? tableUniforms(draws, shadings, 'vertex') : [];
  const fragmentTables = fastPaths ? tableUniforms(draws, shadings, 'fragment') : [];
  const states = new Map<DrawState, EncodedState>();
  return draws.map((draw, index) => {
    const { pipeline } = draw;
    const vertexTable = vertexTables[index];
    const fragmentTable = fragmentTables[index];
    const mesh = fastPaths && !vertexTable ? meshOf(framebuffer, draw, scratch.maxWords) : null;
    const shading = shadings[index] as Shading;
    const { fine, shade } = pipeline.fragmentPrograms(draw.variant, shading, fragmentTable?.tabled);
    const state = states.get(draw.state) ?? encodeState(framebuffer, draw, fine.features);
    states.set(draw.state, state);
    const staged = stagesVertices(draw);
    return {
      draw,
      state,
      mesh,
      geometry: mesh ? pipeline.meshKernels() : geometryKernelsOf(framebuffer, draw),
      vertexKernel: pipeline.vertexKernel({ staged, tabled: vertexTable?.tabled ?? [] }),
      vertexWords: pipeline.vertexWords(staged) + (mesh ? PROJECTION_WORDS : 0),
      vertexTable,
      fragmentTable,
      fine,
      shade,
    };
  });
}
