import type { Port, PortGroup } from '../reflect/stage-variables.js';
import { isPrivateVariable } from '../semantics/memory-views.js';
import { numericTypeName } from '../semantics/types.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';
import type { Lane } from './names.js';

/** The function that a kernel calls, and the flags that it resets. */
export function writeEntryWrapper(
  emission: Emission,
  inputs: readonly PortGroup[],
  outputs: readonly PortGroup[],
): string {
  const { state, entry, names } = emission;
  const writers = state.lanes.map((lane) => new ExpressionWriter(emission, lane));
  const ofLane = (array: string, lane: Lane): string =>
    lane === undefined ? array : `${array}[${lane}]`;
  const inputOf = (lane: Lane): string => ofLane('user_input', lane);
  const flags = state.flags(inputOf);

  const operands = inputs.flatMap((group) =>
    writers.map((writer) => writeArgument(group, inputOf(writer.lane), writer)),
  );
  const call = `${names.of(entry)}(${operands.join(', ')});`;
  const results = state.lanes.flatMap((lane) => {
    const output = ofLane('user_output', lane);
    const copies = outputs
      .flatMap((group) => group.ports)
      .map((port) => {
        const value = ofLane('user_result', lane) + (port.userMember ? `.${port.userMember}` : '');
        return `${output}.${port.kernelMember} = ${converted(port, 'f32', value)};`;
      });
    return state.canEnd ? [...copies, `${output}.discarded = ${state.isDiscarded(lane)};`] : copies;
  });

  const perQuad = (type: string): string => (state.hasQuads ? `array<${type}, 4>` : type);
  const name = state.hasQuads ? 'user_main_quad' : 'user_main';
  const body = [
    ...flags.map(([flag, value]) => `${flag} = ${value};`),
    ...writers.flatMap(writePrivateResets),
    entry.returnType ? `let user_result = ${call}` : call,
    `var user_output = ${perQuad('ShaderOutput')}();`,
    ...results,
    'return user_output;',
  ];
  return [
    ...flags.map(([flag, , type = 'bool']) => `var<private> ${flag}: ${type};`),
    `fn ${name}(user_input: ${perQuad('ShaderInput')}) -> ${perQuad('ShaderOutput')} {`,
    ...body.map((line) => `  ${line}`),
    '}',
  ].join('\n');
}

/** One thread runs many invocations, and each must find the variables fresh. */
function writePrivateResets(writer: ExpressionWriter): string[] {
  return writer.emission.declarations.filter(isPrivateVariable).map((variable) => {
    const { type, initializer } = variable;
    const value = initializer ? writer.write(initializer) : type && writer.zeroValueOf(type);
    return `${writer.nameOf(variable)} = ${value};`;
  });
}

function writeArgument(group: PortGroup, input: string, writer: ExpressionWriter): string {
  const values = group.ports.map((port) => converted(port, 'f16', `${input}.${port.kernelMember}`));
  const isStruct = group.ports[0]?.userMember !== undefined;
  return isStruct ? `${writer.write(group.type)}(${values.join(', ')})` : values.join();
}

function converted({ halfType }: Port, scalar: 'f16' | 'f32', value: string): string {
  return halfType ? `${numericTypeName(scalar, halfType.components)}(${value})` : value;
}
