import type { Span } from '../error.js';

/** A use of a name, or the name in a declaration. Types are expressions too, as in the grammar. */
export interface Identifier extends Span {
  readonly kind: 'identifier';
  readonly name: string;
  readonly templateArguments: readonly Expression[];
  /** Set when scopes are resolved. A predeclared or unknown name has none. */
  declaration?: Declaration;
}

export interface Literal extends Span {
  readonly kind: 'literal';
  readonly text: string;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: Identifier;
  readonly arguments: readonly Expression[];
}

export interface Parenthesized extends Span {
  readonly kind: 'parenthesized';
  readonly operand: Expression;
}

export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: string;
  readonly operand: Expression;
}

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface IndexAccess extends Span {
  readonly kind: 'index';
  readonly base: Expression;
  readonly index: Expression;
}

/** A structure's member, or a swizzle. */
export interface MemberAccess extends Span {
  readonly kind: 'member';
  readonly base: Expression;
  readonly member: string;
}

export type Expression =
  Identifier | Literal | Call | Parenthesized | Unary | Binary | IndexAccess | MemberAccess;

export interface Attribute extends Span {
  readonly kind: 'attribute';
  readonly name: string;
  readonly arguments: readonly Expression[];
  /** The arguments of `@builtin`, `@interpolate` and `@diagnostic`, which no scope affects. */
  readonly words: readonly string[];
}

export interface Block extends Span {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  /** Absent for `_`. */
  readonly target?: Expression;
  /** `=`, a compound operator, `++` or `--`. */
  readonly operator: string;
  /** Absent for `++` and `--`. */
  readonly value?: Expression;
}

export interface CallStatement extends Span {
  readonly kind: 'call-statement';
  readonly call: Call;
}

export interface If extends Span {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly body: Block;
  readonly otherwise?: Block | If;
}

export interface SwitchClause extends Span {
  readonly kind: 'clause';
  readonly selectors: readonly Expression[];
  readonly isDefault: boolean;
  readonly body: Block;
}

export interface Switch extends Span {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly clauses: readonly SwitchClause[];
}

/** `loop`, `for` or `while`. */
export interface Loop extends Span {
  readonly kind: 'loop';
  readonly initializer?: Statement;
  readonly condition?: Expression;
  readonly update?: Statement;
  readonly body: Block;
}

/** Only ever the last statement of a loop's body. */
export interface Continuing extends Span {
  readonly kind: 'continuing';
  readonly body: Block;
}

export interface Conditional extends Span {
  readonly kind: 'break-if' | 'const-assert';
  readonly condition: Expression;
}

export interface Return extends Span {
  readonly kind: 'return';
  readonly value?: Expression;
}

export interface KeywordStatement extends Span {
  readonly kind: 'break' | 'continue' | 'discard';
}

/** The span of a statement or declaration leaves out its semicolon. */
export type Statement =
  | Block
  | Assignment
  | CallStatement
  | If
  | Switch
  | Loop
  | Continuing
  | Conditional
  | Return
  | KeywordStatement
  | ValueDeclaration;

export interface ValueDeclaration extends Span {
  readonly kind: 'var' | 'let' | 'const' | 'override';
  readonly attributes: readonly Attribute[];
  /** The address space and access mode of a `var`. */
  readonly templateArguments: readonly Expression[];
  readonly name: Identifier;
  readonly type?: Identifier;
  readonly initializer?: Expression;
  /** Set when scopes are resolved, for a `let` that is only another name for something. */
  origin?: Declaration;
}

export interface Parameter extends Span {
  readonly kind: 'parameter';
  readonly attributes: readonly Attribute[];
  readonly name: Identifier;
  readonly type: Identifier;
}

export interface FunctionDeclaration extends Span {
  readonly kind: 'function';
  readonly attributes: readonly Attribute[];
  readonly name: Identifier;
  readonly parameters: readonly Parameter[];
  readonly returnAttributes: readonly Attribute[];
  readonly returnType?: Identifier;
  readonly body: Block;
}

export interface StructMember extends Span {
  readonly kind: 'struct-member';
  readonly attributes: readonly Attribute[];
  readonly name: string;
  readonly type: Identifier;
}

export interface StructDeclaration extends Span {
  readonly kind: 'struct';
  readonly name: Identifier;
  readonly members: readonly StructMember[];
}

export interface AliasDeclaration extends Span {
  readonly kind: 'alias';
  readonly name: Identifier;
  readonly type: Identifier;
}

export type Declaration =
  ValueDeclaration | Parameter | FunctionDeclaration | StructDeclaration | AliasDeclaration;

export type Node = Expression | Statement | Declaration | Attribute | SwitchClause | StructMember;

/** Its span takes in the semicolon. */
export interface Directive extends Span {
  readonly keyword: string;
  readonly words: readonly string[];
}

export interface TranslationUnit {
  readonly directives: readonly Directive[];
  readonly declarations: readonly Declaration[];
  readonly assertions: readonly Conditional[];
}
