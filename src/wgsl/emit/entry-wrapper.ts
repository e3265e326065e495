import type { Port, PortGroup } from '../reflect/stage-variables.js';
import { isPrivateVariable } from '../semantics/memory-views.js';
import { numericTypeName } from '../semantics/types.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';
import { DISCARDED } from './invocation-state.js';

export const WRAPPER = 'user_main';

export interface EntryWrapper {
  /** It runs one invocation. */
  readonly function: string;
  /** The declarations of the flags that it resets. */
  readonly flags: readonly string[];
}

export function writeEntryWrapper(
  emission: Emission,
  inputs: readonly PortGroup[],
  outputs: readonly PortGroup[],
): EntryWrapper {
  const { state, entry, names } = emission;
  const writer = new ExpressionWriter(emission);
  const flags = state.flags('user_input');
  const call = `${names.of(entry)}(${inputs.map((it) => writeArgument(it, writer)).join(', ')});`;
  const results = outputs
    .flatMap((group) => group.ports)
    .map((port) => {
      const value = `user_result${port.userMember ? `.${port.userMember}` : ''}`;
      return `user_output.${port.kernelMember} = ${converted(port, 'f32', value)};`;
    });
  const body = [
    ...flags.map(([flag, value]) => `${flag} = ${value};`),
    ...writePrivateResets(writer),
    entry.returnType ? `let user_result = ${call}` : call,
    'var user_output = ShaderOutput();',
    ...results,
    ...(state.canEnd ? [`user_output.discarded = ${DISCARDED};`] : []),
    'return user_output;',
  ];
  const header = `fn ${WRAPPER}(user_input: ShaderInput) -> ShaderOutput {`;
  return {
    function: [header, ...body.map((line) => `  ${line}`), '}'].join('\n'),
    flags: flags.map(([flag, , type = 'bool']) => `var<private> ${flag}: ${type};`),
  };
}

/** One thread runs many invocations, and each must find the variables fresh. */
function writePrivateResets(writer: ExpressionWriter): string[] {
  return writer.emission.declarations.filter(isPrivateVariable).map((variable) => {
    const { type, initializer } = variable;
    const value = initializer ? writer.write(initializer) : type && writer.zeroValueOf(type);
    return `${writer.nameOf(variable)} = ${value};`;
  });
}

function writeArgument(group: PortGroup, writer: ExpressionWriter): string {
  const values = group.ports.map((port) =>
    converted(port, 'f16', `user_input.${port.kernelMember}`),
  );
  const isStruct = group.ports[0]?.userMember !== undefined;
  return isStruct ? `${writer.write(group.type)}(${values.join(', ')})` : values.join();
}

function converted({ halfType }: Port, scalar: 'f16' | 'f32', value: string): string {
  return halfType ? `${numericTypeName(scalar, halfType.components)}(${value})` : value;
}
