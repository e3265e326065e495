// To Naga an array of an alias is a type of its own, so the type of `array(a, b)` depends on how `a`
// was declared. The code for a quad declares variables ahead of their values and must know their types.
import type { Declaration } from '../syntax/ast.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';

/** An alias may be used any number of times, so a longer one stays. */
const MAX_SPELT_LENGTH = 100;

/** Has each alias written as the type that it names. Returns those that need no declaration now. */
export function spellOutAliases(emission: Emission): Set<Declaration> {
  const writer = new ExpressionWriter(emission);
  const spelt = new Set<Declaration>();
  // Each comes after all that it names.
  for (const declaration of emission.declarations) {
    const text = declaration.kind === 'alias' ? writer.write(declaration.type) : undefined;
    if (!text || text.length > MAX_SPELT_LENGTH) continue;
    emission.names.replace(declaration, text);
    spelt.add(declaration);
  }
  return spelt;
}
