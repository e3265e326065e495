import type { Random } from '../random.js';

/**
 * What a name holds. `steady` is a u32 on which the lanes of a quad agree, `word` a u32 variable,
 * `pair` a vec2u variable, `box` a structure and `pointer` a pointer to a u32.
 */
export type Kind = 'value' | 'steady' | 'word' | 'pair' | 'box' | 'pointer';

export interface Callee {
  readonly name: string;
  /** Of its pointer parameter. */
  readonly space: 'function' | 'private' | 'storage';
  readonly needsUniformFlow: boolean;
}

/** The choices that hold for a whole shader. */
export interface Plan {
  readonly random: Random;
  /** SwiftShader forgets a discard at the end of a loop, so the native copy keeps a flag instead. */
  readonly isNative: boolean;
  /**
   * An exact derivative stands in uniform flow, and no value then comes from storage, which a helper
   * cannot rely on. In other flow a derivative may be anything, so its value is masked away.
   */
  readonly derivatives: 'none' | 'masked' | 'exact';
  readonly ends: boolean;
  readonly stores: boolean;
  /** Compilers inline every call, and SwiftShader's time grows much faster than the code. */
  callsLeft: number;
  serial: number;
}

/** What may be written at one point of a function. */
export interface Place {
  readonly plan: Plan;
  readonly depth: number;
  readonly scope: Map<string, Kind>;
  /** Those of `scope` that the innermost block declared. */
  readonly declared: Set<string>;
  readonly callees: readonly Callee[];
  readonly jumps: readonly string[];
  readonly isUniform: boolean;
  /** Of the function's pointer parameter, `p`. The entry point has none. */
  readonly space?: Callee['space'];
}

/** Names that the rewriter makes or calls, and others that are easy to mishandle. */
export const NAMES = `a a_0 a_0_lane1 user_a_0 user_value0 user_active0 user_discarded user_input
  user_result ShaderInput any all vec4 abs bool array constructor Δé 𐐀 _a`.split(/\s+/);

export function namesOf({ scope }: Place, ...kinds: Kind[]): string[] {
  return [...scope].filter(([, kind]) => kinds.includes(kind)).map(([name]) => name);
}

/** The name often hides another. Call it after writing the initializer, which sees the old one. */
export function declare(place: Place, kind: Kind): string {
  const { plan, declared, scope } = place;
  const wished = plan.random.pick(NAMES);
  const name = declared.has(wished) ? `v${plan.serial++}` : wished;
  declared.add(name);
  scope.set(name, kind);
  return name;
}

export function inside(outer: Place, changes: Partial<Place> = {}): Place {
  const fresh = { scope: new Map(outer.scope), declared: new Set<string>() };
  return { ...outer, depth: outer.depth - 1, ...fresh, ...changes };
}

/** A jump out of it would leave later exact derivatives in divergent flow. */
export function diverged(place: Place): Place {
  return place.isUniform ? { ...place, isUniform: false, jumps: [] } : place;
}

/** A function with a pointer into the buffer must not name it too, as the two would alias. */
export function mayNameBuffer({ plan, space }: Place): boolean {
  return plan.stores && space !== 'storage';
}
