// A vertex's record: its clip position, its other built-ins, then the varyings that the fragment
// shader reads.
import { range } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { LocationVariable } from '../wgsl/index.js';

export interface StoredVarying extends LocationVariable {
  readonly offset: number;
}

export interface VertexRecord {
  /** The member of the vertex shader's output that each word holds. */
  readonly members: readonly string[];
  readonly varyings: readonly StoredVarying[];
  /** The members of the Draw record that say where the built-ins lie. */
  readonly builtinWords: Readonly<
    Record<
      | 'viewportWord'
      | 'layerWord'
      | 'shadingRateWord'
      | 'pointSizeWord'
      | 'distancesWord'
      | 'clipDistanceCount'
      | 'distanceCount',
      number
    >
  >;
}

function componentsOf(member: string, count: number): string[] {
  return count === 1 ? [member] : range(count).map((index) => `${member}.${'xyzw'[index]}`);
}

export function vertexRecord({ vertex, fragment }: PipelineState): VertexRecord {
  const { builtins } = vertex.shader.outputs;
  const members = componentsOf('position', 4);
  const add = (added: readonly string[]): number => members.push(...added) - added.length;
  const scalar = (name: string): number => (builtins.has(name) ? add([name]) : 0);
  const elements = (name: string): string[] =>
    range(builtins.get(name) ?? 0).map((index) => `${name}[${index}]`);
  const distances = [...elements('clip_distances'), ...elements('cull_distances')];
  const builtinWords = {
    viewportWord: scalar('viewport_index'),
    layerWord: scalar('layer'),
    shadingRateWord: scalar('primitive_shading_rate'),
    pointSizeWord: scalar('point_size'),
    distancesWord: add(distances),
    clipDistanceCount: builtins.get('clip_distances') ?? 0,
    distanceCount: distances.length,
  };
  const varyings = (fragment?.shader.inputs.locations ?? []).map((input) => ({
    ...input,
    offset: add(componentsOf(`location_${input.location}`, input.components)),
  }));
  return { members, varyings, builtinWords };
}
