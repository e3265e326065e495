// Turns branches and loops into guards.
import { ASSUMED_TRIP_COUNT, JUMP, May } from '../../semantics/behaviors.js';
import { isFixedBy } from '../../semantics/phases.js';
import { spellNumeric } from '../../semantics/value-types.js';
import type { Expression, If, Loop, Node, Statement, Switch } from '../../syntax/ast.js';
import { declarationOf, descendantsOf } from '../../syntax/tree.js';
import { assignment, plainCode, type Code } from './actions.js';
import { declareFlag, narrowed, opened, withoutJumped, type Scope } from './scope.js';
import type { QuadLoop, Step } from './steps.js';

export type FlattenStatements = (statements: readonly Statement[], scope: Scope) => void;

/** The scope's guard need not be open, so a condition with effects gets it here. */
function conditionIn(scope: Scope, expression: Expression): Code {
  const condition = scope.frame.codeOf(expression);
  if (condition.isHarmless && condition.writes.length === 0) return condition;
  const held = scope.frame.hold(expression, opened(scope, false).steps);
  return plainCode(held.name, held);
}

/** A chain of `else if` stays flat, as compilers limit how deep blocks may lie. */
export function flattenIf(statement: If, outer: Scope, flatten: FlattenStatements): void {
  const { code, frame } = outer;
  let scope = outer;
  for (let link: If['otherwise'] = statement; link; link = link.otherwise) {
    if (link.kind === 'block')
      return flatten(link.statements, opened(scope, code.takesDerivative(link)));
    const isUniform = frame.isUniform(link.condition);
    const taking = narrowed(scope, conditionIn(scope, link.condition), isUniform);
    flatten(link.body.statements, opened(taking, code.takesDerivative(link.body)));
    if (link.otherwise)
      scope = narrowed(scope, plainCode(`!${taking.guard.name}`, taking.guard), isUniform);
  }
}

export function flattenSwitch(
  { selector, clauses }: Switch,
  outer: Scope,
  flatten: FlattenStatements,
): void {
  const { code, frame } = outer;
  const isUniform = frame.isUniform(selector);
  const held = isFixedBy('override', selector) ? undefined : frame.hold(selector, outer.steps);
  const isAnyOf = (labels: readonly Expression[], negation = ''): Code => {
    const tests = labels.map(
      (it) => `(${held?.name ?? `(${frame.write(selector)})`} == (${frame.write(it)}))`,
    );
    return plainCode(`${negation}(${inPairs(tests)})`, ...(held ? [held] : []));
  };
  const breaks = clauses.some(({ body }) => code.behaviors.may(body, May.break));
  const scope = {
    ...outer,
    flags: { ...outer.flags, break: breaks ? declareFlag(outer, 'broke') : undefined },
  };
  const labelsOfOthers = clauses.flatMap((it) => (it.isDefault ? [] : it.selectors));
  for (const { selectors, isDefault, body } of clauses) {
    const taking = narrowed(
      scope,
      isDefault ? isAnyOf(labelsOfOthers, '!') : isAnyOf(selectors),
      isUniform,
    );
    flatten(body.statements, opened(taking, code.takesDerivative(body)));
  }
}

/** A balanced tree of `|`, as compilers limit how deep an expression may be. */
function inPairs(tests: readonly string[]): string {
  if (tests.length <= 1) return tests[0] ?? 'false';
  const half = tests.length >> 1;
  return `(${inPairs(tests.slice(0, half))} | ${inPairs(tests.slice(half))})`;
}

export function flattenLoop(loop: Loop, outer: Scope, flatten: FlattenStatements): void {
  const { code } = outer;
  const tripCount = code.behaviors.tripCountOf(loop) ?? ASSUMED_TRIP_COUNT;
  const steps: Step[] = [];
  const header = uniformHeader(loop, outer);
  if (header) {
    outer.steps.push({ kind: 'loop', ...header, tripCount, steps });
    return flatten(loop.body.statements, { ...outer, steps });
  }
  if (loop.initializer) flatten([loop.initializer], outer);
  const broke = declareFlag(outer, 'broke');
  outer.steps.push({ kind: 'loop', header: 'loop', reads: [], tripCount, steps });

  const leaving = {
    break: broke,
    return: code.behaviors.may(loop, May.return) ? outer.flags.return : undefined,
  };
  let running = withoutJumped({ ...outer, steps, flags: leaving });
  if (loop.condition) {
    running = narrowed(running, conditionIn(running, loop.condition));
    steps.push(assignment(broke, plainCode(`!${running.guard.name}`, running.guard)));
  }
  steps.push({ kind: 'exit', guard: running.guard });
  const continued = code.behaviors.may(loop.body, May.continue)
    ? declareFlag(running, 'continued')
    : undefined;
  const body = loop.body.statements.filter(({ kind }) => kind !== 'continuing');
  flatten(body, opened({ ...running, flags: { ...leaving, continue: continued } }, true));

  const last = loop.body.statements.at(-1);
  const continuing =
    last?.kind === 'continuing' ? last.body.statements : loop.update && [loop.update];
  if (continuing)
    flatten(
      continuing,
      opened(
        withoutJumped(running),
        continuing.some((it) => code.takesDerivative(it)),
      ),
    );
}

/** Of a `for` that every lane goes round equally often. Its counter is then one for the quad. */
function uniformHeader(
  { initializer: counter, condition, update, body }: Loop,
  { code, frame }: Scope,
): Pick<QuadLoop, 'header' | 'reads' | 'counter'> | undefined {
  if (counter?.kind !== 'var' || !condition || update?.kind !== 'assignment') return undefined;
  const changesCounter = (node: Node): boolean => {
    const place =
      node.kind === 'assignment'
        ? node.target
        : node.kind === 'unary' && node.operator === '&' && node.operand;
    return !!place && code.views.viewOf(place)?.root === counter;
  };
  if (declarationOf(update.target) !== counter || code.behaviors.may(body, JUMP)) return undefined;
  if (descendantsOf(body).some(changesCounter)) return undefined;
  const parts = [counter, condition, update];
  frame.names.set(counter, { text: counter.name.name + frame.suffix, isUniform: true });
  if (!parts.every((it) => frame.isUniform(it))) return undefined;
  const type = code.types.of(counter.name);
  if (type.kind !== 'numeric') return undefined;
  return {
    header: `for (${parts.map(frame.write).join('; ')})`,
    reads: parts.flatMap((it) => frame.codeOf(it).reads),
    counter: { name: frame.write(counter.name), type: spellNumeric(type) },
  };
}
