import type { WrappedCommandEncoder } from '../api.js';
import { toExtent, toInteger } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade, nativeOf } from '../facade.js';
import type { Host } from '../host.js';
import { bufferFor } from '../resources/buffers.js';
import { occlusionSetOf } from '../resources/query-sets.js';
import { CommandList } from './command-list.js';
import { beginComputePass } from './compute-pass.js';
import { bufferOperand, textureOperand, textureOperands, type CopyOperand } from './copies.js';
import { integers } from './draw-commands.js';
import { beginRenderPass } from './render-pass.js';

const QUERY_RESOLVE_ALIGNMENT = 256;

export function createCommandEncoder(
  host: Host,
  descriptor?: GPUCommandEncoderDescriptor,
): WrappedCommandEncoder {
  const list = new CommandList(host, descriptor?.label);

  const encoderAfter = (...operands: CopyOperand[]): GPUCommandEncoder => {
    const uses = operands.flatMap((operand) => operand.uses);
    const segment = uses.length > 0 ? list.cut() : list.segment;
    for (const use of uses) segment.uses.add(use);
    return segment.encoder;
  };

  const passedOn =
    (call: 'copyBufferToBuffer' | 'clearBuffer' | 'insertDebugMarker') =>
    (...given: unknown[]): undefined => {
      const { encoder } = list.segment;
      list.command(call, () => void Reflect.apply(encoder[call], encoder, given.map(nativeOf)));
    };

  return facade(list.segment.encoder as WrappedCommandEncoder, {
    beginRenderPass: (pass) => beginRenderPass(list, pass),
    beginComputePass: (pass) => beginComputePass(list, pass),
    copyBufferToBuffer: passedOn('copyBufferToBuffer'),
    clearBuffer: passedOn('clearBuffer'),
    insertDebugMarker: passedOn('insertDebugMarker'),
    pushDebugGroup: (label) =>
      void list.command('pushDebugGroup', () => list.pushDebugGroup(label)),
    popDebugGroup: () => void list.command('popDebugGroup', () => list.popDebugGroup()),

    copyBufferToTexture: (source, destination, copySize) =>
      list.command('copyBufferToTexture', () => {
        const size = toExtent(copySize);
        const to = textureOperand(destination, size, true);
        return encoderAfter(to).copyBufferToTexture(bufferOperand(source), to.native, size);
      }),

    copyTextureToBuffer: (source, destination, copySize) =>
      list.command('copyTextureToBuffer', () => {
        const size = toExtent(copySize);
        const from = textureOperand(source, size, false);
        return encoderAfter(from).copyTextureToBuffer(
          from.native,
          bufferOperand(destination),
          size,
        );
      }),

    copyTextureToTexture: (source, destination, copySize) =>
      list.command('copyTextureToTexture', () => {
        const { from, to, size } = textureOperands(source, destination, toExtent(copySize));
        return encoderAfter(from, to).copyTextureToTexture(from.native, to.native, size);
      }),

    resolveQuerySet: (querySet, first, count, destination, offset) =>
      void list.command('resolveQuerySet', () => {
        const { encoder } = list.segment;
        const buffer = bufferFor(destination, 'QUERY_RESOLVE');
        if (offset % QUERY_RESOLVE_ALIGNMENT !== 0) {
          fail(
            `destinationOffset is ${offset}, but must be a multiple of ${QUERY_RESOLVE_ALIGNMENT}`,
          );
        }
        if (querySet.type !== 'occlusion') {
          return encoder.resolveQuerySet(querySet, first, count, buffer, offset);
        }
        const [queries, range] = [occlusionSetOf(querySet), integers(first, count)];
        host.raster.resolveQuerySet(encoder, queries, ...range, buffer, toInteger(offset));
      }),

    finish: (buffer) => list.finish(buffer),
  });
}
