import { DEPTH_STENCIL_FORMATS } from '../formats/depth-stencil-formats.js';
import {
  checkBoolean,
  checkKey,
  checkMembers,
  checkNumber,
  checkOneOf,
  orNull,
} from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { changesStencil, type DrawState, type StencilOps } from './draw-state.js';
import { COMPARE_OPS } from './enums.js';
import type { Checked, DepthStencilSettings } from './pipeline-state.js';
import { checkStencilOps, checkStencilValue } from './state-values.js';

const MEMBERS = [
  'format',
  'depthWriteEnabled',
  'depthCompare',
  'depthBounds',
  'depthRangeUnrestricted',
  'depthBias',
  'depthBiasSlopeScale',
  'depthBiasClamp',
  'stencilFront',
  'stencilBack',
  'stencilReadMask',
  'stencilWriteMask',
] as const;

type Given = { readonly [Name in (typeof MEMBERS)[number]]?: unknown };

interface Face {
  readonly operations: StencilOps;
  readonly compareMask: number;
  readonly writeMask: number;
  readonly reference: number | null;
}

function checkFace(both: Given, name: 'stencilFront' | 'stencilBack'): Face {
  const path = `depthStencil.${name}`;
  const masks = ['compareMask', 'writeMask', 'reference'] as const;
  const operations = ['compare', 'failOp', 'passOp', 'depthFailOp'] as const;
  const given = checkMembers(path, both[name] ?? {}, [...operations, ...masks]);
  const { compare = 'always', failOp = 'keep', passOp = 'keep', depthFailOp = 'keep' } = given;
  const readMask = checkStencilValue('depthStencil.stencilReadMask', both.stencilReadMask ?? 0xff);
  const mask = checkStencilValue('depthStencil.stencilWriteMask', both.stencilWriteMask ?? 0xff);
  const ops = { compareOp: compare, failOp, passOp, depthFailOp };
  return {
    operations: checkStencilOps(`${path}.`, ops, 'compare'),
    compareMask: checkStencilValue(`${path}.compareMask`, given.compareMask ?? readMask),
    writeMask: checkStencilValue(`${path}.writeMask`, given.writeMask ?? mask),
    reference: orNull(checkStencilValue)(`${path}.reference`, given.reference),
  };
}

function checkStencil(given: Given, { format }: DepthStencilSettings): Partial<DrawState> {
  const front = checkFace(given, 'stencilFront');
  const back = checkFace(given, 'stencilBack');
  const isUsed = ({ operations }: Face): boolean =>
    operations.compareOp !== 'always' || changesStencil(operations);
  if (!format.stencil && (isUsed(front) || isUsed(back))) {
    fail(
      `depthStencil.format is ${format.name}, which has no stencil for stencilFront or stencilBack`,
    );
  }
  return {
    stencilTestEnable: format.stencil !== null,
    stencilOp: [front.operations, back.operations],
    stencilCompareMask: [front.compareMask, back.compareMask],
    stencilWriteMask: [front.writeMask, back.writeMask],
    stencilReference: [front.reference, back.reference],
  };
}

function checkDepth(given: Given, { format }: DepthStencilSettings): Partial<DrawState> {
  const writes = checkBoolean('depthStencil.depthWriteEnabled', given.depthWriteEnabled ?? false);
  const compare = checkOneOf(
    'depthStencil.depthCompare',
    given.depthCompare ?? 'always',
    COMPARE_OPS,
  );
  if (!format.depth && (writes || compare !== 'always')) {
    fail(
      `depthStencil.format is ${format.name}, which has no depth for depthWriteEnabled or depthCompare`,
    );
  }
  const path = 'depthStencil.depthBounds';
  const bounds = checkMembers(path, given.depthBounds ?? { min: 0, max: 1 }, ['min', 'max']);
  return {
    depthTestEnable: format.depth !== null,
    depthCompareOp: compare,
    depthWriteEnable: writes,
    depthBoundsTestEnable: Boolean(given.depthBounds),
    depthBounds: [checkNumber(`${path}.min`, bounds.min), checkNumber(`${path}.max`, bounds.max)],
  };
}

export function checkDepthStencil(value: unknown): Checked<DepthStencilSettings> {
  const given = checkMembers('depthStencil', value, MEMBERS);
  const number = (name: keyof Given): number =>
    checkNumber(`depthStencil.${name}`, given[name] ?? 0);
  const { depthRangeUnrestricted = false } = given;
  const fixed: DepthStencilSettings = {
    format: checkKey('depthStencil.format', given.format, DEPTH_STENCIL_FORMATS),
    depthRangeUnrestricted: checkBoolean(
      'depthStencil.depthRangeUnrestricted',
      depthRangeUnrestricted,
    ),
  };
  const depthBias = {
    constant: number('depthBias'),
    slope: number('depthBiasSlopeScale'),
    clamp: number('depthBiasClamp'),
  };
  return {
    fixed,
    state: { ...checkDepth(given, fixed), ...checkStencil(given, fixed), depthBias },
  };
}
