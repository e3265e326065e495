// All that is known of one fragment.
import type { LocationValues, TracedFragment, TracedInvocation } from 'fragops';
import { stateLines } from '../explain/draw-state.js';
import { formatExactly, formatMask, formatSamples, samplesIn } from '../explain/numbers.js';
import { operationName, stepsOf } from '../explain/removal.js';
import { contentsOf, targetName, texelsOf } from '../explain/texels.js';
import type { PassRecord, RecordedState } from '../record-types.js';
import { html, svg, table, type Child } from './dom.js';
import { sampleLocations } from './magnifier.js';
import { alikeSamples, numbers, sampleValue } from './values.js';

export function definitions(name: string, items: [string, Child][]): HTMLElement {
  const parts = items.flatMap(([term, value]) => [html('dt', {}, term), html('dd', {}, value)]);
  return html('section', { 'aria-label': name }, html('h3', {}, name), html('dl', {}, ...parts));
}

/** A pixel with a dot for each sample: kept, just lost, or absent. */
function maskPicture(mask: number, lost: number, locations: [number, number][]): SVGElement {
  const dots = locations.map(([cx, cy], sample) => {
    const fate = (mask >> sample) & 1 ? 'kept' : (lost >> sample) & 1 ? 'lost' : 'absent';
    return svg('circle', { cx, cy, r: locations.length > 4 ? 0.1 : 0.16, class: fate });
  });
  return svg('svg', { viewBox: '-0.12 -0.12 1.24 1.24', 'aria-hidden': 'true' }, ...dots);
}

function masks(fragment: TracedFragment, state: RecordedState, pass: PassRecord): HTMLElement {
  let locations = state.sampleLocations;
  const item = (name: string, mask: number, lost: number): HTMLElement =>
    html(
      'li',
      { class: lost ? 'narrowed' : undefined },
      maskPicture(mask, lost, locations),
      html('code', {}, formatMask(mask, locations.length)),
      html('span', {}, name.replace(/ test$/, '')),
    );
  const first = item('rasterized', fragment.coverage, 0);
  const colorSamples =
    pass.targets.find(({ aspect }) => aspect === 'color')?.sampleCount ?? Infinity;
  const others = stepsOf(fragment).map(({ operation, coverage, lost }) => {
    if (operation === 'coverage-reduction' && coverage && colorSamples < locations.length) {
      locations = sampleLocations(colorSamples);
    }
    return item(operationName(operation), coverage, lost);
  });
  const list = html('ol', { class: 'masks' }, first, ...others);
  return html('section', {}, html('h3', {}, 'Coverage after each operation'), list);
}

function shader(invocation: TracedInvocation, isAlone: boolean): HTMLElement {
  const { coverage, inputs, outputs, secondSource, fragDepth, sampleMask, stencilRef } = invocation;
  const byLocation = (noun: string, variables: LocationValues): [string, Child][] =>
    variables.flatMap((it, location) => (it ? [[`${noun} ${location}`, numbers(it)]] : []));
  const others: [string, Child][] = [
    ['Second source', secondSource !== null && numbers(secondSource)],
    ['frag_depth', fragDepth !== null && numbers([fragDepth], formatExactly)],
    ['sample_mask', sampleMask !== null && `0x${sampleMask.toString(16)}`],
    ['stencil_ref', stencilRef !== null && String(stencilRef)],
    ['Outputs', invocation.discarded && 'none, as it ran discard'],
  ];
  return definitions(
    isAlone ? 'Shader' : `Shader, for sample ${formatSamples(samplesIn(coverage))}`,
    [
      ...byLocation('Input', inputs),
      ...byLocation('Output', outputs),
      ...others.filter(([, value]) => value),
    ],
  );
}

function contents(fragment: TracedFragment, { targets }: PassRecord): HTMLElement {
  const rows = targets.flatMap((target) => {
    const [before, after] = [fragment.before, fragment.after].map((it) => contentsOf(target, it));
    if (!before || !after) return [];
    const texels = texelsOf(target);
    const keyOf = (sample: number): number[][] =>
      [before, after].map((it) => texels.values(it, sample));
    return alikeSamples(target.sampleCount, keyOf).map(([samples, sample], row) => {
      const [old, now] = keyOf(sample).map(String);
      const unchanged = html('span', { class: 'muted' }, 'the same');
      return [
        row === 0 && targetName(target),
        samples,
        sampleValue(target, before, sample),
        old === now ? unchanged : sampleValue(target, after, sample),
      ];
    });
  });
  return table('Before and after', ['Target', 'Sample', 'Before', 'After'], rows);
}

/** The depth of each sample that came to the depth test. */
function testedDepths(fragment: TracedFragment): Child {
  const step = stepsOf(fragment).find(({ operation }) => operation === 'depth-test');
  const { depth } = fragment;
  if (!step || !depth) return false;
  const tested = samplesIn(step.coverage | step.lost);
  const values = numbers(
    tested.map((it) => depth[it] as number),
    formatExactly,
  );
  return definitions('Its own depth', [[`Sample ${formatSamples(tested)}`, values]]);
}

export function fragmentDetails(
  fragment: TracedFragment,
  state: RecordedState,
  pass: PassRecord,
): Child[] {
  const { invocations, frontFacing } = fragment;
  return [
    contents(fragment, pass),
    ...invocations.map((it) => shader(it, invocations.length === 1)),
    testedDepths(fragment),
    masks(fragment, state, pass),
    definitions('State', stateLines(state, frontFacing)),
  ];
}
