// The DrawState record of the fine kernel. Its static members also become the kernel's constants.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { decodeDepth, encodeDepth } from '../formats/channel-codec.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { lowBits } from '../math.js';
import type { DrawState } from '../state/draw-state.js';
import { COMPARE_OPS, COVERAGE_MODULATION_MODES, LOGIC_OPS, STENCIL_OPS } from '../state/enums.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import {
  encodeRecord,
  recordMembers,
  snakeCase,
  type RecordValues,
  type Words,
} from '../templates/records.js';

type Values = RecordValues<'DrawState'>;
type Value = Values[keyof Values];

interface Member {
  /** The states that it follows. With none, it is data that kernels need not be compiled for. */
  readonly from?: readonly DynamicStateName[];
  encode(state: DrawState, pipeline: PipelineState): Value;
}

/** A normalized depth is within bounds if the float that `read` gives for it is. */
function encodeDepthBounds({ depthBounds }: DrawState, { depthStencil }: PipelineState): number[] {
  const bits = depthStencil?.format.depth?.bits ?? 32;
  const [min, max] = [Math.fround(depthBounds[0]), Math.fround(depthBounds[1])];
  const [low, high] = [encodeDepth(bits, min), encodeDepth(bits, max)];
  if (bits === 32) return [low, high];
  return [low + Number(decodeDepth(bits, low) < min), high - Number(decodeDepth(bits, high) > max)];
}

function plain(name: DynamicStateName): Member {
  return { from: [name], encode: (state) => state[name] as Value };
}

function stencilOp(name: 'failOp' | 'passOp' | 'depthFailOp'): Member {
  return {
    from: ['stencilOp'],
    encode: (state) => state.stencilOp.map((face) => STENCIL_OPS.indexOf(face[name])),
  };
}

const MEMBERS: Readonly<Record<keyof Values, Member>> = {
  blendConstants: { encode: (state) => state.blendConstants },
  discardRectangleCount: {
    encode: (state) => (state.discardRectangleEnable ? state.discardRectangle.length : 0),
  },
  discardRectanglesInclusive: { encode: (state) => state.discardRectangleMode === 'inclusive' },
  sampleMask: { encode: (state, { samples }) => state.sampleMask.mask & lowBits(samples) },
  alphaToCoverageEnable: plain('alphaToCoverageEnable'),
  alphaToOneEnable: plain('alphaToOneEnable'),
  depthBoundsTestEnable: plain('depthBoundsTestEnable'),
  depthBounds: { encode: encodeDepthBounds },
  stencilTestEnable: plain('stencilTestEnable'),
  stencilFailOp: stencilOp('failOp'),
  stencilPassOp: stencilOp('passOp'),
  stencilDepthFailOp: stencilOp('depthFailOp'),
  stencilCompareOp: {
    from: ['stencilOp'],
    encode: (state) => state.stencilOp.map(({ compareOp }) => COMPARE_OPS.indexOf(compareOp)),
  },
  stencilCompareMask: plain('stencilCompareMask'),
  stencilWriteMask: plain('stencilWriteMask'),
  stencilReference: { encode: (state) => state.stencilReference.map((value) => value ?? 0) },
  depthCompareOp: {
    from: ['depthTestEnable', 'depthCompareOp'],
    encode: (state) => COMPARE_OPS.indexOf(state.depthTestEnable ? state.depthCompareOp : 'always'),
  },
  depthWriteEnable: {
    from: ['depthTestEnable', 'depthWriteEnable'],
    encode: (state) => state.depthTestEnable && state.depthWriteEnable,
  },
  representativeFragmentTestEnable: plain('representativeFragmentTestEnable'),
  coverageToColorLocation: {
    from: ['coverageToColorEnable', 'coverageToColorLocation'],
    encode: (state) =>
      state.coverageToColorEnable ? state.coverageToColorLocation : MAX_COLOR_ATTACHMENTS,
  },
  truncatesCoverage: {
    from: ['coverageReductionMode'],
    encode: (state) => state.coverageReductionMode === 'truncate',
  },
  coverageModulationMode: {
    from: ['coverageReductionMode', 'coverageModulationMode'],
    encode: (state) =>
      state.coverageReductionMode === 'truncate'
        ? 0
        : COVERAGE_MODULATION_MODES.indexOf(state.coverageModulationMode),
  },
  coverageModulationTableEnable: plain('coverageModulationTableEnable'),
  logicOpEnable: plain('logicOpEnable'),
  logicOp: { from: ['logicOp'], encode: (state) => LOGIC_OPS.indexOf(state.logicOp) },
  colorWriteMasks: {
    from: ['colorWriteEnable', 'colorWriteMask'],
    encode: ({ colorWriteEnable, colorWriteMask }) =>
      colorWriteMask.reduce(
        (word, mask, at) => (colorWriteEnable[at] === false ? word : word | (mask << (4 * at))),
        0,
      ),
  },
  stippleFactor: { encode: (state) => state.lineStipple.factor },
  stipplePattern: {
    encode: (state) => (state.lineStippleEnable ? state.lineStipple.pattern : 0xffff),
  },
};

const KEYS = Object.keys(MEMBERS) as (keyof Values)[];

export function encodeDrawState(pipeline: PipelineState, state: DrawState): Words {
  const values: Record<string, Value> = {};
  for (const key of KEYS) values[key] = MEMBERS[key].encode(state, pipeline);
  return encodeRecord('DrawState', values as Values);
}

/** Each member with its value in WGSL, which is a constant if it is the same for every draw. */
export function stateMemberValues(pipeline: PipelineState): TemplateValues[] {
  const words = encodeDrawState(pipeline, pipeline.staticState);
  return Object.entries(recordMembers('DrawState')).map(([key, [offset, count, type]]) => {
    const isStatic = MEMBERS[key as keyof Values].from?.every((it) => !pipeline.dynamic.has(it));
    const constant = `${type}(${Uint32Array.from(words.slice(offset, offset + count)).join(', ')})`;
    const name = snakeCase(key);
    return { name, value: isStatic ? constant : `parameters.state.${name}` };
  });
}
