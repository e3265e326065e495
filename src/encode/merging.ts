// Which consecutive draws one dispatch can take together.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import type { BufferRange } from '../gpu/buffers.js';
import type { UserBindings } from '../gpu/recording.js';
import type { DrawCall } from '../pass/draw-call.js';
import { DYNAMIC_STATE_NAMES } from '../state/draw-state.js';
import type { PlannedCall } from './planned-call.js';

/** These reach the kernels through each draw's record, and not through a dispatch's parameters. */
const PER_DRAW_STATES: readonly DynamicStateName[] = [
  'viewport',
  'scissor',
  'exclusiveScissor',
  'exclusiveScissorEnable',
  'lineWidth',
  'cullMode',
  'frontFace',
  'depthBiasEnable',
  'depthBias',
];

const PER_DISPATCH_STATES = DYNAMIC_STATE_NAMES.filter((name) => !PER_DRAW_STATES.includes(name));

export function sameLists<Item>(
  a: readonly Item[],
  b: readonly Item[],
  same: (a: Item, b: Item) => boolean = Object.is,
): boolean {
  return (
    a === b || (a.length === b.length && a.every((item, index) => same(item, b[index] as Item)))
  );
}

export function sameRange(a: BufferRange, b: BufferRange): boolean {
  return a.buffer === b.buffer && a.offset === b.offset && a.size === b.size;
}

function sameBindings(a: UserBindings | undefined, b: UserBindings | undefined): boolean {
  return a?.group === b?.group && sameLists(a?.dynamicOffsets ?? [], b?.dynamicOffsets ?? []);
}

function sameValue(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function sameVertexBuffers(a: DrawCall, b: DrawCall): boolean {
  return sameLists(a.vertexSources, b.vertexSources, (x, y) =>
    sameLists(x.windows, y.windows, sameRange),
  );
}

export function sharesVertexDispatch(a: PlannedCall, b: PlannedCall): boolean {
  return (
    a.pipeline === b.pipeline &&
    a.vertexKernel === b.vertexKernel &&
    sameBindings(a.bindings.vertex, b.bindings.vertex) &&
    sameVertexBuffers(a, b)
  );
}

export function sharesFineDispatch(a: DrawCall, b: DrawCall): boolean {
  return (
    a.fine === b.fine &&
    a.rateSource === b.rateSource &&
    a.query === b.query &&
    sameBindings(a.bindings.fragment, b.bindings.fragment) &&
    (a.state === b.state || PER_DISPATCH_STATES.every((it) => sameValue(a.state[it], b.state[it])))
  );
}
