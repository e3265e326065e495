// What reached the traced pixel in one pass, and what did not, in the order of drawing.
import type { TracedFragment } from 'fragops';
import { cullOutcome, cullSentence } from '../explain/culling.js';
import { drawName, primitiveName, stateLines } from '../explain/draw-state.js';
import { counted, formatCount, samplesIn } from '../explain/numbers.js';
import { removals } from '../explain/removal.js';
import { contentsOf, texelsOf } from '../explain/texels.js';
import { nonFiniteValues, unchangedColors } from '../explain/warnings.js';
import type { CulledTriangle, DrawRecord, PassRecord } from '../record-types.js';
import { html, paged, setChildren, type Child } from './dom.js';
import { definitions, fragmentDetails } from './fragment.js';
import { numbers, swatch } from './values.js';

type Event = TracedFragment | CulledTriangle;

interface Entry {
  outcome: 'passed' | 'removed' | 'culled' | 'clipped';
  /** After the primitive's number. */
  facing?: string;
  color?: Child;
  sentences: Child[];
  details(): Child[];
}

const sentence = (text: Child): Child => html('span', { class: 'sentence' }, text);

function colorAfter({ after, operations }: TracedFragment, pass: PassRecord): Child {
  const target = pass.targets.find(({ aspect }) => aspect === 'color');
  const [sample] = samplesIn(operations.at(-1)?.coverage ?? 0);
  const data = target && contentsOf(target, after);
  if (!target || !data || sample === undefined) return false;
  return swatch(texelsOf(target).color(data, Math.min(sample, target.sampleCount - 1)));
}

function fragmentEntry(fragment: TracedFragment, { state }: DrawRecord, pass: PassRecord): Entry {
  const nonFinite = nonFiniteValues(fragment).join(', ');
  return {
    outcome: fragment.removedBy ? 'removed' : 'passed',
    facing: fragment.frontFacing ? undefined : 'back face',
    color: colorAfter(fragment, pass),
    sentences: [
      ...removals(fragment, state, pass),
      ...unchangedColors(fragment, state),
      ...(nonFinite ? [html('mark', {}, nonFinite)] : []),
    ].map(sentence),
    details: () => fragmentDetails(fragment, state, pass),
  };
}

function culledEntry(triangle: CulledTriangle, { state }: DrawRecord): Entry {
  const vertices = triangle.positions.map((it, index): [string, Child] => [
    `Vertex ${index}`,
    numbers(it),
  ]);
  return {
    outcome: cullOutcome(triangle),
    sentences: [sentence(cullSentence(triangle, state))],
    details: () => [
      definitions('Clip positions', vertices),
      definitions('State', stateLines(state, triangle.reason !== 'back-facing')),
    ],
  };
}

function item(event: Event, pass: PassRecord, isOpen: boolean): HTMLElement {
  const draw = pass.draws[event.draw] as DrawRecord;
  const entry = 'reason' in event ? culledEntry(event, draw) : fragmentEntry(event, draw, pass);
  const place = [
    `draw ${event.draw}`,
    event.instance > 0 && `instance ${event.instance}`,
    `${primitiveName(draw.state)} ${event.primitive}`,
    entry.facing,
  ];
  const summary = html(
    'summary',
    {},
    html('b', { class: 'outcome' }, entry.outcome),
    html('span', { class: 'name', title: drawName(draw) }, entry.color, drawName(draw)),
    html('span', { class: 'place' }, place.filter(Boolean).join(' · ')),
    ...entry.sentences,
  );
  const body = html('div', { class: 'details' });
  const details = html('details', { open: isOpen }, summary, body);
  const fill = (): void => setChildren(body, ...entry.details());
  if (isOpen) fill();
  else details.addEventListener('toggle', fill, { once: true });
  return html('li', { class: entry.outcome }, details);
}

/** A multi-draw counts its primitives again and again, so sorting would change the fragments' order. */
function inOrder(fragments: TracedFragment[], triangles: CulledTriangle[]): Event[] {
  const precedes = (a: Event | undefined, b: Event): boolean =>
    a !== undefined &&
    (a.draw - b.draw || a.instance - b.instance || a.primitive - b.primitive) < 0;
  let taken = 0;
  const merged = fragments.flatMap((fragment) => {
    const first = taken;
    while (precedes(triangles[taken], fragment)) taken++;
    return [...triangles.slice(first, taken), fragment];
  });
  return [...merged, ...triangles.slice(taken)];
}

function overview({ trace: { fragments }, culled: { triangles }, pixel }: PassRecord): string {
  const passed = fragments.filter(({ removedBy }) => !removedBy).length;
  const reached =
    fragments.length === 0
      ? `No fragment reached pixel ${pixel.x}, ${pixel.y}.`
      : `${counted(fragments.length, 'fragment')} reached pixel ${pixel.x}, ${pixel.y}, and ${formatCount(passed)} passed.`;
  if (triangles.length === 0) return reached;
  return `${reached} ${counted(triangles.length, 'triangle was', 'triangles were')} culled or clipped.`;
}

export function history(pass: PassRecord): HTMLElement {
  const { trace, culled } = pass;
  const events = inOrder(trace.fragments, culled.triangles);
  const opened = trace.fragments.find((it) => nonFiniteValues(it).length > 0);
  const list = html('ol', { class: 'history' });
  const cutShort = (count: number, noun: string): Child =>
    html(
      'p',
      { class: 'notice' },
      `The trace is cut short: it holds only ${counted(count, noun)}, and there were more.`,
    );
  return html(
    'div',
    { class: 'stack' },
    html('p', { class: 'overview' }, overview(pass)),
    trace.truncated && cutShort(trace.fragments.length, 'fragment'),
    culled.truncated && cutShort(culled.triangles.length, 'culled triangle'),
    list,
    paged(list, events, (event) => item(event, pass, event === opened)),
  );
}
