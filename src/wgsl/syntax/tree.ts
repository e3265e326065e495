import type {
  Attribute,
  Call,
  Declaration,
  Expression,
  FunctionDeclaration,
  KeywordStatement,
  Node,
} from './ast.js';

const WORD_END = /\w/;
const NO_NODES: readonly Node[] = [];
/** A tree never changes, and many passes go over each function. */
const nodesOfFunctions = new WeakMap<Node, readonly Node[]>();

/** In source order, which for the operands of an expression is also the order of evaluation. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'literal':
    case 'break':
    case 'continue':
    case 'discard':
      return NO_NODES;
    case 'identifier':
      return node.templateArguments;
    case 'call':
      return [node.callee, ...node.arguments];
    case 'parenthesized':
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'index':
      return [node.base, node.index];
    case 'member':
      return [node.base];
    default:
      return slotsOf(node).filter((child) => child !== undefined);
  }
}

function slotsOf(
  node: Exclude<Node, Expression | KeywordStatement>,
): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'attribute':
      return node.arguments;
    case 'block':
      return node.statements;
    case 'assignment':
      return [node.target, node.value];
    case 'call-statement':
      return [node.call];
    case 'if':
      return [node.condition, node.body, node.otherwise];
    case 'switch':
      return [node.selector, ...node.clauses];
    case 'clause':
      return [...node.selectors, node.body];
    case 'loop':
      return [node.initializer, node.condition, node.update, node.body];
    case 'continuing':
      return [node.body];
    case 'break-if':
    case 'const-assert':
      return [node.condition];
    case 'return':
      return [node.value];
    case 'var':
    case 'let':
    case 'const':
    case 'override':
      return [
        ...node.attributes,
        ...node.templateArguments,
        node.name,
        node.type,
        node.initializer,
      ];
    case 'parameter':
      return [...node.attributes, node.name, node.type];
    case 'function': {
      const { attributes, name, parameters, returnAttributes, returnType, body } = node;
      return [...attributes, name, ...parameters, ...returnAttributes, returnType, body];
    }
    case 'struct-member':
      return [...node.attributes, node.type];
    case 'struct':
      return [node.name, ...node.members];
    case 'alias':
      return [node.name, node.type];
  }
}

/** The node and everything under it, in source order. */
export function descendantsOf(root: Node): readonly Node[] {
  const known = nodesOfFunctions.get(root);
  if (known) return known;
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    for (const child of childrenOf(node)) visit(child);
  };
  visit(root);
  if (root.kind === 'function' || root.kind === 'block') nodesOfFunctions.set(root, found);
  return found;
}

/** The node's own text, with each child replaced by what `write` makes of it. */
export function rewriteChildren(code: string, node: Node, write: (child: Node) => string): string {
  let text = '';
  let position = node.start;
  for (const child of childrenOf(node)) {
    // In `return(a)+f()`, a name may take the place of `(a)`.
    const gap = child.start > position && WORD_END.test(code.charAt(child.start - 1)) ? ' ' : '';
    text += code.slice(position, child.start) + gap + write(child);
    position = child.end;
  }
  return text + code.slice(position, node.end);
}

export function findAttribute(
  attributes: readonly Attribute[],
  name: string,
): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'parenthesized' ? withoutParentheses(expression.operand) : expression;
}

/** What the expression names, if it is no more than a name that the user declared. */
export function declarationOf(expression: Expression | undefined): Declaration | undefined {
  const inner = expression && withoutParentheses(expression);
  return inner?.kind === 'identifier' ? inner.declaration : undefined;
}

/** The variable or parameter that an expression names, itself or through any chain of `let`s. */
export function originOf(expression: Expression | undefined): Declaration | undefined {
  const declaration = declarationOf(expression);
  return declaration?.kind === 'let' ? declaration.origin : declaration;
}

export function calledFunction({ callee }: Call): FunctionDeclaration | undefined {
  return callee.declaration?.kind === 'function' ? callee.declaration : undefined;
}

/** The name of the predeclared function or type that a call invokes, or '' for the user's own. */
export function calledBuiltin({ callee }: Call): string {
  return callee.declaration ? '' : callee.name;
}
