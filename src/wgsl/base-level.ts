// Rewrites texture samples to read level 0, for draws in which the level of detail makes no difference.
// Such a sample takes no derivative, and a shader with no other needs no quads.
import type { WgslModule } from './module.js';
import { textureTypeOf } from './reflect/sampling.js';
import { isFixedBy } from './semantics/phases.js';
import { DERIVATIVES } from './semantics/predeclared.js';
import type { Program } from './semantics/program.js';
import type { SampledResources } from './stage-interface.js';
import type { Call, Declaration, Expression, Node } from './syntax/ast.js';
import { applyEdits, type Edit } from './syntax/edits.js';
import { calledBuiltin, calledFunction, descendantsOf, originOf } from './syntax/tree.js';

/** How many arguments choose the level. */
const LEVEL_ARGUMENTS = new Map([
  ['textureSample', 0],
  ['textureSampleBias', 1],
  ['textureSampleLevel', 1],
  ['textureSampleGrad', 2],
]);

/** A rewritten call names these, so a shader that declares one of its own is left alone. */
const NEEDED_NAMES = ['select', 'textureSampleLevel'];

interface Sample extends SampledResources {
  readonly call: Call;
  /** The coordinates, or the array index after them. */
  readonly place: Expression;
  readonly levelArguments: readonly Expression[];
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** A `select` turns the level arguments into 0. They stay, for their side effects and for the resources that they use. */
function levelEdits({ place, levelArguments: [first, second] }: Sample): Edit[] {
  if (!first) return [insertion(place.end, ', 0')];
  if (!second) return [insertion(first.start, 'select('), insertion(first.end, ', 0, true)')];
  return [insertion(first.start, 'select(select('), insertion(second.end, ', true).x, 0, true)')];
}

function findSamples(program: Program, resources: readonly Declaration[]): Sample[] {
  const reaching = new Map<Declaration | undefined, ReadonlySet<number>>(
    resources.map((it, index) => [it, new Set([index])]),
  );
  const reachingOf = (it: Expression | undefined): number[] => [
    ...(reaching.get(originOf(it)) ?? []),
  ];
  const samples: Sample[] = [];
  // Callers come first, so a parameter is settled before any call that passes it on.
  for (const call of program.nodes.toReversed()) {
    if (call.kind !== 'call') continue;
    calledFunction(call)?.parameters.forEach((parameter, index) => {
      const passed = reachingOf(call.arguments[index]);
      reaching.set(parameter, new Set([...(reaching.get(parameter) ?? []), ...passed]));
    });
    const count = LEVEL_ARGUMENTS.get(calledBuiltin(call));
    const [texture, sampler] = call.arguments;
    const type = count !== undefined && texture && textureTypeOf(program, texture);
    if (!type) continue;
    const [place, ...rest] = call.arguments.slice(type.dimension.endsWith('array') ? 3 : 2);
    const [textures, samplers] = [reachingOf(texture), reachingOf(sampler)];
    const levelArguments = rest.slice(0, count);
    const isZero = levelArguments.some((it) => it.kind === 'literal' && Number(it.text) === 0);
    if (place && !(isZero && calledBuiltin(call) === 'textureSampleLevel'))
      samples.push({ call, place, textures, samplers, levelArguments });
  }
  return samples;
}

/** A constant operand may be abstract, and would then not have the derivative's type by itself. */
function isRemovableDerivative(node: Node): node is Call {
  if (node.kind !== 'call' || !DERIVATIVES.has(calledBuiltin(node))) return false;
  return !node.arguments.some((it) => isFixedBy('const', it));
}

/** The derivatives that are among `unused`, or that initialise a name which has no other use. */
function unusedDerivatives({ nodes }: Program, unused: ReadonlySet<Node>): Call[] {
  const used = new Set<Declaration | undefined>();
  for (const node of nodes) {
    if (node.kind === 'identifier' && !unused.has(node) && node.declaration?.name !== node)
      used.add(node.declaration);
  }
  const initializers = nodes.flatMap((it) =>
    (it.kind === 'let' || it.kind === 'var') && !used.has(it) ? (it.initializer ?? []) : [],
  );
  return [...unused, ...initializers].filter(isRemovableDerivative);
}

export class BaseLevelRewriter {
  readonly #program: Program;
  readonly #samples: readonly Sample[];

  constructor(module: WgslModule, program: Program, resources: readonly Declaration[]) {
    this.#program = program;
    const isShadowed = module.unit.declarations
      .flatMap(descendantsOf)
      .some((it) => it.kind === 'identifier' && it.declaration && NEEDED_NAMES.includes(it.name));
    this.#samples = isShadowed ? [] : findSamples(program, resources);
  }

  /** One for each call that can be rewritten. */
  get samples(): readonly SampledResources[] {
    return this.#samples;
  }

  /** The module's code, with the chosen samples rewritten. */
  rewrite(chosen: readonly boolean[]): string {
    const samples = this.#samples.filter((_, index) => chosen[index]);
    const unused = new Set(samples.flatMap(({ levelArguments }) => levelArguments));
    // A level argument may begin with a call that is renamed, so the insertions go first.
    const edits = [
      ...samples.flatMap(levelEdits),
      ...samples.map(({ call }) => ({ ...call.callee, text: 'textureSampleLevel' })),
      // Without its name, a derivative is its operand in parentheses.
      ...unusedDerivatives(this.#program, unused).map(({ callee }) => ({ ...callee, text: '' })),
    ];
    return applyEdits(this.#program.code, edits, '').code;
  }
}
