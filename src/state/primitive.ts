import { MAX_EXTRA_OVERESTIMATION, SUB_PIXELS } from '../limits.js';
import {
  checkBoolean,
  checkKey,
  checkMembers,
  checkNumber,
  checkOneOf,
  orNull,
} from '../validation/checks.js';
import { refuse } from '../validation/error.js';
import { CULL_MODES, FRONT_FACES } from './enums.js';
import type { Checked, PrimitiveSettings, Topology } from './pipeline-state.js';
import { checkLineStipple, checkLineWidth } from './state-values.js';

const MEMBERS = [
  'topology',
  'stripIndexFormat',
  'frontFace',
  'cullMode',
  'unclippedDepth',
  'depthClamp',
  'polygonMode',
  'lineWidth',
  'lineMode',
  'lineStipple',
  'conservative',
  'provokingVertex',
] as const;

const TOPOLOGIES: Readonly<Record<string, Topology>> = {
  'point-list': { corners: 1, joins: 'list' },
  'line-list': { corners: 2, joins: 'list' },
  'line-strip': { corners: 2, joins: 'strip' },
  'triangle-list': { corners: 3, joins: 'list' },
  'triangle-strip': { corners: 3, joins: 'strip' },
  'triangle-fan': { corners: 3, joins: 'fan' },
};

const LINE_MODES = ['rectangular', 'bresenham', 'rectangular-smooth'] as const;

function checkConservative(path: string, value: unknown): PrimitiveSettings['conservative'] {
  const given = checkMembers(path, value, ['mode', 'extraSize']);
  const mode = checkOneOf(`${path}.mode`, given.mode, ['overestimate', 'underestimate']);
  const vuid =
    'VUID-VkPipelineRasterizationConservativeStateCreateInfoEXT-extraPrimitiveOverestimationSize-01769';
  const extra = checkNumber(
    `${path}.extraSize`,
    given.extraSize ?? 0,
    0,
    MAX_EXTRA_OVERESTIMATION,
    vuid,
  );
  return { mode, extraSubPixels: mode === 'overestimate' ? Math.round(extra * SUB_PIXELS) : 0 };
}

function checkStripIndexFormat(value: unknown, { joins }: Topology): GPUIndexFormat | null {
  const path = 'primitive.stripIndexFormat';
  if (value === undefined) return null;
  if (joins === 'list') refuse(path, value, 'absent for a list topology');
  return checkOneOf(path, value, ['uint16', 'uint32']);
}

export function checkPrimitive(value: unknown): Checked<PrimitiveSettings> {
  const given = checkMembers('primitive', value, MEMBERS);
  const choice = <const Value>(name: keyof typeof given, values: readonly Value[]): Value =>
    checkOneOf(`primitive.${name}`, given[name] ?? values[0], values);
  const topology = checkKey('primitive.topology', given.topology ?? 'triangle-list', TOPOLOGIES);
  const polygonMode = choice('polygonMode', ['fill', 'line', 'point']);
  const shape = topology.corners === 1 ? 'point' : topology.corners === 2 ? 'line' : polygonMode;
  const conservative = orNull(checkConservative)('primitive.conservative', given.conservative);
  const lineMode = choice('lineMode', LINE_MODES);
  const stipple = given.lineStipple ?? { factor: 1, pattern: 0xffff };
  const { factor, pattern } = checkMembers('primitive.lineStipple', stipple, ['factor', 'pattern']);
  return {
    fixed: {
      topology,
      stripIndexFormat: checkStripIndexFormat(given.stripIndexFormat, topology),
      shape,
      slotsPerPrimitive: topology.corners === 3 && shape !== 'fill' ? 3 : 1,
      lineMode: shape === 'line' && !conservative ? lineMode : 'rectangular',
      conservative,
      provokesLast: choice('provokingVertex', ['first', 'last']) === 'last',
      unclippedDepth: checkBoolean('primitive.unclippedDepth', given.unclippedDepth ?? false),
      depthClamp: checkBoolean('primitive.depthClamp', given.depthClamp ?? true),
    },
    state: {
      frontFace: choice('frontFace', FRONT_FACES),
      cullMode: choice('cullMode', CULL_MODES),
      lineWidth: checkLineWidth('primitive.lineWidth', given.lineWidth ?? 1),
      lineStippleEnable: Boolean(given.lineStipple),
      lineStipple: checkLineStipple('primitive.lineStipple.', factor, pattern),
    },
  };
}

export function primitiveCount({ corners, joins }: Topology, elements: number): number {
  return joins === 'list' ? Math.floor(elements / corners) : Math.max(elements - corners + 1, 0);
}

/** Whether coverage is all of a pixel's samples or none. */
export function coversWholePixels({ conservative, lineMode }: PrimitiveSettings): boolean {
  return conservative !== null || lineMode !== 'rectangular';
}
