import { toBytes, toLabel, toU64 } from '../dictionary.js';
import { fail, failAsInvalid } from '../errors.js';
import { standIn } from '../facade.js';
import { behindTwin } from '../host.js';
import { dynamicOffsets, groupRecord } from '../resources/bind-groups.js';
import { bufferRecord, rangeSize } from '../resources/buffers.js';
import type { CommandList } from './command-list.js';
import { toTimestampWrites } from './pass-descriptor.js';

type Command = (pass: GPUComputePassEncoder) => void;

const PASSED_ON = [
  'setPipeline',
  'dispatchWorkgroups',
  'pushDebugGroup',
  'popDebugGroup',
  'insertDebugMarker',
] as const;
const METHODS = [...PASSED_ON, 'setBindGroup', 'dispatchWorkgroupsIndirect', 'end'];
const DISPATCH_BYTES = 12;

/**
 * A native pass, which also notes the render targets that it binds. If one may need a conversion
 * first, the commands wait until the pass ends.
 */
class ComputePassRecorder {
  readonly #list: CommandList;
  readonly #descriptor: GPUComputePassDescriptor;
  #pass: GPUComputePassEncoder;
  #waiting: Command[] | undefined;
  #state: 'open' | 'invalid' | 'ended';

  static {
    for (const name of PASSED_ON) {
      const value = function (this: ComputePassRecorder, ...given: unknown[]): void {
        this.#run(name, (pass) => void Reflect.apply(pass[name], pass, given));
      };
      Object.defineProperty(this.prototype, name, { value });
    }
  }

  constructor(list: CommandList, descriptor: GPUComputePassDescriptor) {
    this.#list = list;
    this.#descriptor = descriptor;
    this.#state = list.beginPass('beginComputePass') ? 'open' : 'invalid';
    const { encoder, log } = list.segment;
    this.#waiting = this.#state === 'invalid' || log.hasStalePlanes ? [] : undefined;
    this.#pass = this.#waiting ? list.rehearsal() : encoder.beginComputePass(descriptor);
  }

  setBindGroup(
    index: number,
    group: GPUBindGroup | null | undefined,
    ...given: Parameters<typeof dynamicOffsets>
  ): void {
    const [record, offsets] = [group && groupRecord(group), dynamicOffsets(...given)];
    // No compute pipeline can use a render pipeline's own group, but a pass may set one.
    const twin = record?.twin ?? null;
    this.#run('setBindGroup', (pass) => pass.setBindGroup(index, twin, twin ? offsets : []));
    if (!group || this.#state !== 'open') return;
    const { host, segment } = this.#list;
    this.#list.guard('setBindGroup', () => {
      const { regions } = record ?? failAsInvalid(group, 'bind group');
      if (regions.length === 0) return;
      behindTwin(host, () =>
        regions.forEach(({ region, access }) => segment.log.use(region, access)),
      );
    });
  }

  setImmediates(rangeOffset: number, ...data: Parameters<typeof toBytes>): void {
    const bytes = toBytes(...data).slice();
    this.#run('setImmediates', (pass) => pass.setImmediates(rangeOffset, bytes));
  }

  dispatchWorkgroupsIndirect(buffer: GPUBuffer, indirectOffset: number): void {
    const [record, offset] = [bufferRecord(buffer), toU64(indirectOffset)];
    this.#run('dispatchWorkgroupsIndirect', (pass) => {
      rangeSize(record, offset, DISPATCH_BYTES);
      pass.dispatchWorkgroupsIndirect(record.native, offset);
    });
  }

  end(): void {
    const [list, state] = [this.#list, this.#state];
    this.#state = 'ended';
    if (state === 'ended') return list.host.errors.report('end: The pass has ended');
    list.guard('end', () => {
      if (list.hasFinished) fail('The encoder has finished');
      if (state === 'invalid') return;
      list.endPass();
      if (this.#waiting) this.#pass = list.segment.encoder.beginComputePass(this.#descriptor);
      for (const command of this.#waiting ?? []) command(this.#pass);
      this.#pass.end();
    });
  }

  #run(call: string, command: Command): void {
    if (this.#state === 'ended')
      return this.#list.host.errors.report(`${call}: The pass has ended`);
    this.#list.guard(call, () => command(this.#pass));
    this.#waiting?.push(command);
  }
}

export function beginComputePass(
  list: CommandList,
  given: GPUComputePassDescriptor | undefined,
): GPUComputePassEncoder {
  const label = toLabel(given?.label);
  const writes = given?.timestampWrites;
  const timestampWrites = writes === undefined ? undefined : toTimestampWrites(writes);
  const recorder = new ComputePassRecorder(list, { label, timestampWrites });
  return standIn('GPUComputePassEncoder', label, recorder, METHODS);
}
