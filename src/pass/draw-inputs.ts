import {
  BINDING_ALIGNMENT,
  createStorageBuffer,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { alignUp, range } from '../math.js';
import type { KernelPipeline } from '../pipeline/render-pipeline.js';
import type { BoundGroup } from '../pipeline/stage-bindings.js';
import { ResourceGroup } from '../resources/bind-group.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import type { VertexBufferLayout } from '../state/pipeline-state.js';
import { checkInteger, checkKey, checkList } from '../validation/checks.js';
import { checkBuffer, checkBufferRange } from '../validation/device-objects.js';
import { fail, refuse, show } from '../validation/error.js';
import { checkBelowLimit } from '../validation/limits.js';
import type { DrawArguments, DrawCall, IndexSource, VertexSource } from './draw-call.js';
import { Immediates } from './immediates.js';

/** The whole buffer where it fits, so that draws from different parts of it share a dispatch. */
function windowsOf({ buffer, offset, size }: BufferRange, maxBytes: number): BufferRange[] {
  const whole = wholeBuffer(buffer);
  if (whole.size <= maxBytes) return [whole];
  const start =
    Math.min(offset, whole.size - 4) - (Math.min(offset, whole.size - 4) % BINDING_ALIGNMENT);
  const length = Math.min(alignUp(offset + size, 4), whole.size) - start || 4;
  return range(Math.ceil(length / maxBytes)).map((index) => ({
    buffer,
    offset: start + index * maxBytes,
    size: Math.min(maxBytes, length - index * maxBytes),
  }));
}

function elementCount({ stride, elementBytes }: VertexBufferLayout, { size }: BufferRange): number {
  if (size < elementBytes) return 0;
  return stride === 0 ? Infinity : Math.floor((size - elementBytes) / stride) + 1;
}

/** The bind groups and buffers that a pass has been given. */
export class DrawInputs {
  readonly #owner: Owner;
  readonly #groups: (BoundGroup | undefined)[] = [];
  readonly #vertexBuffers: (BufferRange | undefined)[] = [];
  #immediates: Immediates | undefined;
  #indices: IndexSource | undefined;
  #bindings: DrawCall['bindings'] | undefined;
  #vertexSources: DrawCall['vertexSources'] | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  pipelineChanged(): void {
    this.#bindings = this.#vertexSources = undefined;
  }

  setBindGroup(
    index: unknown,
    value: unknown,
    offsets: unknown,
    start?: unknown,
    length?: unknown,
  ): void {
    const at = checkBelowLimit('index', index, this.#owner.limits, 'maxBindGroups');
    let list = offsets ?? [];
    if (start !== undefined) {
      if (!(list instanceof Uint32Array)) {
        refuse('dynamicOffsets', list, 'a Uint32Array, where a start and a length follow it');
      }
      const first = checkInteger('start', start, 0, list.length);
      list = list.subarray(first, first + checkInteger('length', length, 0, list.length - first));
    }
    const isEmpty = Array.isArray(list) && list.length === 0;
    const given = isEmpty ? [] : checkList('dynamicOffsets', list, (_, offset) => offset);
    const group =
      value == null ? null : checkOwned('The bind group', value, ResourceGroup, this.#owner);
    this.#groups[at] = group
      ? { group, dynamicOffsets: group.checkDynamicOffsets(given) }
      : undefined;
    this.#bindings = undefined;
  }

  setImmediates(rangeOffset: unknown, data: unknown, dataOffset: unknown, dataSize: unknown): void {
    (this.#immediates ??= new Immediates(this.#owner)).set(rangeOffset, data, dataOffset, dataSize);
    this.#bindings = undefined;
  }

  setVertexBuffer(slot: unknown, value: unknown, offset: unknown, size: unknown): void {
    const at = checkBelowLimit('slot', slot, this.#owner.limits, 'maxVertexBuffers');
    const buffer = value == null ? null : checkBuffer('The vertex buffer', value, 'STORAGE');
    this.#vertexBuffers[at] = buffer ? this.#checkRange(buffer, offset, size, 4) : undefined;
    this.#vertexSources = undefined;
  }

  setIndexBuffer(value: unknown, format: unknown, offset: unknown, size: unknown): void {
    const buffer = checkBuffer('The index buffer', value, 'STORAGE');
    const indexBytes = checkKey('format', format, { uint16: 2, uint32: 4 } as const);
    const bound = this.#checkRange(buffer, offset, size, indexBytes);
    this.#indices = { buffer: bound.buffer, offset: bound.offset, size: bound.size, indexBytes };
  }

  indices(): IndexSource {
    return (
      this.#indices ??
      fail('An indexed draw needs an index buffer, which setIndexBuffer has not set')
    );
  }

  bindings(pipeline: KernelPipeline): DrawCall['bindings'] {
    if (this.#bindings) return this.#bindings;
    pipeline.groupLayouts.forEach((layout, index) => {
      if (!layout?.entries.length) return;
      if (index === this.#owner.limits.maxBindGroups) {
        this.#groups[index] = (this.#immediates ??= new Immediates(this.#owner)).bind(layout);
      }
      const group = this.#groups[index]?.group;
      if (!group) fail(`The pipeline needs bind group ${index}, which setBindGroup has not set`);
      if (group.layout.key !== layout.key) {
        fail(`Bind group ${index} (${show(group.label)}) has another layout than the pipeline's`);
      }
    });
    const { vertex, fragment } = pipeline.bindings;
    this.#bindings = { vertex: vertex.bind(this.#groups), fragment: fragment.bind(this.#groups) };
    return this.#bindings;
  }

  checkVertexBuffers(pipeline: KernelPipeline, draw: DrawArguments): void {
    // Only the GPU knows the vertices of an indexed draw, and anything of an indirect one.
    const vertexEnd = draw.indices ? 0 : draw.firstElement + draw.elementCount;
    const instanceEnd = draw.indirect ? 0 : draw.firstInstance + draw.instanceCount;
    for (const layout of pipeline.state.vertex.buffers) {
      const { slot, perInstance } = layout;
      const bound = this.#vertexBuffers[slot];
      if (!bound)
        fail(`The pipeline needs vertex buffer ${slot}, which setVertexBuffer has not set`);
      const needed = perInstance ? instanceEnd : vertexEnd;
      const held = elementCount(layout, bound);
      if (needed > held) {
        const kind = perInstance ? 'instances' : 'vertices';
        fail(
          `The draw needs ${needed} ${kind}, but vertex buffer ${slot} holds ${held} in its ${bound.size} bytes`,
        );
      }
    }
  }

  /** Call `checkVertexBuffers` first. */
  vertexSources({ fetchedBuffers }: KernelPipeline): DrawCall['vertexSources'] {
    return (this.#vertexSources ??= fetchedBuffers.map(({ layout }): VertexSource => {
      const bound = this.#vertexBuffers[layout.slot] as BufferRange;
      const windows = windowsOf(bound, this.#owner.bindingBytes);
      const offset = bound.offset - (windows[0]?.offset ?? 0);
      return { windows, offset, elementCount: elementCount(layout, bound) };
    }));
  }

  /** WebGPU takes an empty vertex or index buffer, but a storage binding needs a word. */
  #checkRange(buffer: GPUBuffer, offset: unknown, size: unknown, alignment: number): BufferRange {
    const checked = checkBufferRange('', buffer, offset, size, alignment);
    if (wholeBuffer(buffer).size > 0) return checked;
    const { device, kernels } = this.#owner;
    const label = 'fragops empty buffer';
    return {
      ...checked,
      buffer: kernels.named(label, () => createStorageBuffer(device, label, 4)),
    };
  }
}
