import type { RasterizerLimits } from '../api/rasterizer.js';
import { COLOR_FORMATS, COMPONENTS } from '../formats/color-formats.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { checkBoolean, checkKey, checkMembers, checkOneOf, orNull } from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { checkLimitedList } from '../validation/limits.js';
import type { LocationVariable } from '../wgsl/index.js';
import { ADVANCED_BLEND_OPS } from './enums.js';
import type { ColorTarget } from './pipeline-state.js';
import { wgslType } from './shader-stage.js';
import { checkWriteMask } from './state-values.js';

const BLEND_OPERATIONS = ['add', 'subtract', 'reverse-subtract', 'min', 'max'] as const;
const BLEND_FACTORS = [
  'zero',
  'one',
  'src',
  'one-minus-src',
  'src-alpha',
  'one-minus-src-alpha',
  'dst',
  'one-minus-dst',
  'dst-alpha',
  'one-minus-dst-alpha',
  'src-alpha-saturated',
  'constant',
  'one-minus-constant',
  'src1',
  'one-minus-src1',
  'src1-alpha',
  'one-minus-src1-alpha',
] as const;

function checkBlendComponent(path: string, value: unknown): Required<GPUBlendComponent> {
  const given = checkMembers(path, value, ['operation', 'srcFactor', 'dstFactor']);
  return {
    operation: checkOneOf(`${path}.operation`, given.operation ?? 'add', BLEND_OPERATIONS),
    srcFactor: checkOneOf(`${path}.srcFactor`, given.srcFactor ?? 'one', BLEND_FACTORS),
    dstFactor: checkOneOf(`${path}.dstFactor`, given.dstFactor ?? 'zero', BLEND_FACTORS),
  };
}

function checkBlend(path: string, value: unknown): NonNullable<ColorTarget['blend']> {
  const given = checkMembers(path, value, ['color', 'alpha']);
  return {
    color: checkBlendComponent(`${path}.color`, given.color),
    alpha: checkBlendComponent(`${path}.alpha`, given.alpha),
  };
}

function checkAdvancedBlend(path: string, value: unknown): ColorTarget['advancedBlend'] {
  const given = checkMembers(path, value, [
    'operation',
    'srcPremultiplied',
    'dstPremultiplied',
    'overlap',
  ]);
  const overlaps = ['uncorrelated', 'conjoint', 'disjoint'] as const;
  return {
    operation: checkOneOf(`${path}.operation`, given.operation, ADVANCED_BLEND_OPS),
    srcPremultiplied: checkBoolean(`${path}.srcPremultiplied`, given.srcPremultiplied ?? true),
    dstPremultiplied: checkBoolean(`${path}.dstPremultiplied`, given.dstPremultiplied ?? true),
    overlap: checkOneOf(`${path}.overlap`, given.overlap ?? 'uncorrelated', overlaps),
  };
}

function checkTarget(path: string, value: unknown, location: number): ColorTarget {
  const given = checkMembers(path, value, ['format', 'blend', 'advancedBlend', 'writeMask']);
  const format = checkKey(`${path}.format`, given.format, COLOR_FORMATS);
  const blend = orNull(checkBlend)(`${path}.blend`, given.blend);
  const advancedBlend = orNull(checkAdvancedBlend)(`${path}.advancedBlend`, given.advancedBlend);
  if (blend && advancedBlend)
    fail(`${path} has both blend and advancedBlend, but can take only one`);
  if ((blend ?? advancedBlend) && format.scalar !== 'f32') {
    const name = blend ? 'blend' : 'advancedBlend';
    refuse(
      `${path}.${name}`,
      given[name],
      `absent, as the integer format ${format.name} cannot blend`,
    );
  }
  const writeMask = checkWriteMask(`${path}.writeMask`, given.writeMask ?? 0xf);
  return { location, format, writeMask, blend, advancedBlend };
}

function blendFactors({ blend }: ColorTarget): GPUBlendFactor[] {
  return Object.values(blend ?? {}).flatMap((it) => [it.srcFactor, it.dstFactor]);
}

export function usesSecondSource(target: ColorTarget): boolean {
  return blendFactors(target).some((factor) => factor.includes('src1'));
}

export function usesBlendConstant(target: ColorTarget): boolean {
  return blendFactors(target).some((factor) => factor.includes('constant'));
}

function checkSecondSource(
  targets: readonly ColorTarget[],
  outputs: readonly LocationVariable[],
): void {
  const target = targets.find(usesSecondSource);
  if (!target) return;
  const uses = `fragment.targets[${target.location}].blend has a src1 factor`;
  if (targets.length > 1 || target.location > 0)
    fail(`${uses}, so location 0 must be the only target`);
  if (!outputs.some(({ blendSource }) => blendSource === 1)) {
    fail(`${uses}, so the fragment shader must have a @blend_src(1) output`);
  }
}

export function checkColorTargets(limits: RasterizerLimits, value: unknown): ColorTarget[] {
  const targets = checkLimitedList(
    'fragment.targets',
    value,
    orNull(checkTarget),
    limits,
    'maxColorAttachments',
  );
  return targets.filter((target) => target !== null);
}

/** The components, from red on, that a shader must give the target. */
function neededComponents({ format, writeMask, blend, advancedBlend }: ColorTarget): number {
  const factors = blend ? [blend.color.srcFactor, blend.color.dstFactor] : [];
  if (writeMask && (advancedBlend || factors.some((factor) => /src1?-alpha/.test(factor))))
    return 4;
  const written = format.channels
    .map(({ name }) => COMPONENTS.indexOf(name))
    .filter((index) => writeMask & (1 << index));
  return Math.max(-1, ...written) + 1;
}

/** A target with no output keeps its contents, and an output with no target is dropped. */
export function checkColorOutputs(
  targets: readonly ColorTarget[],
  outputs: readonly LocationVariable[],
): void {
  checkSecondSource(targets, outputs);
  for (const output of outputs) {
    const { location } = output;
    const writes = `The fragment shader writes ${wgslType(output)} to @location(${location})`;
    if (location >= MAX_COLOR_ATTACHMENTS) {
      fail(
        `${writes}, but the last location is ${MAX_COLOR_ATTACHMENTS - 1}, below limits.maxColorAttachments`,
      );
    }
    const target = targets.find((candidate) => candidate.location === location);
    if (!target) continue;
    const components = Math.max(neededComponents(target), 1);
    const { name, scalar } = target.format;
    if (output.scalar !== scalar || output.components < components) {
      const needed = wgslType({ scalar, components });
      fail(`${writes}, but fragment.targets[${location}], of format ${name}, needs ${needed}`);
    }
  }
}
