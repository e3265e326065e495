import { asGiven, toBytes, toExtent, toList, toU64 } from '../dictionary.js';
import { facade, nativeOf } from '../facade.js';
import type { Host } from '../host.js';
import { bufferRecord, isPadded, rangeSize } from '../resources/buffers.js';
import { forgetDepth } from '../twins/depth-history.js';
import { convertNow } from './conversions.js';
import { textureOperand, toTexelTexture } from './copies.js';
import { isPlainWrite, type TexelData } from './plain-write.js';
import { submit } from './submit.js';

export function wrapQueue(host: Host): GPUQueue {
  const { device, errors } = host;
  const { queue } = device;

  const writeTexels = (
    call: string,
    destination: GPUTexelCopyTextureInfo,
    copySize: GPUExtent3DStrict,
    write: (destination: GPUTexelCopyTextureInfo, size: number[]) => undefined,
    source?: TexelData,
  ): undefined =>
    errors.guard(call, () => {
      const size = toExtent(copySize);
      const { native, region } = textureOperand(toTexelTexture(destination), size, true);
      const planes = region?.planes() ?? [];
      // A write that covers less, or that the device may refuse, must find the old contents there.
      if (planes.length > 0 && !(source && isPlainWrite(native, source, size))) {
        convertNow(host, (converter) => planes.forEach((it) => it.bring(converter, 'texture')));
      }
      write(native, size);
      for (const plane of planes) plane.replace(['texture']);
      if (host.runsNatively) forgetDepth(region);
      return undefined;
    });

  return facade(queue, {
    submit: (buffers) => void errors.guard('submit', () => submit(host, toList(buffers, asGiven))),
    writeBuffer(buffer, offset, ...data) {
      const fits = (): boolean =>
        rangeSize(bufferRecord(buffer), toU64(offset), toBytes(...data).length) >= 0;
      if (host.isStrict && isPadded(buffer) && !errors.guard('writeBuffer', fits)) return;
      const native = nativeOf(buffer);
      queue.writeBuffer(native, offset, ...data);
      host.journal?.note(native, toU64(offset), ...data);
    },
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
