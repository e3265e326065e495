import { isSwiftShader } from '../gpu/adapter.js';
import { sum } from '../math.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { ParsedShaderModule } from '../resources/shader-module.js';
import { checkNumber, checkObject, checkOneOf } from '../validation/checks.js';
import { fail, show } from '../validation/error.js';
import {
  translateStage,
  type ResourceUse,
  type ScalarType,
  type Stage,
  type WgslModule,
} from '../wgsl/index.js';
import type { ShaderStage } from './pipeline-state.js';

export const STAGE_MEMBERS = ['module', 'entryPoint', 'constants'] as const;

function chooseEntryPoint(stage: Stage, module: WgslModule, given: unknown): string {
  const names = module.entryPoints.filter((it) => it.stage === stage).map(({ name }) => name);
  const [first, second] = names;
  if (first === undefined) fail(`${stage}.module has no @${stage} entry point`);
  if (given === undefined && second === undefined) return first;
  return checkOneOf(`${stage}.entryPoint`, given, names);
}

function checkConstants(path: string, value: unknown): Record<string, number> {
  const given = checkObject(path, value);
  const check = ([name, constant]: [string, unknown]): [string, number] => [
    name,
    checkNumber(`${path}[${show(name)}]`, typeof constant === 'boolean' ? +constant : constant),
  ];
  return Object.fromEntries(Object.entries(given).map(check));
}

/** Compatibility mode counts a texture once for each sampler that it meets. */
function hasSpareTexture(
  { features, limits }: GPUDevice,
  resources: readonly ResourceUse[],
): boolean {
  const layouts = resources.map(({ layout }) => layout);
  const textures = sum(layouts.map((it) => (it.externalTexture ? 4 : Number(!!it.texture))));
  const more = features.has('core-features-and-limits')
    ? 1
    : layouts.filter((it) => it.sampler).length;
  return textures + more <= limits.maxSampledTexturesPerShaderStage;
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
    return translateStage(parsed, {
      stage,
      entryPoint,
      constants,
      colorReadTypes,
      hasSpareTexture: (resources) => hasSpareTexture(owner.device, resources),
      immediates: {
        group: owner.limits.maxBindGroups,
        maxBytes: owner.limits.maxImmediateSize,
        maxUniformBuffers: owner.limits.maxUniformBuffersPerShaderStage,
      },
      bypassesBranches: isSwiftShader(owner.device),
      hoistsUniforms: isSwiftShader(owner.device) && stage === 'fragment',
    });
  });
  return { module, shader };
}

export function wgslType(variable: { scalar: ScalarType; components: number }): string {
  const { scalar, components } = variable;
  return components === 1 ? scalar : `vec${components}<${scalar}>`;
}
