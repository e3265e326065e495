// A control's key and its values appear in links. So add to them, but never rename or remove one.
export type Value = string | number | boolean;
export type Values = Readonly<Record<string, Value>>;

interface Common {
  label: string;
  /** The member or the command that the control sets, or what it does. */
  hint?: string;
  /** The example reads it when it creates its pipelines, so a change sets the example up again. */
  rebuilds?: boolean;
  /** The control is greyed out while this is false. */
  appliesTo?(values: Values): boolean;
}

export interface Choice<Option extends string | number = string | number> extends Common {
  kind: 'choice';
  options: readonly Option[];
  initial: Option;
  /** The key of an earlier control whose value this one cannot pass. */
  atMost?: string;
}

export interface Toggle extends Common {
  kind: 'toggle';
  initial: boolean;
}

export interface Range extends Common {
  kind: 'range';
  min: number;
  max: number;
  step: number;
  initial: number;
}

export type Control = Choice | Toggle | Range;
export type Controls = Readonly<Record<string, Control>>;
export type ValuesOf<Given extends Controls> = {
  readonly [Key in keyof Given]: Given[Key]['initial'];
};

type More = Omit<Common, 'label'>;

export function choice<const Option extends string | number>(
  label: string,
  options: readonly Option[],
  initial: NoInfer<Option>,
  more?: More & Pick<Choice, 'atMost'>,
): Choice<Option> {
  return { kind: 'choice', label, options, initial, ...more };
}

export function toggle(label: string, initial: boolean, more?: More): Toggle {
  return { kind: 'toggle', label, initial, ...more };
}

export function range(
  label: string,
  [min, max, step]: [min: number, max: number, step: number],
  initial: number,
  more?: More,
): Range {
  return { kind: 'range', label, min, max, step, initial, ...more };
}

export function ceilingOf(control: Control, values: Values): number {
  return control.kind === 'choice' && control.atMost ? Number(values[control.atMost]) : Infinity;
}

function nearestStep({ min, max, step }: Range, value: number): number {
  const bounded = Math.min(Math.max(value, min), max);
  return Number((Math.round(bounded / step) * step).toFixed(4));
}

/** Gives each control a value that it can have, and that a link holds exactly. */
export function settle(controls: Controls, given: Values): Values {
  const values = { ...given };
  for (const [key, control] of Object.entries(controls)) {
    const value = values[key];
    if (typeof value !== 'number') continue;
    values[key] =
      control.kind === 'range'
        ? nearestStep(control, value)
        : Math.min(value, ceilingOf(control, values));
  }
  return values;
}
