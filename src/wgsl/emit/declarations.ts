import type { Scalar } from '../semantics/constant.js';
import { isProvided } from '../semantics/predeclared.js';
import type { Declaration, Directive } from '../syntax/ast.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';
import { writeFunction } from './statement-writer.js';

/** Without the extensions that the kernels provide. Empty if nothing is left. */
export function writeDirective({ keyword, words }: Directive): string {
  if (keyword === 'diagnostic') return `diagnostic(${words.join(', ')});`;
  const kept = words.filter((word) => !isProvided(keyword, word));
  return kept.length > 0 ? `${keyword} ${kept.join(', ')};` : '';
}

/** One at module scope. */
export function writeDeclaration(emission: Emission, declaration: Declaration): string {
  const writer = new ExpressionWriter(emission);
  if (declaration.kind === 'function') return writeFunction(declaration, writer);
  if (declaration.kind === 'struct') return writer.write(declaration);
  const value = emission.overrides.get(declaration);
  if (!value) return `${writer.write(declaration).trimStart()};`;
  // The value is fixed, but the keyword stays: as a `const` it would be held to stricter rules.
  return `override ${writer.nameOf(declaration)}: ${value.type} = ${writeScalar(value)};`;
}

function writeScalar({ type, value }: Scalar): string {
  if (type === 'bool') return String(value === 1n);
  if (typeof value === 'bigint') return String(value);
  return Object.is(value, -0) ? '-0.0' : value.toExponential();
}
