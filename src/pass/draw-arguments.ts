// Checks the arguments of the draw commands.
import type { RasterizerLimits } from '../api/rasterizer.js';
import { BINDING_ALIGNMENT, type BufferRange } from '../gpu/buffers.js';
import type { Owner } from '../resources/owner.js';
import type { PrimitiveSettings } from '../state/pipeline-state.js';
import { primitiveCount } from '../state/primitive.js';
import { checkInteger, checkMultiple, MAX_I32, MAX_U32 } from '../validation/checks.js';
import { checkBuffer } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';
import { checkUpToLimit } from '../validation/limits.js';
import type { DrawArguments, IndexSource, IndirectSource } from './draw-call.js';

/** The last of `count` numbers from the first must still be a u32. */
function checkFirst(path: string, value: unknown, count: number): number {
  return checkInteger(path, value, 0, Math.min(2 ** 32 - count, MAX_U32));
}

function checkInstanceCount(limits: RasterizerLimits, count: unknown): number {
  return checkUpToLimit('instanceCount', count, 0, limits, 'maxDrawInstances');
}

function heldIndices({ size, indexBytes }: IndexSource): number {
  return Math.floor(size / indexBytes);
}

export function checkDraw(
  { limits }: Owner,
  vertexCount: unknown,
  instanceCount: unknown,
  firstVertex: unknown,
  firstInstance: unknown,
): DrawArguments {
  const elementCount = checkUpToLimit('vertexCount', vertexCount, 0, limits, 'maxDrawVertices');
  const firstElement = checkFirst('firstVertex', firstVertex, elementCount);
  return {
    indices: null,
    indirect: null,
    elementCount,
    firstElement,
    baseVertex: 0,
    instanceCount: checkInstanceCount(limits, instanceCount),
    firstInstance: checkFirst('firstInstance', firstInstance, instanceCount as number),
  };
}

export function checkDrawIndexed(
  { limits }: Owner,
  indices: IndexSource,
  [indexCount, instanceCount, firstIndex, baseVertex, firstInstance]: readonly unknown[],
): DrawArguments {
  const elementCount = checkUpToLimit('indexCount', indexCount, 0, limits, 'maxDrawVertices');
  const firstElement = checkInteger('firstIndex', firstIndex);
  const [end, held] = [firstElement + elementCount, heldIndices(indices)];
  if (end > held)
    refuse('firstIndex + indexCount', end, `at most the index buffer's ${held} indices`);
  return {
    indices,
    indirect: null,
    elementCount,
    firstElement,
    baseVertex: checkInteger('baseVertex', baseVertex, -MAX_I32 - 1, MAX_I32),
    instanceCount: checkInstanceCount(limits, instanceCount),
    firstInstance: checkFirst('firstInstance', firstInstance, instanceCount as number),
  };
}

/** The `size` bytes that the GPU reads from a buffer. */
function checkReadRange(
  name: string,
  value: unknown,
  offsetPath: string,
  offset: unknown,
  size: number,
  purpose = '',
): BufferRange {
  const buffer = checkBuffer(`The ${name} buffer`, value, 'STORAGE');
  if (buffer.size < size)
    refuse(`The size of the ${name} buffer`, buffer.size, `at least ${size}${purpose}`);
  return { buffer, offset: checkMultiple(offsetPath, offset, 4, buffer.size - size), size };
}

function recordBytes(indices: IndexSource | null): number {
  return indices ? 20 : 16;
}

function indirectDraw(indices: IndexSource | null, indirect: IndirectSource): DrawArguments {
  return {
    indices,
    indirect,
    elementCount: indices ? heldIndices(indices) : 0,
    firstElement: 0,
    baseVertex: 0,
    firstInstance: 0,
    instanceCount: Math.min(indirect.maxDrawCount, 1),
  };
}

export function checkDrawIndirect(
  indices: IndexSource | null,
  buffer: unknown,
  offset: unknown,
): DrawArguments {
  const record = checkReadRange('indirect', buffer, 'offset', offset, recordBytes(indices));
  return indirectDraw(indices, { arguments: record, maxDrawCount: 1, count: null });
}

export function checkMultiDrawIndirect(
  { limits }: Owner,
  indices: IndexSource | null,
  [buffer, offset, most, countBuffer, countOffset]: readonly unknown[],
): DrawArguments {
  const maxDrawCount = checkUpToLimit('maxDrawCount', most, 0, limits, 'maxDrawIndirectCount');
  const bytes = recordBytes(indices);
  const purpose = `, for a maxDrawCount of ${maxDrawCount} with ${bytes} bytes each`;
  const hasCount = countBuffer !== undefined && countBuffer !== null;
  return indirectDraw(indices, {
    arguments: checkReadRange('indirect', buffer, 'offset', offset, maxDrawCount * bytes, purpose),
    maxDrawCount,
    count: hasCount ? checkReadRange('count', countBuffer, 'countOffset', countOffset, 4) : null,
  });
}

export function indicesFitBinding(
  { indices, elementCount }: DrawArguments,
  maxBytes: number,
): boolean {
  return elementCount * (indices?.indexBytes ?? 0) <= maxBytes - BINDING_ALIGNMENT;
}

function checkIndices(
  { bindingBytes }: Owner,
  { topology, stripIndexFormat }: PrimitiveSettings,
  draw: DrawArguments,
): void {
  const format = draw.indices?.indexBytes === 2 ? 'uint16' : 'uint32';
  if (format !== stripIndexFormat && (stripIndexFormat || topology.joins === 'strip')) {
    refuse(
      "The pipeline's primitive.stripIndexFormat",
      stripIndexFormat ?? undefined,
      `'${format}', as the index buffer is`,
    );
  }
  // These can need any of their indices at any time.
  if ((draw.indirect || topology.joins === 'fan') && !indicesFitBinding(draw, bindingBytes)) {
    fail(`The indices of a fan or an indirect draw must fit into maxStorageBufferBindingSize`);
  }
}

/** Returns the slots that one instance takes. */
export function checkDrawSize(
  owner: Owner,
  primitive: PrimitiveSettings,
  draw: DrawArguments,
): number {
  const { maxDrawPrimitives, maxIndirectPrimitives } = owner.limits;
  if (draw.indices) checkIndices(owner, primitive, draw);
  const perInstance = draw.indirect
    ? maxIndirectPrimitives
    : primitiveCount(primitive.topology, draw.elementCount);
  const primitives = perInstance * draw.instanceCount;
  if (primitives > maxDrawPrimitives) {
    fail(
      `The draw has ${primitives} primitives, but limits.maxDrawPrimitives is ${maxDrawPrimitives}`,
    );
  }
  return perInstance * primitive.slotsPerPrimitive;
}
