import { toInteger } from '../dictionary.js';
import { fail } from '../errors.js';
import { dynamicOffsets, groupRecord } from '../resources/bind-groups.js';
import { bufferFor, bufferRange } from '../resources/buffers.js';
import { pipelineOf } from '../resources/render-pipelines.js';
import type { DrawTarget } from './draw-target.js';

/** It holds nothing that the program can change, so a bundle can run it again later. */
export type Command = (target: DrawTarget) => void;

/** The commands that a render pass and a render bundle encoder share. */
export abstract class DrawCommands {
  label: string;

  constructor(label = '') {
    this.label = label;
  }

  setPipeline(pipeline: GPURenderPipeline): undefined {
    this.run('setPipeline', (target) => {
      target.pass.setPipeline(pipelineOf(pipeline));
      target.hasPipeline = true;
    });
  }

  setBindGroup(
    index: number,
    group: GPUBindGroup | null | undefined,
    ...given: Parameters<typeof dynamicOffsets>
  ): undefined {
    const offsets = dynamicOffsets(...given);
    this.run('setBindGroup', ({ pass, textures }) => {
      const record = group && groupRecord(group);
      for (const view of record?.views ?? []) textures.bind(view);
      pass.setBindGroup(toInteger(index), record?.forRendering() ?? null, offsets);
    });
  }

  setImmediates(): undefined {
    this.run('setImmediates', () => fail('Immediate data is not supported in render passes'));
  }

  setVertexBuffer(
    slot: number,
    buffer: GPUBuffer | null | undefined,
    offset?: number,
    size?: number,
  ): undefined {
    this.run('setVertexBuffer', ({ pass }) => {
      if (!buffer) return pass.setVertexBuffer(toInteger(slot), null);
      const range = bufferRange(buffer, offset, size);
      pass.setVertexBuffer(toInteger(slot), bufferFor(buffer, 'VERTEX'), ...range);
    });
  }

  setIndexBuffer(
    buffer: GPUBuffer,
    format: GPUIndexFormat,
    offset?: number,
    size?: number,
  ): undefined {
    this.run('setIndexBuffer', (target) => {
      const range = bufferRange(buffer, offset, size);
      target.pass.setIndexBuffer(bufferFor(buffer, 'INDEX'), format, ...range);
      target.hasIndexBuffer = true;
    });
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): undefined {
    const given = integers(vertexCount, instanceCount, firstVertex, firstInstance);
    this.run('draw', (target) => target.beforeDraw(false).draw(...given));
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): undefined {
    const given = integers(indexCount, instanceCount, firstIndex, baseVertex, firstInstance);
    this.run('drawIndexed', (target) => target.beforeDraw(true).drawIndexed(...given));
  }

  drawIndirect(buffer: GPUBuffer, offset: number): undefined {
    this.#drawIndirectly('drawIndirect', buffer, offset);
  }

  drawIndexedIndirect(buffer: GPUBuffer, offset: number): undefined {
    this.#drawIndirectly('drawIndexedIndirect', buffer, offset);
  }

  pushDebugGroup(label: string): undefined {
    this.run('pushDebugGroup', ({ pass }) => pass.pushDebugGroup(String(label)));
  }

  popDebugGroup(): undefined {
    this.run('popDebugGroup', ({ pass }) => pass.popDebugGroup());
  }

  insertDebugMarker(label: string): undefined {
    this.run('insertDebugMarker', ({ pass }) => pass.insertDebugMarker(String(label)));
  }

  protected abstract run(call: string, command: Command): void;

  #drawIndirectly(
    call: 'drawIndirect' | 'drawIndexedIndirect',
    buffer: GPUBuffer,
    offset: number,
  ): void {
    this.run(call, (target) => {
      const pass = target.beforeDraw(call === 'drawIndexedIndirect');
      pass[call](bufferFor(buffer, 'INDIRECT'), toInteger(offset));
      target.drawsIndirectly = true;
    });
  }
}

export function integers<Values extends number[]>(...values: Values): Values {
  return values.map(toInteger) as Values;
}
