import type { SampleArray } from '../api/resources.js';
import type { FragmentOperation, PixelContents, TracedFragment } from '../api/trace.js';
import {
  colorAspect,
  depthAspect,
  isColorFormat,
  stencilAspect,
  unpackSamples,
  type Aspect,
} from '../formats/aspects.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { FRAGMENT_OPERATIONS } from '../state/enums.js';
import { memberOffset, type RecordValues } from '../templates/records.js';

/** The words of one pixel, by the slot of their attachment. */
export type PixelWords = ReadonlyMap<number, Uint32Array>;

function unpack(aspect: Aspect | null, words: Uint32Array): SampleArray | null {
  if (!aspect) return null;
  const samples = new aspect.arrayType((words.length / aspect.sampleWords) * aspect.fields.length);
  unpackSamples(aspect, words, samples, 0);
  return samples;
}

export function decodePixel({ attachments }: Framebuffer, pixel: PixelWords): PixelContents {
  const contents: PixelContents = { colors: [], depth: null, stencil: null };
  for (const { slot, view } of attachments) {
    const words = pixel.get(slot) as Uint32Array;
    if (isColorFormat(view.layout)) {
      while (contents.colors.length < slot) contents.colors.push(null);
      contents.colors.push(unpack(colorAspect(view.layout), words));
    } else {
      contents.depth = unpack(depthAspect(view.layout), words) as Float32Array | null;
      contents.stencil = unpack(stencilAspect(view.layout), words) as Uint8Array | null;
    }
  }
  return contents;
}

export function decodeEntry(entry: Uint32Array): Omit<TracedFragment, 'before' | 'after'> {
  const word = (member: keyof RecordValues<'TraceEntry'>, index = 0): number =>
    entry[memberOffset('TraceEntry', member) + index] as number;
  const operations: TracedFragment['operations'] = [];
  // The kernel goes on through the operations with an empty mask, to no effect.
  for (let step = 0; step < word('stepCount') && operations.at(-1)?.coverage !== 0; step++) {
    const operation = FRAGMENT_OPERATIONS[word('steps', 2 * step)] as FragmentOperation;
    operations.push({ operation, coverage: word('steps', 2 * step + 1) });
  }
  return {
    draw: word('callIndex'),
    instance: word('instance'),
    primitive: word('primitive'),
    frontFacing: word('frontFacing') !== 0,
    fragmentSize: [word('fragmentSize'), word('fragmentSize', 1)],
    coverage: word('coverage'),
    operations,
    removedBy: operations.find(({ coverage }) => coverage === 0)?.operation ?? null,
    inputs: [],
    outputs: [],
    invocations: [],
    depth: null,
  };
}
