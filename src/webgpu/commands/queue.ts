import { toExtent } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade, nativeOf } from '../facade.js';
import type { Host } from '../host.js';
import type { Converter, Plane } from '../resources/plane.js';
import type { TextureUse } from '../resources/target-texture.js';
import { takeFinishedList } from './command-list.js';
import { textureOperand } from './copies.js';
import { isPlainWrite, type TexelData } from './plain-write.js';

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

/**
 * Only the device knows whether it will refuse the commands. So first, in a submission of their own,
 * the contents go wherever later commands will look for them. Most frames find them there already.
 */
function safeguard(host: Host, uses: readonly TextureUse[]): void {
  const replaced = new Set<Plane>();
  const commands = conversions(host, (converter) => {
    // A canvas's contents last for one frame.
    for (const use of uses.toReversed())
      if (!use.target.isCanvas) use.safeguard(converter, replaced);
  });
  if (commands.length > 0) host.device.queue.submit(commands);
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
  const allUses = segments.flatMap(({ uses }) => [...uses]);
  const targets = new Set(allUses.map(({ target }) => target));
  for (const { isDestroyed, texture } of targets) {
    if (isDestroyed) fail(`The texture '${texture.label}' has been destroyed`);
  }

  safeguard(host, allUses);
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
    source?: TexelData,
  ): undefined =>
    host.errors.guard(call, () => {
      const size = toExtent(copySize);
      const { native, uses } = textureOperand(destination, size, true);
      if (!source || !isPlainWrite(native, source, size)) safeguard(host, uses);
      const commands = applyUses(host, uses);
      if (commands.length > 0) queue.submit(commands);
      return write(native, size);
    });

  return facade(queue, {
    submit: (buffers) => void host.errors.guard('submit', () => submit(host, buffers)),
    writeBuffer: (buffer, ...rest) => queue.writeBuffer(nativeOf(buffer), ...rest),
    writeTexture: (destination, data, layout, copySize) =>
      writeTexels(
        'writeTexture',
        destination,
        copySize,
        (native, size) => queue.writeTexture(native, data, layout, size),
        { data, layout },
      ),
    copyExternalImageToTexture: (source, destination, copySize) =>
      writeTexels('copyExternalImageToTexture', destination, copySize, (native, size) => {
        const { colorSpace, premultipliedAlpha } = destination;
        const to = { ...native, colorSpace, premultipliedAlpha };
        return queue.copyExternalImageToTexture(source, to, size);
      }),
  });
}
