import { fail, WHOLE_MODULE } from '../error.js';
import type { Declaration, ValueDeclaration } from '../syntax/ast.js';
import { findAttribute } from '../syntax/tree.js';
import { isFloat, isScalar, scalar, type ConstantType, type Scalar } from './constant.js';
import type { Evaluator } from './evaluator.js';

const MAX_ID = 65535;

/**
 * Gives the evaluator the values that a pipeline's `constants` set, and returns those of them that
 * the entry point uses. `reached` is in dependency order.
 */
export function applyOverrides(
  all: readonly Declaration[],
  reached: readonly Declaration[],
  constants: Readonly<Record<string, number>>,
  evaluator: Evaluator,
): Map<Declaration, Scalar> {
  const given = new Map(Object.entries(constants));
  const keys = keysOfOverrides(all, evaluator);
  const allowed = new Set(keys.values());
  for (const key of given.keys()) {
    if (allowed.has(key)) continue;
    const known = [...allowed].map((name) => `'${name}'`).join(', ') || 'none';
    fail(WHOLE_MODULE, `the constant '${key}' matches no override; the shader has ${known}`);
  }

  const values = new Map<Declaration, Scalar>();
  for (const declaration of reached) {
    if (declaration.kind !== 'override') continue;
    const key = keys.get(declaration) ?? '';
    const number = given.get(key);
    if (number !== undefined) {
      const value = convertConstant(declaration, typeOfOverride(declaration, evaluator), number);
      evaluator.setOverride(declaration, value);
      values.set(declaration, value);
    } else if (!declaration.initializer) {
      const { name } = declaration;
      fail(name, `the override '${name.name}' has no default, and no constant '${key}' is given`);
    }
  }
  return values;
}

/** An override with an `@id` answers to that alone. */
function keysOfOverrides(
  declarations: readonly Declaration[],
  evaluator: Evaluator,
): Map<Declaration, string> {
  const keys = new Map<Declaration, string>();
  const taken = new Set<string>();
  for (const declaration of declarations) {
    if (declaration.kind !== 'override') continue;
    const id = findAttribute(declaration.attributes, 'id')?.arguments[0];
    const key = id ? String(evaluator.integerOf(id, '@id')) : declaration.name.name;
    if (id && Number(key) > MAX_ID) fail(id, `@id must be at most ${MAX_ID}`);
    if (taken.has(key)) fail(declaration, `two overrides have @id(${key})`);
    taken.add(key);
    keys.set(declaration, key);
  }
  return keys;
}

function typeOfOverride(declaration: ValueDeclaration, evaluator: Evaluator): ConstantType {
  const { name } = declaration;
  if (declaration.type) {
    const type = evaluator.typeOf(declaration.type);
    if (type.kind === 'numeric' && type.components === 1) return type.scalar;
    fail(declaration.type, `the override '${name.name}' must be a scalar`);
  }
  const value = evaluator.initialValueOf(declaration);
  if (isScalar(value)) return value.type;
  return fail(name, `cannot infer a scalar type for the override '${name.name}'; declare one`);
}

/** As WebGPU converts it: integers are truncated, and nothing may leave the type's range. */
function convertConstant({ name }: ValueDeclaration, type: ConstantType, number: number): Scalar {
  const value = scalar(type, number);
  const result = Number(value.value);
  const fits = isFloat(type) ? Number.isFinite(result) : result === Math.trunc(number);
  if (!Number.isFinite(number) || (!fits && type !== 'bool')) {
    fail(name, `the override '${name.name}' is of type ${type}, which cannot hold ${number}`);
  }
  return value;
}
