import { parseModule } from '../module.js';
import { Evaluator } from '../semantics/evaluator.js';
import type { StructType } from '../semantics/types.js';

/** The members and the layout of the structure `name`, if `code` declares one. */
export function reflectStructure(code: string, name: string): StructType | undefined {
  const declaration = parseModule(code).unit.declarations.find((it) => it.name.name === name);
  const type = declaration && new Evaluator().typeOf(declaration.name);
  return type?.kind === 'struct' ? type : undefined;
}
