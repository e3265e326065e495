import type { Span } from '../error.js';

export interface Edit extends Span {
  readonly text: string;
}

export interface EditedSource {
  readonly code: string;
  /** Where an offset into `code` lies in the user's text. New text maps to the place of its edit. */
  toUserOffset(offset: number): number;
}

/** An edit inside an earlier one is dropped. Insertions at one place keep their order. */
export function applyEdits(original: string, edits: readonly Edit[], suffix: string): EditedSource {
  const last: Edit = { start: original.length, end: original.length, text: suffix };
  const applied: { edit: Edit; at: number }[] = [];
  let code = '';
  let position = 0;
  for (const edit of [...edits.toSorted((a, b) => a.start - b.start), last]) {
    if (edit.start < position) continue;
    code += original.slice(position, edit.start);
    applied.push({ edit, at: code.length });
    code += edit.text;
    position = edit.end;
  }
  const toUserOffset = (offset: number): number => {
    const before = applied.findLast(({ at }) => at <= offset);
    if (!before) return offset;
    const past = offset - before.at - before.edit.text.length;
    return past < 0 ? before.edit.start : Math.min(before.edit.end + past, original.length);
  };
  return { code, toUserOffset };
}
