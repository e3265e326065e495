import { facade, nativeOf } from '../facade.js';
import { dynamicOffsets, groupRecord } from '../resources/bind-groups.js';
import type { CommandList } from './command-list.js';

/** A native pass, which also notes the textures that it binds. */
export function beginComputePass(
  list: CommandList,
  descriptor: GPUComputePassDescriptor | undefined,
): GPUComputePassEncoder {
  const segment = list.command('beginComputePass', () => list.cut());
  if (segment) list.beginPass();
  // The commands of an invalid pass go to an encoder that is never finished.
  const pass = (segment?.encoder ?? list.host.device.createCommandEncoder()).beginComputePass(
    descriptor,
  );
  let holdsEncoder = segment !== undefined;
  return facade(pass, {
    setBindGroup(
      index: number,
      group: GPUBindGroup | null | undefined,
      ...offsets: Parameters<typeof dynamicOffsets>
    ) {
      list.guard('setBindGroup', () => {
        const record = group && groupRecord(group);
        for (const { use } of record?.views ?? []) segment?.uses.add(use);
        pass.setBindGroup(index, record?.forCompute() ?? null, dynamicOffsets(...offsets));
      });
    },
    dispatchWorkgroupsIndirect: (buffer, offset) =>
      pass.dispatchWorkgroupsIndirect(nativeOf(buffer), offset),
    end() {
      pass.end();
      if (holdsEncoder) list.endPass();
      holdsEncoder = false;
    },
  });
}
