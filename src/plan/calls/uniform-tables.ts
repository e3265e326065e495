// Uniform tables. Small draws that differ only in small uniforms share their dispatches: the kernel
// binds what the first has, and takes the uniforms that differ from a copy for each draw.
import { sameRange, type BufferRange } from '../../gpu/buffers.js';
import type { Kernel } from '../../gpu/kernel.js';
import { gatherUniformsKernel } from '../../kernels/geometry-kernels.js';
import type { Shading } from '../../kernels/hidden-fragments.js';
import type { TabledResources } from '../../kernels/user-kernel.js';
import { alignUp } from '../../math.js';
import {
  sameQueries,
  sameVertexBuffers,
  stagesVertices,
  type DrawCall,
} from '../../pass/draw-call.js';
import { kernelsOf } from '../../pipeline/render-pipeline.js';
import type { StageResources } from '../../resources/bind-group.js';
import type { ResourceUse, Stage } from '../../wgsl/index.js';
import { MIN_MESH_TRIANGLES } from './mesh-path.js';

/** Fewer draws would not repay the gather, or another kernel to compile. */
const MIN_TABLED_DRAWS = 4;
export const VECTOR_BYTES = 16;

export interface TabledUniform {
  /** Whole vectors, of which the first `words` count. */
  readonly range: BufferRange;
  readonly words: number;
}

/** One draw's share of a table. */
export interface UniformTable {
  readonly tabled: TabledResources;
  readonly bindings: StageResources;
  readonly uniforms: readonly TabledUniform[];
}

function usesOf({ pipeline }: DrawCall, stage: Stage): readonly ResourceUse[] {
  return pipeline.state[stage]?.shader.resources ?? [];
}

function uniformOf(call: DrawCall, stage: Stage, index: number): TabledUniform | null {
  const { canBeTabled, layout } = usesOf(call, stage)[index] as ResourceUse;
  if (!canBeTabled) return null;
  const { buffer, offset } = call.bindings[stage]?.resources[index] as BufferRange;
  const bytes = layout.buffer?.minBindingSize ?? 0;
  const size = alignUp(bytes, VECTOR_BYTES);
  return offset + size <= buffer.size
    ? { range: { buffer, offset, size }, words: bytes / 4 }
    : null;
}

function sameResource(a: DrawCall, b: DrawCall, stage: Stage, index: number): boolean {
  const [first, second] = [
    a.bindings[stage]?.resources[index],
    b.bindings[stage]?.resources[index],
  ];
  const isBuffer = usesOf(a, stage)[index]?.layout.buffer !== undefined;
  return first === second || (isBuffer && sameRange(first as BufferRange, second as BufferRange));
}

function isSmall({ slotsPerInstance, instanceCount }: DrawCall): boolean {
  return slotsPerInstance * instanceCount < MIN_MESH_TRIANGLES;
}

function sharesTable(first: DrawCall, call: DrawCall, stage: Stage): boolean {
  return (
    call.pipeline === first.pipeline &&
    isSmall(first) &&
    isSmall(call) &&
    (stage === 'vertex'
      ? sameVertexBuffers(first, call)
      : sameQueries(first, call) && first.rateSource === call.rateSource) &&
    usesOf(call, stage).every(
      (_, index) =>
        sameResource(first, call, stage, index) ||
        (uniformOf(first, stage, index) && uniformOf(call, stage, index)),
    )
  );
}

function kernelsFor(
  call: DrawCall,
  shading: Shading,
  stage: Stage,
  tabled: TabledResources,
): Kernel[] {
  const { pipeline, variant } = call;
  const gathers = tabled.map((index) => {
    const { range } = uniformOf(call, stage, index) as TabledUniform;
    return gatherUniformsKernel(pipeline.owner.kernels, range.size / VECTOR_BYTES);
  });
  const tabling =
    stage === 'vertex'
      ? [pipeline.vertexKernel({ staged: stagesVertices(call), tabled })]
      : kernelsOf(pipeline.fragmentPrograms(variant, shading, tabled));
  return [...tabling, ...gathers];
}

function tablesOfRun(run: readonly DrawCall[], shading: Shading, stage: Stage): UniformTable[] {
  const [first] = run;
  const bindings = first?.bindings[stage];
  if (!first || !bindings) return [];
  const tabled = [...usesOf(first, stage).keys()].filter((index) =>
    run.some((call) => !sameResource(first, call, stage, index)),
  );
  if (tabled.length === 0 || !first.pipeline.mayUse(kernelsFor(first, shading, stage, tabled)))
    return [];
  return run.map((call) => {
    const uniforms = tabled.map((index) => uniformOf(call, stage, index) as TabledUniform);
    return { tabled, bindings, uniforms };
  });
}

/** The tables of a stage, by each call's place in `calls`. */
export function tableUniforms(
  calls: readonly DrawCall[],
  shadings: readonly Shading[],
  stage: Stage,
): (UniformTable | undefined)[] {
  const tables: UniformTable[] = [];
  for (let start = 0; start < calls.length;) {
    const first = calls[start] as DrawCall;
    const shading = shadings[start] as Shading;
    let end = start + 1;
    while (shadings[end] === shading && sharesTable(first, calls[end] as DrawCall, stage)) end++;
    if (end - start >= MIN_TABLED_DRAWS && (stage === 'vertex' || shading !== 'skipped'))
      tablesOfRun(calls.slice(start, end), shading, stage).forEach(
        (it, at) => (tables[start + at] = it),
      );
    start = end;
  }
  return tables;
}
