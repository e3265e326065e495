import { checkOwned, type Owner } from '../resources/owner.js';
import { ParsedShaderModule } from '../resources/shader-module.js';
import { checkMembers, checkNumber, checkOneOf } from '../validation/checks.js';
import { fail, show } from '../validation/error.js';
import {
  translateStage,
  type ScalarType,
  type Stage,
  type TranslatedStage,
  type WgslModule,
} from '../wgsl/index.js';
import type { ShaderStage } from './pipeline-state.js';

export const STAGE_MEMBERS = ['module', 'entryPoint', 'constants'] as const;

const PROVIDED_BUILTINS = new Set([
  'vertex_index',
  'instance_index',
  'position',
  'front_facing',
  'sample_index',
  'sample_position',
  'sample_mask',
  'helper_invocation',
  'frag_depth',
  'stencil_ref',
]);

function chooseEntryPoint(stage: Stage, module: WgslModule, given: unknown): string {
  const names = module.entryPoints.filter((it) => it.stage === stage).map(({ name }) => name);
  const [first, second] = names;
  if (first === undefined) fail(`${stage}.module has no @${stage} entry point`);
  if (given === undefined && second === undefined) return first;
  return checkOneOf(`${stage}.entryPoint`, given, names);
}

function checkConstants(path: string, value: unknown): Record<string, number> {
  const given = checkMembers(path, value, Object.keys(Object(value) as object));
  const check = ([name, constant]: [string, unknown]): [string, number] => [
    name,
    checkNumber(`${path}[${show(name)}]`, typeof constant === 'boolean' ? +constant : constant),
  ];
  return Object.fromEntries(Object.entries(given).map(check));
}

function checkBuiltins(stage: Stage, { inputs, outputs }: TranslatedStage): void {
  for (const name of [...inputs.builtins.keys(), ...outputs.builtins.keys()]) {
    if (!PROVIDED_BUILTINS.has(name)) {
      fail(`The ${stage} shader uses @builtin(${name}), which is not supported`);
    }
  }
}

export function checkShaderStage(
  owner: Owner,
  stage: Stage,
  given: { readonly [Name in (typeof STAGE_MEMBERS)[number]]?: unknown },
  colorReadTypes: readonly (ScalarType | undefined)[] = [],
): ShaderStage {
  const module = checkOwned(`${stage}.module`, given.module, ParsedShaderModule, owner);
  const constants = checkConstants(`${stage}.constants`, given.constants ?? {});
  const shader = module.use(`${stage}.module`, (parsed) => {
    const entryPoint = chooseEntryPoint(stage, parsed, given.entryPoint);
    return translateStage(parsed, { stage, entryPoint, constants, colorReadTypes });
  });
  checkBuiltins(stage, shader);
  return { module, shader };
}

export function wgslType(variable: { scalar: ScalarType; components: number }): string {
  const { scalar, components } = variable;
  return components === 1 ? scalar : `vec${components}<${scalar}>`;
}
