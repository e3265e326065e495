// Says why an operation took samples from a fragment, with the values that it compared.
import type { FragmentOperation, Rectangle, TracedFragment, TracedInvocation } from 'fragops';
import type { PassRecord, RecordedState } from '../record-types.js';
import { formatApart, formatMask, formatNumber, formatSamples, samplesIn } from './numbers.js';

/** One of the samples that an operation took. */
interface Loss {
  fragment: TracedFragment;
  state: RecordedState;
  pixel: PassRecord['pixel'];
  sample: number;
  invocation: TracedInvocation | undefined;
}

export function operationName(operation: FragmentOperation): string {
  return operation.replaceAll('-', ' ').replace('color', 'colour');
}

const RELATIONS: Record<GPUCompareFunction, string> = {
  less: 'is not less than',
  'less-equal': 'is not less than or equal to',
  greater: 'is not greater than',
  'greater-equal': 'is not greater than or equal to',
  equal: 'is not equal to',
  'not-equal': 'is equal to',
  never: "fails by 'never' against",
  always: "fails by 'always' against",
};

export function describeRectangles(rectangles: readonly (Rectangle | null)[]): string {
  const describe = ({ x, y, width, height }: Rectangle): string =>
    `${width} × ${height} at ${x}, ${y}`;
  return rectangles.flatMap((it) => (it ? describe(it) : [])).join(' and ') || 'none';
}

function stencilCause({ fragment, state, sample, invocation }: Loss): string {
  const face = state.stencil?.[fragment.frontFacing ? 'front' : 'back'];
  if (!face) return 'it failed';
  const [reference, stored] = [invocation?.stencilRef ?? face.reference, fragment.before.stencil];
  const mask = face.readMask & 0xff;
  const masked = mask === 0xff ? '' : `, under the read mask 0x${mask.toString(16)}`;
  return `the reference ${reference} ${RELATIONS[face.compare]} the stored ${stored?.[sample]}${masked}`;
}

function coverageCause({ state, sample, invocation }: Loss): string {
  const mask = invocation?.sampleMask ?? ~0;
  if (!((mask >> sample) & 1)) {
    return `the shader's sample_mask is ${formatMask(mask, state.sampleCount)}`;
  }
  return `alpha to coverage, with an alpha of ${formatNumber(invocation?.outputs[0]?.[3] ?? 1)}`;
}

const CAUSES: Partial<Record<FragmentOperation, (loss: Loss) => string>> = {
  'discard-rectangles-test': ({ state: { discardRectangles: test }, pixel: { x, y } }) => {
    const rectangles = test?.rectangles ?? [];
    if (test?.mode === 'inclusive') {
      return `pixel ${x}, ${y} is outside ${describeRectangles(rectangles)}`;
    }
    const holdsPixel = (it: Rectangle): boolean =>
      x >= it.x && x < it.x + it.width && y >= it.y && y < it.y + it.height;
    return `pixel ${x}, ${y} is inside ${describeRectangles(rectangles.filter(holdsPixel))}`;
  },
  'scissor-test': ({ state, pixel: { x, y } }) =>
    `pixel ${x}, ${y} is outside ${describeRectangles(state.scissors)}`,
  'exclusive-scissor-test': ({ state, pixel: { x, y } }) =>
    `pixel ${x}, ${y} is inside ${describeRectangles(state.exclusiveScissors)}`,
  'sample-mask-test': ({ state }) =>
    `the mask is ${formatMask(state.sampleMask, state.sampleCount)}`,
  'fragment-shading': () => 'the shader ran discard',
  'multisample-coverage': coverageCause,
  'depth-bounds-test': ({ fragment, state, sample }) => {
    const values = [fragment.before.depth?.[sample] ?? NaN, ...(state.depthBounds ?? [])];
    const [stored, min, max] = formatApart(...values);
    return `the stored ${stored} is outside ${min} to ${max}`;
  },
  'stencil-test': stencilCause,
  'depth-test': ({ fragment: { depth, before }, state, sample }) => {
    const [own, stored] = formatApart(depth?.[sample] ?? NaN, before.depth?.[sample] ?? NaN);
    return `${own} ${RELATIONS[state.depth?.compare ?? 'never']} ${stored}`;
  },
  'representative-fragment-test': () => 'another fragment stands for this primitive',
  'coverage-reduction': () => "'truncate' keeps only the samples that have a colour sample",
};

export interface Step {
  operation: FragmentOperation;
  coverage: number;
  /** The samples that it took. */
  lost: number;
}

export function stepsOf({ coverage: first, operations }: TracedFragment): Step[] {
  return operations.map(({ operation, coverage }, index) => {
    const before = operations[index - 1]?.coverage ?? first;
    // After reduction the bits stand for colour samples, so only an empty mask is a loss.
    const isRenumbered = operation === 'coverage-reduction' && coverage !== 0;
    return { operation, coverage, lost: isRenumbered ? 0 : before & ~coverage };
  });
}

/** A sentence for each operation that took samples. The values are those of the first it took. */
export function removals(
  fragment: TracedFragment,
  state: RecordedState,
  { pixel }: PassRecord,
): string[] {
  return stepsOf(fragment).flatMap(({ operation, lost }) => {
    const samples = samplesIn(lost);
    const [sample] = samples;
    if (sample === undefined) return [];
    const invocation = fragment.invocations.find(({ coverage }) => (coverage >> sample) & 1);
    const cause =
      CAUSES[operation]?.({ fragment, state, pixel, sample, invocation }) ?? 'it failed';
    const noun = samples.length > 1 ? 'samples' : 'sample';
    const which = lost === fragment.coverage ? '' : ` (${noun} ${formatSamples(samples)})`;
    return `${operationName(operation)}: ${cause}${which}`;
  });
}
