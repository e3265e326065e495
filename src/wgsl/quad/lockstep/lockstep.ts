// Runs the four lanes of a quad through a shader together, for what slices cannot serve. A function
// that reaches a derivative takes an array of four for each value, and returns one.
import { sum } from '../../../math.js';
import type { Declaration, FunctionDeclaration } from '../../syntax/ast.js';
import { calledFunction } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { boolVariable } from '../steps/actions.js';
import { Flattener } from '../steps/flatten.js';
import { allSteps, type Variable } from '../steps/steps.js';
import { copiesOf, iterationsOfRotation, MAX_BYTES_IN_ONE_SPACE } from './copies.js';
import { allPhases, phasesOf, variablesIn, type Phase } from './stretches.js';
import { ENTERING, writePhases } from './write-phases.js';
import { StretchWriter } from './write-stretch.js';

/** A function with one call is inlined to save stretches, unless that would lie deeper than this. */
const MAX_OPTIONAL_DEPTH = 16;

export class Lockstep {
  readonly text: string;
  /** An estimate from above of the loop iterations that it takes for one lane. */
  readonly iterations: number;
  private readonly flattener: Flattener;
  private readonly stretches: StretchWriter;
  private readonly callCounts = new Map<Declaration | undefined, number>();
  private readonly called = new Set<Declaration>();
  /** Private variables that a called function uses, whose copies must be private too. */
  private readonly farPrivates = new Set<Variable>();
  private readonly phases = new Map<string, readonly Phase[]>();

  constructor(private readonly code: InvocationCode) {
    const { quadFunctions, wrapper } = code;
    for (const callee of quadFunctions
      .flatMap(({ body }) => code.quadCallsIn(body))
      .map(calledFunction)) {
      this.callCounts.set(callee, 1 + (this.callCounts.get(callee) ?? 0));
    }
    this.flattener = new Flattener(code, {
      inlines: this.inlines,
      splitsBranches: false,
      firstWordOf: () => 0,
    });
    this.stretches = new StretchWriter(code);
    // Callers go first, and so decide which functions stay.
    this.called.add(wrapper);
    const functions = quadFunctions
      .toReversed()
      .flatMap((it) => (this.called.has(it) ? this.writeFunction(it) : []));
    const copies = [...this.farPrivates].flatMap((it) =>
      declareCopies(it, 'var<private>').slice(1),
    );
    this.text = [`var<private> ${ENTERING}: array<bool, 4>;`, ...copies, ...functions].join('\n');

    const iterations = new Map<string, number>();
    for (const [name, phases] of [...this.phases].reverse())
      iterations.set(name, iterationsOf(phases, iterations));
    this.iterations = iterations.get(wrapper.name.name) ?? 0;
  }

  /** A pointer cannot go into an array, and a called function needs all its copies of privates private. */
  private readonly inlines = (callee: FunctionDeclaration, depth: number): boolean => {
    const takesPointer = callee.parameters.some(
      ({ type }) => this.code.evaluator.typeOf(type).kind === 'pointer',
    );
    const isInlined =
      takesPointer ||
      this.flattener.accesses.privateBytesOf(callee) > MAX_BYTES_IN_ONE_SPACE ||
      (this.callCounts.get(callee) === 1 && depth < MAX_OPTIONAL_DEPTH);
    if (!isInlined) this.called.add(callee);
    return isInlined;
  };

  /** A large variable has half of its copies at module scope, which is safe as nothing recurses. */
  private declareOwnCopies(variable: Variable): string {
    const first = variable.isPrivate ? 1 : 0;
    const atModuleScope = (variable.layout?.size ?? 0) > MAX_BYTES_IN_ONE_SPACE ? 2 : first;
    for (const it of declareCopies(variable, 'var<private>').slice(first, atModuleScope))
      this.code.support.add(it);
    return declareCopies(variable, 'var').slice(atModuleScope).join(' ');
  }

  private writeFunction(declaration: FunctionDeclaration): string {
    const { code, farPrivates } = this;
    const isWrapper = declaration === code.wrapper;
    const guard = isWrapper ? undefined : boolVariable(code.temporary('entered'));
    const { parameters, result, steps } = this.flattener.flatten(declaration, guard);
    const phases = phasesOf(steps);
    this.phases.set(declaration.name.name, phases);
    for (const step of allSteps(steps))
      if (step.kind === 'call') for (const it of step.privates) farPrivates.add(it);

    const given = new Map<Variable, string>(guard ? [[guard, ENTERING]] : []);
    const signature = declaration.parameters.map((parameter, index) => {
      const variable = parameters[index];
      if (!variable) return code.textOf(parameter);
      given.set(variable, `${variable.name}_lanes`);
      return `${given.get(variable)}: array<${code.briefType(parameter.type)}, 4>`;
    });
    const own = [...lastingVariables(phases, result)].filter(
      (it) => !given.has(it) && !farPrivates.has(it),
    );
    const commons = declaration.parameters
      .filter((_, index) => !parameters[index])
      .map(({ name, type }) => ({ name: name.name, type: code.briefType(type) }));
    const withCopies = new Set([...own, ...given.keys()]);
    const returnType =
      declaration.returnType && `array<${code.briefType(declaration.returnType)}, 4>`;
    return [
      `fn ${declaration.name.name}${isWrapper ? '_quad' : ''}(${signature.join(', ')})${returnType ? ` -> ${returnType}` : ''} {`,
      ...[...given].map(([it, array]) =>
        copiesOf(it)
          .map((copy, lane) => `var ${copy} = ${array}[${lane}];`)
          .join(' '),
      ),
      ...own.map((it) => this.declareOwnCopies(it)),
      writePhases(phases, this.stretches, {
        hasCopies: (it) => withCopies.has(it) || farPrivates.has(it),
        commons,
      }),
      ...(result ? [`return ${returnType}(${copiesOf(result).join(', ')});`] : []),
      '}',
    ].join('\n');
  }
}

function declareCopies(variable: Variable, keyword: string): string[] {
  const zero = variable.zero();
  return copiesOf(variable).map((name) => `${keyword} ${name} = ${zero};`);
}

/** Those that are not confined to one stretch. */
function lastingVariables(phases: readonly Phase[], result: Variable | undefined): Set<Variable> {
  const [seen, lasting] = [new Set<Variable>(), new Set(result && [result])];
  for (const phase of allPhases(phases)) {
    for (const variable of variablesIn(phase)) {
      if (phase.kind === 'meeting' || seen.has(variable)) lasting.add(variable);
      seen.add(variable);
    }
  }
  return lasting;
}

function iterationsOf(phases: readonly Phase[], ofFunctions: ReadonlyMap<string, number>): number {
  const ofPhase = (phase: Phase): number => {
    if (phase.kind === 'stretch') {
      const actions = allSteps(phase.steps).filter((it) => it.kind === 'action');
      const ofRotations = sum([...variablesIn(phase)].map(iterationsOfRotation));
      return 1 + ofRotations + sum(actions.map((it) => it.iterations));
    }
    const { step, inside } = phase;
    if (step.kind === 'call') return ofFunctions.get(step.callee) ?? 0;
    const once = iterationsOf(inside, ofFunctions);
    return step.kind === 'loop' ? (1 + step.tripCount) * (1 + once) : once;
  };
  return Math.min(sum(phases.map(ofPhase)), Number.MAX_SAFE_INTEGER);
}
