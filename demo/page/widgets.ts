// Native inputs for controls, so that keys and screen readers work as they do everywhere.
import {
  ceilingOf,
  type Choice,
  type Control,
  type Range,
  type Value,
  type Values,
} from '../catalog/controls.js';
import { html } from './dom.js';
import type { ChangeKind } from './state.js';

type OnChange = (value: Value, kind: ChangeKind) => void;

export interface Widget {
  element: HTMLFieldSetElement;
  show(values: Values): void;
}

interface Parts {
  children: Node[];
  show(value: Value | undefined, values: Values): void;
}

function caption({ label, hint }: Control): Node[] {
  return [html('span', { class: 'name' }, label), html('small', {}, hint ?? '')];
}

function choiceParts(name: string, control: Choice, onChange: OnChange): Parts {
  const radios = control.options.map((option) => {
    const input = html('input', { type: 'radio', name, value: option });
    input.addEventListener('change', () => onChange(option, 'step'));
    return { option, input, label: html('label', {}, input, String(option).replace('-', ' ')) };
  });
  return {
    children: [
      html('legend', {}, ...caption(control)),
      html('div', { class: 'options' }, ...radios.map(({ label }) => label)),
    ],
    show(value, values) {
      for (const { option, input } of radios) {
        input.checked = option === value;
        input.disabled = Number(option) > ceilingOf(control, values);
      }
    },
  };
}

function toggleParts(name: string, control: Control, onChange: OnChange): Parts {
  const input = html('input', { type: 'checkbox', role: 'switch', name });
  input.addEventListener('change', () => onChange(input.checked, 'step'));
  return {
    children: [html('label', {}, ...caption(control), input)],
    show: (value) => (input.checked = value === true),
  };
}

function rangeParts(name: string, control: Range, onChange: OnChange): Parts {
  const { min, max, step } = control;
  const input = html('input', { type: 'range', name, min, max, step });
  const readout = html('span', { class: 'readout', 'aria-hidden': 'true' });
  input.addEventListener('input', () => onChange(input.valueAsNumber, 'motion'));
  return {
    children: [html('label', {}, ...caption(control), readout, input)],
    show(value) {
      input.value = String(value);
      readout.textContent = input.value;
    },
  };
}

export function createWidget(key: string, control: Control, onChange: OnChange): Widget {
  const parts =
    control.kind === 'choice'
      ? choiceParts(key, control, onChange)
      : control.kind === 'range'
        ? rangeParts(key, control, onChange)
        : toggleParts(key, control, onChange);
  const element = html('fieldset', { class: control.kind }, ...parts.children);
  return {
    element,
    show(values) {
      element.disabled = control.appliesTo?.(values) === false;
      parts.show(values[key], values);
    },
  };
}
