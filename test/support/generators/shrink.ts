/**
 * Shrinks a scene by its structure. fast-check would spend its time on single coordinates, and each
 * of its steps costs a run on the GPU.
 */
import type { DrawState } from '../../reference/state.js';
import { OPERATIONS_OFF } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';

/** The list without each item in turn, then with each item made simpler. */
function* simplerLists<T>(list: readonly T[], simpler: (item: T) => Iterable<T>): Generator<T[]> {
  if (list.length > 1) for (const index of list.keys()) yield list.toSpliced(index, 1);
  for (const [index, item] of list.entries()) {
    for (const candidate of simpler(item)) yield list.with(index, candidate);
  }
}

function* simplerDraws(draw: Draw): Generator<Draw> {
  const { vertices, indices, instances = [], state = {}, uniforms = [] } = draw;
  if (indices) yield { ...draw, vertices: indices.map((i) => vertices[i]!), indices: undefined };
  for (let first = 0; !indices && vertices.length > 3 && first < vertices.length; first += 3) {
    yield { ...draw, vertices: vertices.toSpliced(first, 3) };
  }
  for (const fewer of simplerLists(instances, () => [])) yield { ...draw, instances: fewer };
  for (const [key, off] of Object.entries(OPERATIONS_OFF)) {
    const value = state[key as keyof DrawState];
    if (value && JSON.stringify(value) !== JSON.stringify(off)) {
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
