// The part of the address after "#". People keep links, so every later demo must read these.
// docs/demo.md gives the format.
import {
  settle,
  type Control,
  type Controls,
  type Value,
  type Values,
} from '../catalog/controls.js';
import type { Entry } from '../catalog/entry.js';
import { catalog } from '../catalog/index.js';
import { viewControls, type View } from '../catalog/view.js';
import type { Place } from './state.js';

const version = 1;

function format(value: Value): string {
  return String(typeof value === 'boolean' ? Number(value) : value);
}

function parse(control: Control, text: string): Value | undefined {
  switch (control.kind) {
    case 'choice':
      return control.options.find((option) => format(option) === text);
    case 'toggle':
      return [false, true].find((option) => format(option) === text);
    case 'range':
      return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
  }
}

function readValues(controls: Controls, given: URLSearchParams, initial: Values = {}): Values {
  const pairs = Object.entries(controls).map(([key, control]): [string, Value] => [
    key,
    parse(control, given.get(key) ?? '') ?? initial[key] ?? control.initial,
  ]);
  return settle(controls, Object.fromEntries(pairs));
}

/** Never fails: whatever is missing, unknown or wrong takes its initial value. */
export function readLink(hash: string): Place {
  const given = new URLSearchParams(hash.replace(/^#/, ''));
  const entry = catalog.find(({ id }) => id === given.get('example')) ?? catalog[0];
  return {
    entry,
    settings: readValues(entry.controls, given),
    view: readValues(viewControls, given, entry.picture?.view) as View,
  };
}

/** A link to an example as it first opens. */
export function linkTo({ id }: Entry): string {
  return `#v=${version}&example=${id}`;
}

/** Spells every value out, so that a later change of an initial value leaves the link as it was. */
export function writeLink({ entry, settings, view }: Place): string {
  const values = Object.entries<Value>({ ...settings, ...(entry.picture && view) });
  const pairs = values.map(([key, value]) => [key, format(value)]);
  return `${linkTo(entry)}&${new URLSearchParams(pairs).toString()}`;
}
