// Writes all of a stage's code but its resources.
import { blaming } from '../error.js';
import { writeQuadCode } from '../quad/quad-code.js';
import { May } from '../semantics/behaviors.js';
import type { StageEffects, QuadMethod, ScalarType } from '../stage-interface.js';
import type { Declaration } from '../syntax/ast.js';
import { writeDeclaration } from './declarations.js';
import type { EntryWrapper } from './entry-wrapper.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';

export interface StageCode {
  readonly text: string;
  readonly quadMethod: QuadMethod | undefined;
  readonly loopIterations: number;
}

export interface StageParts {
  /** The declarations that are not among the resources. */
  readonly declarations: readonly Declaration[];
  readonly bindings: readonly string[];
  readonly wrapper: EntryWrapper;
  readonly kernelInterface: string;
  readonly allowsSlices: boolean;
}

export function writeStageCode(emission: Emission, parts: StageParts): StageCode {
  const { behaviors, entry, state, support } = emission;
  const { declarations, bindings, wrapper, kernelInterface, allowsSlices } = parts;
  const takesDerivative = (it: Declaration): boolean =>
    it.kind === 'function' && behaviors.may(it.body, May.takeDerivative);
  const write = (list: readonly Declaration[]): string[] =>
    list.map((it) => writeDeclaration(emission, it));
  const assertions = emission.assertions.map(
    (it) => `${new ExpressionWriter(emission).write(it)};`,
  );
  const plain = write(declarations.filter((it) => !takesDerivative(it)));
  const functions = [...write(declarations.filter(takesDerivative)), wrapper.function];
  const common = [...support, ...plain, ...assertions, ...wrapper.flags];
  if (!state.hasQuads) {
    return {
      text: [...common, ...functions].join('\n'),
      quadMethod: undefined,
      loopIterations: behaviors.loopIterations(entry.body),
    };
  }
  const context = [kernelInterface, ...bindings, ...common].join('\n');
  const { text, method, loopIterations } = blaming(entry.name, () =>
    writeQuadCode(context, functions.join('\n'), allowsSlices),
  );
  return { text: [...common, text].join('\n'), quadMethod: method, loopIterations };
}

/** Stand-ins for what the kernel declares, which give the types of a shader's attachment reads. */
export function writeKernelInterface(
  { colorReads }: Pick<StageEffects, 'colorReads'>,
  colorReadTypes: readonly (ScalarType | undefined)[],
): string {
  const reads = [
    ...colorReads.map((location) => [
      `color_attachment_${location}`,
      `vec4<${colorReadTypes[location]}>`,
    ]),
    ['depth_attachment', 'f32'],
    ['stencil_attachment', 'u32'],
  ];
  return [
    'struct ShaderInput { helper_invocation: bool } struct ShaderOutput { discarded: bool }',
    ...reads.map(([name, type]) => `fn read_${name}(lane: u32, sample: u32) -> ${type} {}`),
  ].join('\n');
}
