import { SAMPLER_FUNCTIONS } from '../semantics/predeclared.js';
import type { Program } from '../semantics/program.js';
import type { ResourceUse, SamplerPair } from '../stage-interface.js';
import type { Call, Declaration } from '../syntax/ast.js';
import { calledBuiltin, descendantsOf, originOf } from '../syntax/tree.js';
import { textureTypeOf } from './sampling.js';

/** A resource, or the index of the parameter that will bring one. */
type Handle = ResourceUse | number;
type Pair = readonly [texture: Handle, sampler: Handle];

/** A texture and a sampler, both among those wanted, that meet in a call of a built-in function. */
export function findSamplerPair(
  program: Program,
  resources: ReadonlyMap<Declaration, ResourceUse>,
  isWanted: (resource: ResourceUse) => boolean,
): SamplerPair | undefined {
  const handles = new Map<Declaration | undefined, Handle>(
    [...resources].filter(([, resource]) => isWanted(resource)),
  );
  const openPairs = new Map<Declaration | undefined, Pair[]>();
  const pairsOf = (call: Call): Pair[] => {
    if (!SAMPLER_FUNCTIONS.has(calledBuiltin(call))) {
      return openPairs.get(call.callee.declaration) ?? [];
    }
    const index = call.arguments.findIndex((it) => textureTypeOf(program, it));
    return [[index, index + 1]];
  };

  // Callees come first.
  for (const declaration of program.declarations) {
    if (declaration.kind !== 'function') continue;
    declaration.parameters.forEach((parameter, index) => handles.set(parameter, index));
    // Any wanted resource is as good as another, so a function keeps few pairs.
    const open = new Map<string, Pair>();
    for (const call of descendantsOf(declaration.body).filter((it) => it.kind === 'call')) {
      for (const pair of pairsOf(call)) {
        const [texture, sampler] = pair.map((it) =>
          typeof it === 'number' ? handles.get(originOf(call.arguments[it])) : it,
        );
        if (texture === undefined || sampler === undefined) continue;
        if (typeof texture !== 'number' && typeof sampler !== 'number') return { texture, sampler };
        const key = [texture, sampler].map((it) => (typeof it === 'number' ? it : 'resource'));
        open.set(key.join(), [texture, sampler]);
      }
    }
    openPairs.set(declaration, [...open.values()]);
  }
  return undefined;
}
