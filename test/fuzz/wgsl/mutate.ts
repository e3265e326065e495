// Changes a valid shader a little. Many mutants are still valid, in ways that no generator wrote.
import { parseModule } from '../../../src/wgsl/index.js';
import type { Node } from '../../../src/wgsl/syntax/ast.js';
import { applyEdits, type Edit } from '../../../src/wgsl/syntax/edits.js';
import { tokenize } from '../../../src/wgsl/syntax/lexer.js';
import { descendantsOf } from '../../../src/wgsl/syntax/tree.js';
import type { Random } from '../random.js';
import { LANGUAGE_TOUR } from './language-tour.js';
import { randomQuadShader } from './quads/random-quad-shader.js';
import { randomShader, type ShaderOptions } from './random-shader.js';

const STRAYS = [
  ...`; { } ( ) < > , & * _ @ . [ ] - -- = += && /* */ // 0 00 1.5 1h 0x 1e999 4294967296 0xffffffffu
  9223372036854775807 constructor toString __proto__ dpdx textureSample loop break discard return
  continuing terminateInvocation depthAttachmentRead colorAttachmentRead array ptr var let const
  override alias atomic bitcast private storage workgroup buffer bufferView vec4 mat2x2 @size(1)
  @align(3) @location(0) @invariant @vertex @diagnostic(info,derivative_uniformity)`.split(/\s+/),
  ...['\0', '\ud800', '\ufeff', '"', '#'],
];

const EXPRESSIONS = 'identifier literal call parenthesized unary binary index member'.split(' ');

function nodesOf(code: string): Node[] {
  return parseModule(code).unit.declarations.flatMap(descendantsOf);
}

function tokenEdit(code: string, random: Random): Edit {
  const tokens = tokenize(code);
  const { start, end } = random.pick(tokens);
  const text = random.pick(['', random.pick(STRAYS), random.pick(tokens).text]);
  return { start, end: random.pick([start, end]), text: ` ${text} ` };
}

function treeEdit(code: string, nodes: readonly Node[], random: Random): Edit {
  const node = random.pick(nodes);
  const textOf = ({ start, end }: Node) => code.slice(start, end);
  const own = textOf(node);
  const isExpression = EXPRESSIONS.includes(node.kind);
  // What stands near is more often in scope.
  const near = nodes.filter(({ start }) => Math.abs(start - node.start) < 400);
  const text = random.oneOf(
    () => textOf(random.pick(nodes.filter(({ kind }) => kind === node.kind))),
    () =>
      textOf(random.pick(near.filter(({ kind }) => EXPRESSIONS.includes(kind) === isExpression))),
    isExpression && (() => random.pick([`(${own})`, `dpdx(${own})`, `(*&${own})`, `(${own} + 1)`])),
    !isExpression && (() => random.pick(['', `{ ${own}; }`, `${own}; ${own}`, `${own}; discard`])),
    !isExpression && (() => `loop { continuing { ${own}; break if true; } }`),
    !isExpression && (() => `for (${own}; false; ${own}) {}`),
  );
  return { start: node.start, end: node.end, text };
}

export function mutatedShader(random: Random, options?: ShaderOptions): string {
  const code = random.oneOf(
    () => LANGUAGE_TOUR,
    () => randomShader(random.below(2 ** 30), options),
    () => randomQuadShader(random.below(2 ** 30), { isNative: true }),
  );
  const nodes = nodesOf(code);
  const edits = Array.from({ length: random.pick([1, 1, 2, 3]) }, () =>
    random.oneIn(3) ? tokenEdit(code, random) : treeEdit(code, nodes, random),
  );
  return applyEdits(code, edits, '').code;
}
