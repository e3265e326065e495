// What the two kernels that hold user code have in common.
import type { KernelSource } from '../gpu/kernel.js';
import { wgslType } from '../state/shader-stage.js';
import type { Switches, TemplateValues } from '../templates/expand.js';
import { kernelCode } from '../templates/kernel-code.js';
import { snakeCase } from '../templates/records.js';
import {
  BUILTIN_TYPES,
  type Stage,
  type StageVariables,
  type TranslatedStage,
} from '../wgsl/index.js';

/** A stage's share of the device's bindings. */
export interface BindingBudget {
  readonly userEntries: readonly GPUBindGroupLayoutEntry[];
  /** The storage buffers left after the user's and the scratch. At least one. */
  readonly freeStorage: number;
  /** Whether the user leaves a uniform buffer for the kernel's parameters. */
  readonly bindsParameters: boolean;
}

/** The places, among a shader's resources, of the uniforms that it takes from a table of draws. */
export type TabledResources = readonly number[];

/** Binding 0 has the parameters, and 1 the scratch. */
export const FIRST_FREE_BINDING = 2;

export function locationMember(location: number, blendSource = 0): string {
  return `location_${location}${blendSource ? '_1' : ''}`;
}

function members(
  builtinTypes: Readonly<Record<string, string>>,
  variables: StageVariables | undefined,
  ofEveryShader: readonly string[],
): TemplateValues[] {
  const builtins = Object.entries(builtinTypes)
    .filter(([name]) => ofEveryShader.includes(name) || variables?.builtins.has(name))
    .map(([name, type]) => ({
      name,
      type: type === 'array<f32>' ? `array<f32, ${variables?.builtins.get(name)}>` : type,
    }));
  const locations = (variables?.locations ?? []).map((variable) => ({
    name: locationMember(variable.location, variable.blendSource),
    type: wgslType(variable),
  }));
  return [...builtins, ...locations];
}

function declared(
  builtinTypes: Readonly<Record<string, string>>,
  variables: StageVariables | undefined,
): Switches<string> {
  return Object.fromEntries(
    Object.keys(builtinTypes).map((name) => [name, variables?.builtins.has(name) ?? false]),
  );
}

export function userKernelSource(
  stage: Stage,
  shader: TranslatedStage | undefined,
  tabled: TabledResources,
  kernel: Omit<KernelSource, 'code'> & { file: string; values: TemplateValues },
): KernelSource {
  const { file, values, ...source } = kernel;
  const { inputs, outputs } = BUILTIN_TYPES[stage];
  const users = tabled.length > 0 ? shader?.withTabledUniforms(tabled) : shader?.code;
  const parameters = stage === 'vertex' ? 'VertexDispatch' : 'FineDispatch';
  const interfaceValues = {
    bindsParameters: source.bindsParameters,
    parameters: { type: parameters, function: snakeCase(parameters) },
    hoistsUniforms: shader?.hoistsUniforms ?? false,
    tablesUniforms: tabled.length > 0,
    shaderInputs: members(inputs, shader?.inputs, ['helper_invocation', 'vertex_index']),
    shaderOutputs: members({ ...outputs, discarded: 'bool' }, shader?.outputs, ['discarded']),
    reads: declared(inputs, shader?.inputs),
    writes: declared(outputs, shader?.outputs),
  };
  const own = kernelCode(file, { ...values, ...interfaceValues }, users);
  const code = [shader?.directives, own, users].filter(Boolean).join('\n');
  return { ...source, code };
}
