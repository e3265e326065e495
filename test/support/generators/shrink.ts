/**
 * Shrinks a scene by its structure. fast-check would spend its time on single coordinates, and each
 * of its steps costs a run on the GPU.
 */
import { RESTART_INDEX } from '../../reference/geometry/assembly.js';
import type { DrawState, Topology } from '../../reference/state.js';
import { OPERATIONS_OFF, streamOf } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';

const LIST_STEPS: Partial<Record<Topology, number>> = { 'line-list': 2, 'triangle-list': 3 };

/** The list without each item in turn, then with each item made simpler. */
function* simplerLists<T>(list: readonly T[], simpler: (item: T) => Iterable<T>): Generator<T[]> {
  if (list.length > 1) for (const index of list.keys()) yield list.toSpliced(index, 1);
  for (const [index, item] of list.entries()) {
    for (const candidate of simpler(item)) yield list.with(index, candidate);
  }
}

function* simplerDraws(draw: Draw): Generator<Draw> {
  const { vertices, indices, instances = [], state = {}, uniforms = [] } = draw;
  const { topology = 'triangle-list' } = state;
  const step = LIST_STEPS[topology] ?? 1;
  if (indices && !indices.includes(RESTART_INDEX)) {
    yield { ...draw, vertices: indices.map((i) => vertices[i]!), indices: undefined };
  }
  const { length } = streamOf(draw);
  for (let first = 0; length > step && first < length; first += step) {
    yield indices
      ? { ...draw, indices: indices.toSpliced(first, step) }
      : { ...draw, vertices: vertices.toSpliced(first, step) };
  }
  if (draw.isIndirect) yield { ...draw, isIndirect: false };
  if (draw.isMultiDraw) yield { ...draw, isMultiDraw: false };
  if (draw.shadingRateImage) yield { ...draw, shadingRateImage: undefined };
  for (const fewer of simplerLists(instances, () => [])) yield { ...draw, instances: fewer };
  for (const [key, off] of Object.entries(OPERATIONS_OFF)) {
    const value = state[key as keyof DrawState];
    // Another value of static state would cost a kernel.
    const isDynamic = draw.dynamic?.some((it) => it === key);
    if (isDynamic && value && JSON.stringify(value) !== JSON.stringify(off)) {
      yield { ...draw, state: { ...state, [key]: off } };
    }
  }
  // A probe's first knob has a bit for each feature.
  const [enabled = 0, ...otherKnobs] = uniforms;
  for (let bit = 1; bit <= enabled; bit *= 2) {
    if (enabled & bit) yield { ...draw, uniforms: [enabled - bit, ...otherKnobs] };
  }
}

function* simplerPasses(pass: ScenePass): Generator<ScenePass> {
  for (const draws of simplerLists(pass.draws, simplerDraws)) yield { ...pass, draws };
  if (pass.renderArea) yield { ...pass, renderArea: undefined };
}

/** Scenes that are one step simpler, the largest steps first. */
export function* simplerScenes(scene: Scene): Generator<Scene> {
  for (const passes of simplerLists(scene.passes, simplerPasses)) yield { ...scene, passes };
}
