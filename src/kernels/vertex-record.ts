// A vertex's record: its clip position, then the varyings that the fragment shader reads.
import { range } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { LocationVariable } from '../wgsl/index.js';

export interface StoredVarying extends LocationVariable {
  readonly offset: number;
}

export interface VertexRecord {
  readonly words: number;
  readonly varyings: readonly StoredVarying[];
  /** The member of the vertex shader's output that each word holds. */
  readonly members: readonly string[];
}

function componentsOf(member: string, count: number): string[] {
  return count === 1 ? [member] : range(count).map((index) => `${member}.${'xyzw'[index]}`);
}

export function vertexRecord({ fragment }: PipelineState): VertexRecord {
  const members = componentsOf('position', 4);
  const varyings = (fragment?.shader.inputs.locations ?? []).map((input) => {
    const offset = members.length;
    members.push(...componentsOf(`location_${input.location}`, input.components));
    return { ...input, offset };
  });
  return { words: members.length, varyings, members };
}
