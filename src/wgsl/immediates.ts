// `var<immediate>`, which a kernel binds as one more buffer of the user's.
import type { MemoryType } from './semantics/types.js';
import type { ResourceUse } from './stage-interface.js';
import type { Node } from './syntax/ast.js';

/** The bindings of the group that holds immediate data, by how a kernel declares it. */
export const IMMEDIATE_BINDINGS = { uniform: 0, storage: 1 } as const;

export type ImmediateSpace = keyof typeof IMMEDIATE_BINDINGS;

export interface ImmediateOptions {
  /** The group that stands for the data. It lies beyond the user's. */
  readonly group: number;
  readonly maxBytes: number;
  readonly maxUniformBuffers: number;
}

/** WebGPU's default limits. */
export const DEFAULT_IMMEDIATE_OPTIONS: ImmediateOptions = {
  group: 4,
  maxBytes: 64,
  maxUniformBuffers: 12,
};

export function namesImmediateSpace(node: Node): boolean {
  return node.kind === 'identifier' && !node.declaration && node.name === 'immediate';
}

/** A uniform has stricter rules for arrays and nested structures, and Deno fails on short columns. */
function suitsUniform(type: MemoryType, isNested = false): boolean {
  if (type.kind === 'struct') {
    return !isNested && [...type.members.values()].every((it) => suitsUniform(it.type, true));
  }
  return !('element' in type) || (type.kind === 'matrix' && type.element.size > 8);
}

/** A uniform where one is left, since kernels have more use for the storage buffers. */
export function immediateSpaceFor(
  type: MemoryType,
  others: readonly ResourceUse[],
  { maxUniformBuffers }: ImmediateOptions,
): ImmediateSpace {
  const uniforms = others.filter(
    ({ layout }) => layout.buffer?.type === 'uniform' || layout.externalTexture,
  );
  return uniforms.length < maxUniformBuffers && suitsUniform(type) ? 'uniform' : 'storage';
}
