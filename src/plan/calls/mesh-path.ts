// The mesh path, for indexed triangles that use their vertex buffers well. It shades every vertex of
// the buffers once, which no shader that it takes can tell from shading the indexed ones.
import type { Kernel } from '../../gpu/kernel.js';
import { isObserved } from '../../kernels/fine-features.js';
import { MAX_DISPATCH_THREADS } from '../../limits.js';
import { hasPrimitiveRestart, stagesVertices, type DrawCall } from '../../pass/draw-call.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import type { GeometryKernels } from '../../pipeline/render-pipeline.js';
import { fixedKernel } from '../../templates/fixed-kernels.js';
import { PROJECTION_WORDS } from '../../templates/kernel-code.js';

/** A smaller draw gains more from sharing its dispatches with others. */
export const MIN_MESH_TRIANGLES = 512;
const MIN_INDICES_PER_VERTEX = 2;

export interface Mesh {
  /** Of one instance, with the one that stands for all beyond the buffers. */
  readonly instanceVertices: number;
  readonly vertexCount: number;
}

/** Those of a call that does not take the mesh path. */
export function geometryKernelsOf(
  { viewMask, orientation }: Framebuffer,
  call: DrawCall,
): GeometryKernels {
  const passNeedsGeneral = viewMask > 1 || orientation.quarterTurns % 2 === 1;
  const { countsFragments } = call.variant;
  return call.pipeline.geometryKernels(
    hasPrimitiveRestart(call),
    passNeedsGeneral,
    countsFragments,
  );
}

function suitsCall(framebuffer: Framebuffer, call: DrawCall): boolean {
  return (
    call.pipeline.suitsMeshPath &&
    !geometryKernelsOf(framebuffer, call).isGeneral &&
    // This path neither stores a primitive's instance nor counts what it culls.
    !isObserved(call.variant) &&
    !stagesVertices(call)
  );
}

function meshKernels({ pipeline }: DrawCall): Kernel[] {
  return [fixedKernel(pipeline.owner.kernels, 'meshProject'), pipeline.meshKernels().assemble];
}

function elementsOf({ pipeline, vertexSources }: DrawCall): number {
  const counts = pipeline.fetchedBuffers.map(({ layout }, index) =>
    layout.perInstance || layout.stride === 0 ? 0 : (vertexSources[index]?.elementCount ?? 0),
  );
  return Math.max(0, ...counts);
}

/** The vertices may take a quarter of `scratchWords`. */
export function meshOf(
  framebuffer: Framebuffer,
  call: DrawCall,
  scratchWords: number,
): Mesh | null {
  const { indices, indirect, slotsPerInstance, instanceCount } = call;
  if (!indices || indirect || slotsPerInstance * instanceCount < MIN_MESH_TRIANGLES) return null;
  if (!suitsCall(framebuffer, call)) return null;
  const elements = elementsOf(call);
  const instanceVertices = elements + 1;
  const vertexCount = instanceVertices * instanceCount;
  const vertexWords = call.pipeline.vertexWords(false) + PROJECTION_WORDS;
  const suits =
    MIN_INDICES_PER_VERTEX * elements <= call.elementCount &&
    vertexCount <= MAX_DISPATCH_THREADS &&
    vertexCount * vertexWords <= scratchWords / 4;
  return suits && call.pipeline.mayUse(meshKernels(call))
    ? { instanceVertices, vertexCount }
    : null;
}
