// Joins a pipeline's static state with what the pass has set, into the state of a draw.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { MAX_DISCARD_RECTANGLES } from '../limits.js';
import { range } from '../math.js';
import { EMPTY_RECTANGLE, type DrawState } from '../state/draw-state.js';
import { colorTargets, type PipelineState } from '../state/pipeline-state.js';
import { DRAW } from '../state/rule.js';
import { fail } from '../validation/error.js';
import type { Size } from './framebuffer.js';

/** What a pass has set so far. A list has holes where its entries are unset. */
export type PassState = { -readonly [Name in DynamicStateName]?: DrawState[Name] };

const UNSET_VUIDS: Partial<Record<DynamicStateName, string>> = {
  viewport: `${DRAW}-None-07831`,
  scissor: `${DRAW}-None-07832`,
  blendConstants: `${DRAW}-None-07835`,
  depthBounds: `${DRAW}-None-07836`,
  stencilCompareMask: `${DRAW}-None-07837`,
  stencilWriteMask: `${DRAW}-None-07838`,
  stencilReference: `${DRAW}-None-07839`,
  depthTestEnable: `${DRAW}-None-07843`,
  depthWriteEnable: `${DRAW}-None-07844`,
  depthCompareOp: `${DRAW}-None-07845`,
  depthBoundsTestEnable: `${DRAW}-None-07846`,
  stencilTestEnable: `${DRAW}-None-07847`,
  stencilOp: `${DRAW}-None-07848`,
  discardRectangle: `${DRAW}-None-07751`,
  discardRectangleEnable: `${DRAW}-None-07880`,
  discardRectangleMode: `${DRAW}-None-07881`,
  exclusiveScissorEnable: `${DRAW}-None-07878`,
  exclusiveScissor: `${DRAW}-None-07879`,
  sampleMask: `${DRAW}-None-07623`,
  alphaToCoverageEnable: `${DRAW}-None-07624`,
  alphaToOneEnable: `${DRAW}-None-07625`,
  coverageToColorEnable: `${DRAW}-None-07642`,
  coverageToColorLocation: `${DRAW}-None-07643`,
  coverageModulationMode: `${DRAW}-None-07644`,
  coverageModulationTableEnable: `${DRAW}-None-07645`,
  coverageModulationTable: `${DRAW}-None-07646`,
  representativeFragmentTestEnable: `${DRAW}-None-07648`,
  coverageReductionMode: `${DRAW}-None-07649`,
  shadingRateImageEnable: `${DRAW}-None-07647`,
  sampleLocationsEnable: `${DRAW}-None-07634`,
  sampleLocations: `${DRAW}-None-06666`,
  lineWidth: `${DRAW}-None-07833`,
  lineStippleEnable: `${DRAW}-None-07638`,
  lineStipple: `${DRAW}-None-07849`,
  cullMode: `${DRAW}-None-07840`,
  frontFace: `${DRAW}-None-07841`,
  depthBiasEnable: `${DRAW}-None-04877`,
  depthBias: `${DRAW}-None-07834`,
  logicOpEnable: `${DRAW}-None-07626`,
  colorWriteEnable: `${DRAW}-None-07749`,
  colorWriteMask: `${DRAW}-None-07629`,
  logicOp: `${DRAW}-logicOp-04878`,
};

/** With all three dynamic, the pipeline gives no count, and every rectangle takes part. */
function usesAllDiscardRectangles({ dynamic }: PipelineState): boolean {
  const names = ['discardRectangle', 'discardRectangleEnable', 'discardRectangleMode'] as const;
  return names.every((name) => dynamic.has(name));
}

/** The entries of a list that must be set. */
function neededEntries(name: DynamicStateName, pipeline: PipelineState, set: PassState): number[] {
  const { viewportCount, staticState, dynamic } = pipeline;
  switch (name) {
    case 'viewport':
    case 'scissor':
    case 'exclusiveScissorEnable':
    case 'viewportShadingRatePalette':
      return range(viewportCount);
    case 'colorWriteEnable':
    case 'colorWriteMask':
      return colorTargets(pipeline).map(({ location }) => location);
    case 'exclusiveScissor': {
      const source = dynamic.has('exclusiveScissorEnable') ? set : staticState;
      return range(viewportCount).filter((index) => source.exclusiveScissorEnable?.[index]);
    }
    case 'discardRectangle': {
      const source = dynamic.has('discardRectangleEnable') ? set : staticState;
      const all = usesAllDiscardRectangles(pipeline) ? MAX_DISCARD_RECTANGLES : 0;
      return range(source.discardRectangleEnable ? staticState.discardRectangle.length || all : 0);
    }
    case 'stencilOp':
    case 'stencilCompareMask':
    case 'stencilWriteMask':
    case 'stencilReference':
      return [0, 1];
    default:
      return [];
  }
}

function checkIsSet(name: DynamicStateName, pipeline: PipelineState, set: PassState): void {
  const value: unknown = set[name];
  const lists = `The pipeline's dynamicState lists '${name}', but the pass has not set it`;
  if (value === undefined) fail(lists, UNSET_VUIDS[name]);
  const unset = neededEntries(name, pipeline, set).find(
    (index) => (value as unknown[])[index] === undefined,
  );
  if (unset === undefined) return;
  const entry = name.startsWith('stencil')
    ? `the ${unset ? 'back' : 'front'} face`
    : `index ${unset}`;
  fail(`${lists} for ${entry}`, UNSET_VUIDS[name]);
}

export function resolveState(pipeline: PipelineState, set: PassState, extent: Size): DrawState {
  const listed: PassState = {};
  for (const name of pipeline.dynamic) {
    checkIsSet(name, pipeline, set);
    Object.assign(listed, { [name]: set[name] });
  }
  const state = { ...pipeline.staticState, ...listed };
  const viewports = range(pipeline.viewportCount);
  const whole = {
    x: 0,
    y: 0,
    width: extent.width,
    height: extent.height,
    minDepth: 0,
    maxDepth: 1,
  };
  const reference = (face: 0 | 1): number =>
    state.stencilReference[face] ?? set.stencilReference?.[face] ?? 0;
  const counted = usesAllDiscardRectangles(pipeline) ? state : pipeline.staticState;
  return {
    ...state,
    // These are always settable. The pass's value applies where the pipeline gives none.
    viewport: viewports.map((index) => set.viewport?.[index] ?? whole),
    scissor: viewports.map((index) => state.scissor[index] ?? set.scissor?.[index] ?? null),
    blendConstants: set.blendConstants ?? state.blendConstants,
    stencilReference: [reference(0), reference(1)],
    discardRectangle: range(counted.discardRectangle.length).map(
      (index) => state.discardRectangle[index] ?? EMPTY_RECTANGLE,
    ),
  };
}
