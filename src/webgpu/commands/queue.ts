import { toExtent } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade, nativeOf } from '../facade.js';
import type { Host } from '../host.js';
import type { Converter } from '../resources/plane.js';
import type { TargetTexture, TextureUse } from '../resources/target-texture.js';
import { takeFinishedList } from './command-list.js';
import { textureOperand } from './copies.js';

/** The commands that `prepare` asked for: one buffer, or none. */
function conversions(
  { device }: Host,
  prepare: (converter: Converter) => void,
): GPUCommandBuffer[] {
  let encoder: GPUCommandEncoder | undefined;
  prepare(() => (encoder ??= device.createCommandEncoder({ label: 'fragops conversions' })));
  return encoder ? [encoder.finish()] : [];
}

function applyUses(host: Host, uses: Iterable<TextureUse>): GPUCommandBuffer[] {
  return conversions(host, (converter) => {
    for (const use of uses) use.apply(converter);
  });
}

/** An indirect draw that passes its index buffer draws nothing in WebGPU too, and is no error. */
async function findGpuFault({ raster }: Host): Promise<string | null> {
  const faults = await raster.readErrors();
  return faults.find(({ code }) => code !== 'indirect-draw-out-of-range')?.message ?? null;
}

function submit(host: Host, buffers: Iterable<GPUCommandBuffer>): void {
  const lists = Array.from(buffers, takeFinishedList).map(
    (list) => list ?? fail('A command buffer is invalid, or was submitted before'),
  );
  const segments = lists.flatMap((list) => list.segments);
  const targets = new Set<TargetTexture>();
  for (const { uses } of segments) for (const { target } of uses) targets.add(target);
  for (const { isDestroyed, texture } of targets) {
    if (isDestroyed) fail(`The texture '${texture.label}' has been destroyed`);
  }

  const commands = segments.flatMap(({ buffer, uses }) => [...applyUses(host, uses), buffer]);
  // The browser may present a canvas after any submission.
  const presents = conversions(host, (converter) => {
    for (const target of targets) if (target.isCanvas) target.bringAllToTexture(converter);
  });
  host.device.queue.submit([...commands, ...presents]);
  if (lists.some((list) => list.drawsIndirectly)) host.errors.report(findGpuFault(host));
}

export function wrapQueue(host: Host): GPUQueue {
  const { queue } = host.device;

  const writeTexels = (
    call: string,
    destination: GPUTexelCopyTextureInfo,
    copySize: GPUExtent3DStrict,
    write: (destination: GPUTexelCopyTextureInfo, size: number[]) => undefined,
  ): undefined =>
    host.errors.guard(call, () => {
      const size = toExtent(copySize);
      const { native, uses } = textureOperand(destination, size, true);
      const commands = applyUses(host, uses);
      if (commands.length > 0) queue.submit(commands);
      return write(native, size);
    });

  return facade(queue, {
    submit: (buffers) => void host.errors.guard('submit', () => submit(host, buffers)),
    writeBuffer: (buffer, ...rest) => queue.writeBuffer(nativeOf(buffer), ...rest),
    writeTexture: (destination, data, layout, copySize) =>
      writeTexels('writeTexture', destination, copySize, (native, size) =>
        queue.writeTexture(native, data, layout, size),
      ),
    copyExternalImageToTexture: (source, destination, copySize) =>
      writeTexels('copyExternalImageToTexture', destination, copySize, (native, size) => {
        const { colorSpace, premultipliedAlpha } = destination;
        const to = { ...native, colorSpace, premultipliedAlpha };
        return queue.copyExternalImageToTexture(source, to, size);
      }),
  });
}
