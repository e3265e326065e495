import { COLOR_FORMATS, COMPONENTS } from '../formats/color-formats.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import {
  checkInteger,
  checkKey,
  checkLength,
  checkList,
  checkMembers,
  checkOneOf,
  orNull,
} from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import type { LocationVariable } from '../wgsl/index.js';
import type { ColorTarget } from './pipeline-state.js';
import { wgslType } from './shader-stage.js';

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

function checkTarget(path: string, value: unknown, location: number): ColorTarget {
  const given = checkMembers(path, value, ['format', 'blend', 'writeMask']);
  const format = checkKey(`${path}.format`, given.format, COLOR_FORMATS);
  const blend = orNull(checkBlend)(`${path}.blend`, given.blend);
  if (blend && format.scalar !== 'f32') {
    refuse(
      `${path}.blend`,
      given.blend,
      `absent, as the integer format ${format.name} cannot blend`,
    );
  }
  const writeMask = checkInteger(`${path}.writeMask`, given.writeMask ?? 0xf, 0, 0xf);
  return { location, format, writeMask, blend };
}

export function checkColorTargets(value: unknown): ColorTarget[] {
  const targets = checkList('fragment.targets', value, orNull(checkTarget));
  checkLength('fragment.targets', targets, 0, MAX_COLOR_ATTACHMENTS);
  return targets.filter((target) => target !== null);
}

/** The components, from red on, that a shader must give the target. */
function neededComponents({ format, writeMask, blend }: ColorTarget): number {
  const factors = blend ? [blend.color.srcFactor, blend.color.dstFactor] : [];
  if (writeMask && factors.some((factor) => factor.includes('src-alpha'))) return 4;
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
  for (const output of outputs) {
    const { location } = output;
    const writes = `The fragment shader writes ${wgslType(output)} to @location(${location})`;
    if (location >= MAX_COLOR_ATTACHMENTS) {
      fail(`${writes}, but the last location is ${MAX_COLOR_ATTACHMENTS - 1}`);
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
