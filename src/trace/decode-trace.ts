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
import { decodeDepth } from '../formats/channel-codec.js';
import { pixelWords } from '../kernels/attachment-plan.js';
import { entryLayout, INVOCATION_HEAD } from '../kernels/trace-values.js';
import { range } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { FineProgram } from '../pipeline/render-pipeline.js';
import { FRAGMENT_OPERATIONS } from '../state/enums.js';
import { memberOffset, RECORD_WORDS, type RecordValues } from '../templates/records.js';
import { decodeInvocation } from './decode-invocation.js';

/** The words of one pixel, by the slot of their attachment. */
type PixelWords = ReadonlyMap<number, Uint32Array>;

function unpack(aspect: Aspect | null, words: Uint32Array): SampleArray | null {
  if (!aspect) return null;
  const samples = new aspect.arrayType((words.length / aspect.sampleWords) * aspect.fields.length);
  unpackSamples(aspect, words, samples, 0);
  return samples;
}

function decodePixel({ attachments }: Framebuffer, pixel: PixelWords): PixelContents {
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

function programOf({ pipeline, variant }: DrawCall): FineProgram {
  return pipeline.fragmentPrograms(variant, 'ordered').fine;
}

/** The most that one of the draw's entries takes. */
export function entryWordsOf(draw: DrawCall): number {
  const { attachments, features } = programOf(draw);
  const { invocations, values } = entryLayout(draw.pipeline.state, attachments);
  return invocations + features.invocations * (INVOCATION_HEAD + values.length);
}

function wordOf(entry: Uint32Array, member: keyof RecordValues<'TraceEntry'>, index = 0): number {
  return entry[memberOffset('TraceEntry', member) + index] as number;
}

function decodeOperations(entry: Uint32Array): TracedFragment['operations'] {
  const operations: TracedFragment['operations'] = [];
  // The kernel goes on through the operations with an empty mask, to no effect.
  while (operations.length < wordOf(entry, 'stepCount') && operations.at(-1)?.coverage !== 0) {
    const step = wordOf(entry, 'steps', operations.length);
    const operation = FRAGMENT_OPERATIONS[step >>> 16] as FragmentOperation;
    operations.push({ operation, coverage: step & 0xffff });
  }
  return operations;
}

function decodeEntry(draw: DrawCall, entry: Uint32Array): Omit<TracedFragment, 'before' | 'after'> {
  const { state } = draw.pipeline;
  const { attachments, features } = programOf(draw);
  const layout = entryLayout(state, attachments);
  const invocations = range(wordOf(entry, 'invocationCount')).flatMap((index) => {
    const start = layout.invocations + index * (INVOCATION_HEAD + layout.values.length);
    return state.fragment
      ? decodeInvocation(state.fragment.shader, layout, entry.subarray(start))
      : [];
  });
  const operations = decodeOperations(entry);
  const depthTest = operations.findIndex(({ operation }) => operation === 'depth-test');
  const { depthTestEnable, depthWriteEnable, depthCompareOp } = draw.state;
  const isOn = depthTestEnable && (depthWriteEnable || depthCompareOp !== 'always');
  const tested = features.depthTest && isOn ? (operations[depthTest - 1]?.coverage ?? 0) : 0;
  const bits = state.depthStencil?.format.depth?.bits ?? 32;
  const depthOf = (sample: number): number =>
    (tested >> sample) & 1 ? decodeDepth(bits, wordOf(entry, 'depths', sample)) : 0;
  return {
    draw: draw.index,
    instance: wordOf(entry, 'instance'),
    primitive: wordOf(entry, 'primitive'),
    frontFacing: wordOf(entry, 'frontFacing') !== 0,
    fragmentSize: [wordOf(entry, 'fragmentSize'), wordOf(entry, 'fragmentSize', 1)],
    coverage: wordOf(entry, 'coverage'),
    operations,
    removedBy: operations.find(({ coverage }) => coverage === 0)?.operation ?? null,
    inputs: invocations[0]?.inputs ?? [],
    outputs: invocations[0]?.outputs ?? [],
    invocations,
    depth: tested ? Float32Array.from(range(state.samples), depthOf) : null,
  };
}

/** `first` starts with each attachment's words. What a fragment found is what the one before it left. */
export function decodeFragments(
  { framebuffer, draws }: RecordedPass,
  first: Uint32Array,
  entries: readonly Uint32Array[],
): TracedFragment[] {
  let end = 0;
  const pixel = new Map(
    framebuffer.attachments.map(({ slot, view }) => [
      slot,
      first.subarray(end, (end += view.storage.pixelWords)),
    ]),
  );
  const calls = new Map(draws.map((draw) => [draw.index, draw]));
  return entries.map((entry) => {
    const draw = calls.get(wordOf(entry, 'callIndex')) as DrawCall;
    const before = decodePixel(framebuffer, pixel);
    const { bound, staged } = programOf(draw).attachments;
    let offset = RECORD_WORDS.TraceEntry;
    for (const attachment of [...bound, ...staged]) {
      const words = entry.subarray(offset, (offset += pixelWords([attachment])));
      // Depth with another sample count is bound but never touched.
      if (words.length === pixel.get(attachment.slot)?.length) pixel.set(attachment.slot, words);
    }
    return { ...decodeEntry(draw, entry), before, after: decodePixel(framebuffer, pixel) };
  });
}
