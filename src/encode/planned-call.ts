// Chooses the path that each draw call takes. Every path gives the same bytes.
import type { Kernel } from '../gpu/kernel.js';
import { stagesVertices, type DrawCall } from '../pass/draw-call.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { Stage } from '../wgsl/index.js';
import { meshOf, type Mesh } from './mesh-path.js';
import { tableUniforms, type UniformTable } from './uniform-tables.js';

export interface PlannedCall extends DrawCall {
  readonly vertexKernel: Kernel;
  readonly mesh: Mesh | null;
  readonly tables: Readonly<Record<Stage, UniformTable | undefined>>;
}

export function planCalls(
  { draws, framebuffer }: RecordedPass,
  fastPaths: boolean,
  geometryWords: number,
): PlannedCall[] {
  const vertexTables = fastPaths ? tableUniforms(draws, 'vertex') : [];
  const fragmentTables = fastPaths ? tableUniforms(draws, 'fragment') : [];
  return draws.map((call, index) => {
    const { pipeline, bindings, fine } = call;
    const [vertex, fragment] = [vertexTables[index], fragmentTables[index]];
    const mesh = fastPaths && !vertex ? meshOf(framebuffer, call, geometryWords) : null;
    return {
      ...call,
      mesh,
      tables: { vertex, fragment },
      bindings: {
        vertex: vertex?.bindings ?? bindings.vertex,
        fragment: fragment?.bindings ?? bindings.fragment,
      },
      vertexKernel: pipeline.vertexKernel({
        staged: stagesVertices(call),
        tabled: vertex?.tabled ?? [],
      }),
      fine: fragment ? pipeline.fineProgram(fine.features, fragment.tabled) : fine,
    };
  });
}
