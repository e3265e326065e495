// What a traced fragment stores. See shaders/fine/trace.wgsl.
import { range } from '../math.js';
import { FRAGMENT_OPERATIONS } from '../state/enums.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import { RECORD_WORDS, recordMembers } from '../templates/records.js';
import type { LocationVariable } from '../wgsl/index.js';
import { pixelWords, type AttachmentPlan } from './attachment-plan.js';
import { identifier } from './color-format-values.js';
import { locationMember } from './user-kernel.js';

/** An invocation starts with its coverage, and whether it discarded. */
export const INVOCATION_HEAD = 2;
const TRACED_BUILTINS = ['frag_depth', 'sample_mask', 'stencil_ref'];

/** Where an entry's invocations start, and the WGSL for each word after an invocation's head. */
export interface EntryLayout {
  readonly invocations: number;
  readonly values: readonly string[];
}

/** The WGSL for each component of a variable. */
export function tracedComponents(side: 'input' | 'output', variable: LocationVariable): string[] {
  const { location, blendSource, components } = variable;
  const member = `${side}.${locationMember(location, blendSource)}`;
  return components === 1 ? [member] : range(components).map((at) => `${member}.${'xyzw'[at]}`);
}

export function entryLayout({ fragment }: PipelineState, plan: AttachmentPlan): EntryLayout {
  const { inputs, outputs } = fragment?.shader ?? {};
  return {
    invocations: RECORD_WORDS.TraceEntry + pixelWords([...plan.bound, ...plan.staged]),
    values: [
      ...(inputs?.locations ?? []).flatMap((it) => tracedComponents('input', it)),
      ...(outputs?.locations ?? []).flatMap((it) => tracedComponents('output', it)),
      ...TRACED_BUILTINS.filter((it) => outputs?.builtins.has(it)).map((it) => `output.${it}`),
    ],
  };
}

export function traceValues(pipeline: PipelineState, plan: AttachmentPlan): TemplateValues {
  const offsets = Object.entries(recordMembers('TraceEntry')).map(
    ([key, [at]]) => [key, at] as const,
  );
  const { invocations, values } = entryLayout(pipeline, plan);
  return {
    operations: FRAGMENT_OPERATIONS.map((name, index) => ({
      constant: identifier(name).toUpperCase(),
      index,
    })),
    traceEntry: {
      ...Object.fromEntries(offsets),
      words: RECORD_WORDS.TraceEntry,
      invocations,
      invocationWords: INVOCATION_HEAD + values.length,
    },
    tracedWords: values.map((value, index) => ({ value, offset: INVOCATION_HEAD + index })),
  };
}
