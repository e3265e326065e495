// What may be wrong with a fragment, though no operation objects.
import type { LocationValues, TracedFragment } from 'fragops';
import type { RecordedState } from '../record-types.js';

function nonFiniteIn(values: Iterable<number>): string {
  const found = [...values].filter((it) => !Number.isFinite(it));
  return [...new Set(found.map((it) => (Number.isNaN(it) ? 'NaN' : 'an infinity')))].join(' and ');
}

/** Such as "input 1 has NaN". */
export function nonFiniteValues({ invocations, before, after }: TracedFragment): string[] {
  const find = (name: string, values: Iterable<number> | null): string[] => {
    const found = nonFiniteIn(values ?? []);
    return found ? [`${name} has ${found}`] : [];
  };
  const byLocation = (noun: string, variables: LocationValues): string[] =>
    variables.flatMap((values, location) => find(`${noun} ${location}`, values));
  const inShader = invocations.flatMap(({ inputs, outputs, fragDepth }) => [
    ...byLocation('input', inputs),
    ...byLocation('output', outputs),
    ...find('frag_depth', fragDepth === null ? null : [fragDepth]),
  ]);
  // A finite output can still overflow its format, or the blend.
  const stored = after.colors.flatMap((values, location) =>
    nonFiniteIn(before.colors[location] ?? []) ? [] : find(`stored colour ${location}`, values),
  );
  return inShader.length > 0 ? [...new Set(inShader)] : stored;
}

/** Why a fragment that passed every test left a colour attachment as it was. */
export function unchangedColors(fragment: TracedFragment, { targets }: RecordedState): string[] {
  const { removedBy, outputs, before, after } = fragment;
  if (removedBy) return [];
  return targets.flatMap((target, location) => {
    const [old, now] = [before.colors[location], after.colors[location]];
    if (!target || !old?.every((it, index) => Object.is(it, now?.[index]))) return [];
    const stays = `${targets.length > 1 ? `colour ${location}` : 'the colour'} stays as it was`;
    if (target.writeMask === 0) return `write mask: it is 0, so ${stays}`;
    if (!target.blend && !target.advancedBlend) return [];
    return outputs[location]?.[3] === 0
      ? `blending: alpha is 0, so ${stays}`
      : `blending: ${stays}`;
  });
}
