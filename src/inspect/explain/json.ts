// The file that "Save" writes. docs/inspect.md gives its format.
import type { FrameRecord, PassRecord } from '../record-types.js';

/** JSON has no typed arrays, and would write NaN and the infinities as null. */
function replacer(_: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array);
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

function runsOf(values: Uint32Array): [value: number, length: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; start < values.length; end++) {
    if (values[end] === values[start]) continue;
    runs.push([values[start] as number, end - start]);
    start = end;
  }
  return runs;
}

function passJson(pass: PassRecord): string {
  const { label, width, height, canvas, pixel, trace, culled, draws } = pass;
  const targets = pass.targets.map((it) => ({ ...it, thumbnail: undefined }));
  const overdrawRuns = runsOf(pass.overdraw);
  const saved = { label, width, height, drawsToCanvas: canvas !== null, pixel, trace, culled };
  return JSON.stringify({ ...saved, draws, targets, overdrawRuns }, replacer);
}

/** A part for each pass, since a whole frame could be longer than a string may be. */
export function recordAsJson({ passes, skipped }: FrameRecord): Blob {
  const parts = passes.map((pass, index) => `${index > 0 ? ',' : ''}\n${passJson(pass)}`);
  const left = JSON.stringify(skipped.map(({ label, reason }) => ({ label, reason })));
  return new Blob([`{"version":1,"skipped":${left},"passes":[`, ...parts, '\n]}\n'], {
    type: 'application/json',
  });
}
