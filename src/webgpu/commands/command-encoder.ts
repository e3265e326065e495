import type { WrappedCommandEncoder } from '../api.js';
import { toExtent, toLabel } from '../dictionary.js';
import { facade, nativeOf } from '../facade.js';
import { behindTwin, type Host } from '../host.js';
import { isPadded } from '../resources/buffers.js';
import { rememberCopy } from '../twins/depth-history.js';
import { CommandList } from './command-list.js';
import { beginComputePass } from './compute-pass.js';
import {
  textureOperand,
  textureOperands,
  toTexelBuffer,
  toTexelTexture,
  type CopyOperand,
} from './copies.js';
import { resolveQuerySet } from './queries.js';
import { beginRenderPass } from './render-pass.js';

export function createCommandEncoder(
  host: Host,
  descriptor?: GPUCommandEncoderDescriptor,
): WrappedCommandEncoder {
  const list = new CommandList(host, descriptor?.label);

  /** Brings a copy's textures up to date, and notes what it writes. */
  const encoderAfter = ({
    from,
    to,
  }: {
    from?: CopyOperand;
    to?: CopyOperand;
  }): GPUCommandEncoder => {
    const { segment } = list;
    behindTwin(host, () => {
      for (const it of [from, to]) if (it?.region) segment.log.use(it.region, it.access ?? 'read');
    });
    if (to && host.runsNatively) rememberCopy(segment, to, from);
    return segment.encoder;
  };

  /** The device cannot tell padding from the rest. So it first judges the command on buffers without. */
  const withBuffers = (given: unknown[], record: (...buffers: never[]) => void): undefined => {
    const unpadded = (it: unknown): unknown =>
      isPadded(it)
        ? host.errors.quietly(() =>
            host.device.createBuffer({ label: it.label, size: it.size, usage: it.usage }),
          )
        : nativeOf(it);
    if (host.isStrict && given.some(isPadded)) record(...(given.map(unpadded) as never[]));
    const natives = given.map(nativeOf) as never[];
    record(...natives);
    for (const native of natives) host.journal?.untrack(native);
  };

  const passedOn =
    (call: string) =>
    (...given: unknown[]): undefined => {
      const record = (encoder: GPUCommandEncoder): true => {
        withBuffers(given, (...it) => void Reflect.apply(Reflect.get(encoder, call), encoder, it));
        return true;
      };
      if (list.command(call, ({ encoder }) => record(encoder))) return;
      // A TypeError comes before any fault of the encoder's state, and only the device can throw it.
      host.errors.quietly(() => record(host.device.createCommandEncoder()));
    };

  return facade(list.firstEncoder as WrappedCommandEncoder, {
    // Chromium offers this one behind a flag, and engines use it where they find it.
    ...('writeTimestamp' in list.firstEncoder && { writeTimestamp: passedOn('writeTimestamp') }),
    beginRenderPass: (pass) => beginRenderPass(list, pass),
    beginComputePass: (pass) => beginComputePass(list, pass),
    copyBufferToBuffer: passedOn('copyBufferToBuffer'),
    clearBuffer: passedOn('clearBuffer'),
    insertDebugMarker: passedOn('insertDebugMarker'),
    pushDebugGroup: (label) =>
      void list.command('pushDebugGroup', () => list.pushDebugGroup(toLabel(label))),
    popDebugGroup: () => void list.command('popDebugGroup', () => list.popDebugGroup()),

    copyBufferToTexture(source, destination, copySize) {
      const [from, given, size] = [
        toTexelBuffer(source),
        toTexelTexture(destination),
        toExtent(copySize),
      ];
      list.command('copyBufferToTexture', () => {
        const to = textureOperand(given, size, true);
        const encoder = encoderAfter({ to });
        withBuffers([from.buffer], (buffer) =>
          encoder.copyBufferToTexture({ ...from, buffer }, to.native, size),
        );
      });
    },

    copyTextureToBuffer(source, destination, copySize) {
      const [given, to, size] = [
        toTexelTexture(source),
        toTexelBuffer(destination),
        toExtent(copySize),
      ];
      list.command('copyTextureToBuffer', () => {
        const from = textureOperand(given, size, false);
        const encoder = encoderAfter({ from });
        withBuffers([to.buffer], (buffer) =>
          encoder.copyTextureToBuffer(from.native, { ...to, buffer }, size),
        );
      });
    },

    copyTextureToTexture(source, destination, copySize) {
      const given = [
        toTexelTexture(source),
        toTexelTexture(destination),
        toExtent(copySize),
      ] as const;
      list.command('copyTextureToTexture', () => {
        const { from, to, size } = textureOperands(...given);
        encoderAfter({ from, to }).copyTextureToTexture(from.native, to.native, size);
      });
    },

    resolveQuerySet: (...given) => void resolveQuerySet(list, ...given),
    finish: (buffer) => list.finish(buffer),
  });
}
