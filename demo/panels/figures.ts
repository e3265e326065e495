// The pieces that panels are made of.
import { html } from '../page/dom.js';

export function formatCount(count: number | bigint): string {
  return count.toLocaleString('en', { maximumFractionDigits: 0 });
}

export function card(title: string, ...contents: (Node | string)[]): HTMLElement {
  return html('section', { class: 'card' }, html('h2', {}, title), ...contents);
}

export function note(text: string): HTMLElement {
  return html('p', { class: 'note' }, text);
}

/** A question whose answer stays folded until the visitor asks. */
export function riddle(symptom: string, cause: string): HTMLElement {
  const answer = html('details', {}, html('summary', {}, 'Show the cause'), note(cause));
  return card('What is wrong', html('p', {}, symptom), answer);
}

/** Large figures, each under its name. */
export function facts(figures: Record<string, string | number | bigint>): HTMLElement {
  const items = Object.entries(figures).map(([name, value]) => {
    const text = typeof value === 'string' ? value : formatCount(value);
    return html('div', {}, html('dt', {}, name), html('dd', {}, text));
  });
  return html('dl', { class: 'facts' }, ...items);
}

export interface Bar {
  label: string;
  value: number;
  /** The value, for people to read. */
  text: string;
  /** Any CSS colour. */
  color: string;
}

export const sideColors = { native: 'var(--native)', fragops: 'var(--accent)' };

/** Bars from zero, on the scale of the longest. */
export function bars(rows: Bar[]): HTMLElement {
  const longest = Math.max(...rows.map(({ value }) => value)) || 1;
  const items = rows.flatMap(({ label, value, text, color }) => {
    const bar = html('i', { style: `width: ${(100 * value) / longest}%; background: ${color}` });
    return [html('dt', {}, label), html('dd', {}, html('span', {}, bar), text)];
  });
  return html('dl', { class: 'bars' }, ...items);
}
