import { toBytes, toEnum, toI32, toOptionalU64, toU32, toU64 } from '../dictionary.js';
import { failAsInvalid } from '../errors.js';
import type { Host } from '../host.js';
import { dynamicOffsets, groupRecord } from '../resources/bind-groups.js';
import { bufferFor, bufferRecord, rangeSize } from '../resources/buffers.js';
import { pipelineRecord } from '../resources/render-pipelines.js';
import { Survey } from '../twins/survey.js';
import type { Command } from './draw-target.js';

const toIndexFormat = toEnum('uint16', 'uint32');

export const DRAW_COMMANDS = [
  ...['setPipeline', 'setBindGroup', 'setImmediates', 'setVertexBuffer', 'setIndexBuffer'],
  ...['draw', 'drawIndexed', 'drawIndirect', 'drawIndexedIndirect'],
  ...['pushDebugGroup', 'popDebugGroup', 'insertDebugMarker'],
];

/**
 * The commands that a render pass and a render bundle encoder share. Each converts its arguments at
 * once, which may throw, and leaves any other fault to the command that it makes.
 */
export abstract class DrawCommands {
  protected readonly host: Host;
  /** Only on a device with twins. */
  protected readonly survey: Survey | undefined;
  /** Some pipeline does. */
  protected dependsOnPass = false;

  constructor(host: Host) {
    this.host = host;
    this.survey = host.hasTwins ? new Survey() : undefined;
  }

  setPipeline(pipeline: GPURenderPipeline): void {
    const record = pipelineRecord(pipeline);
    if (record) this.survey?.addPipeline(record);
    if (record?.dependsOnPass) this.dependsOnPass = true;
    this.run('setPipeline', (target) =>
      target.setPipeline(record ?? failAsInvalid(pipeline, 'render pipeline')),
    );
  }

  setBindGroup(
    index: number,
    group: GPUBindGroup | null | undefined,
    data?: Iterable<number>,
    start?: number,
    length?: number,
  ): void {
    const at = toU32(index);
    const record = group == null ? undefined : groupRecord(group);
    const offsets = dynamicOffsets(data, start, length);
    if (record) this.survey?.addGroup(record);
    this.run('setBindGroup', (target) => {
      if (group && !record) failAsInvalid(group, 'bind group');
      target.setBindGroup(at, record, offsets);
    });
  }

  setImmediates(rangeOffset: number, ...data: Parameters<typeof toBytes>): void {
    const [offset, bytes] = [toU32(rangeOffset), toBytes(...data).slice()];
    if (!this.host.hasImmediates) this.goBeyondDevice('setImmediates');
    this.run('setImmediates', ({ pass }) => pass.setImmediates(offset, bytes));
  }

  setVertexBuffer(
    slot: number,
    buffer: GPUBuffer | null | undefined,
    offset = 0,
    size?: number,
  ): void {
    const at = toU32(slot);
    const record = buffer == null ? undefined : bufferRecord(buffer);
    const start = toU64(offset);
    const length = toOptionalU64(size);
    this.run('setVertexBuffer', ({ pass }) => {
      if (!record) pass.setVertexBuffer(at, null, start, length);
      else
        pass.setVertexBuffer(
          at,
          bufferFor(record, 'VERTEX'),
          start,
          rangeSize(record, start, length),
        );
    });
  }

  setIndexBuffer(buffer: GPUBuffer, indexFormat: GPUIndexFormat, offset = 0, size?: number): void {
    const record = bufferRecord(buffer);
    const format = toIndexFormat(indexFormat);
    const start = toU64(offset);
    const length = toOptionalU64(size);
    this.run('setIndexBuffer', (target) =>
      target.setIndexBuffer(
        bufferFor(record, 'INDEX'),
        format,
        start,
        rangeSize(record, start, length),
      ),
    );
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    const given = [
      toU32(vertexCount),
      toU32(instanceCount),
      toU32(firstVertex),
      toU32(firstInstance),
    ] as const;
    this.run('draw', (target) => target.beforeDraw(false, false).draw(...given));
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): void {
    const given = [
      toU32(indexCount),
      toU32(instanceCount),
      toU32(firstIndex),
      toI32(baseVertex),
      toU32(firstInstance),
    ] as const;
    this.run('drawIndexed', (target) => target.beforeDraw(true, false).drawIndexed(...given));
  }

  drawIndirect(buffer: GPUBuffer, offset: number): void {
    this.#drawIndirectly('drawIndirect', buffer, offset);
  }

  drawIndexedIndirect(buffer: GPUBuffer, offset: number): void {
    this.#drawIndirectly('drawIndexedIndirect', buffer, offset);
  }

  pushDebugGroup(groupLabel: string): void {
    const label = String(groupLabel);
    this.run('pushDebugGroup', ({ pass }) => pass.pushDebugGroup(label));
  }

  popDebugGroup(): void {
    this.run('popDebugGroup', ({ pass }) => pass.popDebugGroup());
  }

  insertDebugMarker(markerLabel: string): void {
    const label = String(markerLabel);
    this.run('insertDebugMarker', ({ pass }) => pass.insertDebugMarker(label));
  }

  protected abstract run(call: string, command: Command): void;

  /** Comes before a command that the device does not have. That one then goes to the kernels. */
  protected goBeyondDevice(call: string): void {
    if (this.host.isStrict)
      throw new TypeError(`A plain device has no ${call}, and this one is strict`);
    if (this.survey) this.survey.needsKernels = true;
  }

  #drawIndirectly(
    call: 'drawIndirect' | 'drawIndexedIndirect',
    buffer: GPUBuffer,
    indirectOffset: number,
  ): void {
    const [record, offset] = [bufferRecord(buffer), toU64(indirectOffset)];
    const isIndexed = call === 'drawIndexedIndirect';
    this.run(call, (target) => {
      rangeSize(record, offset, isIndexed ? 20 : 16);
      target.beforeDraw(isIndexed, true)[call](bufferFor(record, 'INDIRECT'), offset);
    });
  }
}
