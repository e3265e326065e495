import { WRAPPER } from '../emit/entry-wrapper.js';
import { costEstimator } from '../reflect/cost.js';
import { Behaviors, May } from '../semantics/behaviors.js';
import { inDependencyOrder } from '../semantics/dependencies.js';
import { Evaluator } from '../semantics/evaluator.js';
import { MemoryViews } from '../semantics/memory-views.js';
import { memoryTypeOf } from '../semantics/resolve-type.js';
import { resolveScopes } from '../semantics/scopes.js';
import { TypeInference } from '../semantics/type-inference.js';
import type { MemoryType } from '../semantics/types.js';
import type { Call, Declaration, FunctionDeclaration, Identifier, Node } from '../syntax/ast.js';
import { parseTranslationUnit } from '../syntax/parse-translation-unit.js';
import { descendantsOf } from '../syntax/tree.js';

const MAX_REPEATED_LENGTH = 40;

/**
 * The code that was written for one invocation, parsed again. It is far plainer than the user's: every
 * name is unique, discarding is a flag, and each derivative is a statement of its own.
 */
export class InvocationCode {
  readonly wrapper: FunctionDeclaration;
  /** Those of module scope, each after all that it names. */
  readonly declarations: readonly Declaration[];
  /** The wrapper and those that reach a derivative, callees first. */
  readonly quadFunctions: readonly FunctionDeclaration[];
  readonly evaluator = new Evaluator();
  readonly views = new MemoryViews(this.evaluator);
  readonly behaviors: Behaviors;
  readonly types: TypeInference;
  readonly costOf: (node: Node) => number;
  /** Declarations that the code for a quad has turned out to need at module scope. */
  readonly support = new Set<string>();
  private readonly aliases = new Map<Identifier, string>();
  private temporaries = 0;

  /** `code` also declares what it takes from the kernel. */
  constructor(readonly code: string) {
    const unit = parseTranslationUnit(code, false);
    resolveScopes(unit);
    const atModuleScope = new Set(unit.declarations);
    this.wrapper = unit.declarations.find(
      ({ name }) => name.name === WRAPPER,
    ) as FunctionDeclaration;
    this.declarations = inDependencyOrder([this.wrapper], (it) => atModuleScope.has(it));
    const functions = this.declarations.filter((it) => it.kind === 'function');
    this.behaviors = new Behaviors(functions, this.evaluator, this.views);
    this.quadFunctions = functions.filter((it) => this.isQuadFunction(it));
    this.types = new TypeInference(this.declarations, this.evaluator, (it) => this.textOf(it));
    this.costOf = costEstimator(this);
  }

  textOf({ start, end }: Node): string {
    return this.code.slice(start, end);
  }

  /** For a type that is written many times. */
  briefType(specifier: Identifier): string {
    if (specifier.end - specifier.start <= MAX_REPEATED_LENGTH) return this.textOf(specifier);
    let alias = this.aliases.get(specifier);
    if (!alias) {
      this.aliases.set(specifier, (alias = this.temporary('Type')));
      this.support.add(`alias ${alias} = ${this.textOf(specifier)};`);
    }
    return alias;
  }

  /** Of a `var` whose declaration names its type. */
  layoutOf(declaration: Declaration): MemoryType | undefined {
    if (declaration.kind !== 'var') return undefined;
    const { type, initializer } = declaration;
    const callee = initializer?.kind === 'call' ? initializer.callee : undefined;
    const isArray = callee?.name === 'array' && callee.templateArguments.length > 0;
    const isDeclaredType = ['struct', 'alias'].includes(callee?.declaration?.kind ?? '');
    const specifier = type ?? (isArray || isDeclaredType ? callee : undefined);
    return specifier && memoryTypeOf(specifier, this.evaluator);
  }

  temporary(purpose: string): string {
    return `user_q${purpose}${this.temporaries++}`;
  }

  takesDerivative(node: Node | undefined): boolean {
    return this.behaviors.may(node, May.takeDerivative);
  }

  isQuadFunction(it: Declaration): boolean {
    return it === this.wrapper || (it.kind === 'function' && this.takesDerivative(it.body));
  }

  /** The derivatives under the node, and the calls that reach one. */
  quadCallsIn(root: Node): Call[] {
    const calls = descendantsOf(root).filter((it) => it.kind === 'call');
    return calls.filter((it) => this.behaviors.does(it, May.takeDerivative));
  }
}
