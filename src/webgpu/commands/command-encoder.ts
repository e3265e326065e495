import type { WrappedCommandEncoder } from '../api.js';
import { toExtent, toLabel } from '../dictionary.js';
import { facade, nativeOf } from '../facade.js';
import { behindTwin, type Host } from '../host.js';
import { isPadded } from '../resources/buffers.js';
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

  const encoderAfter = (...operands: CopyOperand[]): GPUCommandEncoder => {
    const { log, encoder } = list.segment;
    behindTwin(host, () => {
      for (const { region, access = 'read' } of operands) if (region) log.use(region, access);
    });
    return encoder;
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
    record(...(given.map(nativeOf) as never[]));
  };

  const passedOn =
    (call: 'copyBufferToBuffer' | 'clearBuffer' | 'insertDebugMarker') =>
    (...given: unknown[]): undefined =>
      list.command(call, ({ encoder }) =>
        withBuffers(given, (...native) => void Reflect.apply(encoder[call], encoder, native)),
      );

  return facade(list.segment.encoder as WrappedCommandEncoder, {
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
        const encoder = encoderAfter(to);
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
        const encoder = encoderAfter(from);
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
        encoderAfter(from, to).copyTextureToTexture(from.native, to.native, size);
      });
    },

    resolveQuerySet: (...given) => void resolveQuerySet(list, ...given),
    finish: (buffer) => list.finish(buffer),
  });
}
