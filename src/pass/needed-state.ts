// Which of a pipeline's dynamic states a pass must have set before a draw.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { range } from '../math.js';
import { usesBlendConstant } from '../state/color-targets.js';
import type { DrawState } from '../state/draw-state.js';
import { colorTargets, type PipelineState } from '../state/pipeline-state.js';
import { DRAW } from '../state/rule.js';
import { fail } from '../validation/error.js';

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

/** Whether the feature that reads a state is on. */
function isNeeded(name: DynamicStateName, pipeline: PipelineState, state: DrawState): boolean {
  const drawsLines = pipeline.primitive.shape === 'line';
  switch (name) {
    case 'discardRectangle':
    case 'exclusiveScissor':
    case 'colorWriteEnable':
    case 'colorWriteMask':
      return neededEntries(name, pipeline, state).length > 0;
    case 'discardRectangleMode':
      return state.discardRectangleEnable;
    case 'depthBounds':
      return state.depthBoundsTestEnable;
    case 'stencilOp':
    case 'stencilCompareMask':
    case 'stencilWriteMask':
    case 'stencilReference':
      return state.stencilTestEnable;
    case 'depthCompareOp':
    case 'depthWriteEnable':
      return state.depthTestEnable;
    case 'depthBias':
      return state.depthBiasEnable;
    case 'coverageToColorLocation':
      return state.coverageToColorEnable;
    case 'coverageModulationTableEnable':
      return state.coverageModulationMode !== 'none';
    case 'coverageModulationTable':
      return state.coverageModulationTableEnable;
    case 'viewportShadingRatePalette':
    case 'coarseSampleOrder':
      return state.shadingRateImageEnable;
    case 'sampleLocations':
      return state.sampleLocationsEnable;
    case 'lineWidth':
    case 'lineStippleEnable':
      return drawsLines;
    case 'lineStipple':
      return drawsLines && state.lineStippleEnable;
    case 'logicOp':
      return state.logicOpEnable;
    case 'blendConstants':
      return colorTargets(pipeline).some(usesBlendConstant);
    default:
      return true;
  }
}

/** The entries of a list that must be set. */
function neededEntries(
  name: DynamicStateName,
  pipeline: PipelineState,
  state: DrawState,
): number[] {
  const viewports = range(pipeline.viewportCount);
  const locations = colorTargets(pipeline).map(({ location }) => location);
  switch (name) {
    case 'viewport':
    case 'scissor':
    case 'exclusiveScissorEnable':
    case 'viewportShadingRatePalette':
      return viewports;
    case 'exclusiveScissor':
      return viewports.filter((index) => state.exclusiveScissorEnable[index]);
    case 'discardRectangle':
      return range(state.discardRectangleEnable ? pipeline.discardRectangleCount : 0);
    case 'colorWriteEnable':
      return locations;
    case 'colorWriteMask':
      return locations.filter((location) => state.colorWriteEnable[location] !== false);
    case 'stencilOp':
    case 'stencilCompareMask':
    case 'stencilWriteMask':
    case 'stencilReference':
      return [0, 1];
    default:
      return [];
  }
}

/** `state` is that of the draw, with defaults for what is unset. */
export function checkNeededState(pipeline: PipelineState, set: PassState, state: DrawState): void {
  for (const name of pipeline.dynamic) {
    if (!isNeeded(name, pipeline, state)) continue;
    const value: unknown = set[name];
    const lists = `The pipeline's dynamicState lists '${name}', but the pass has not set it`;
    if (value === undefined) fail(lists, UNSET_VUIDS[name]);
    const unset = neededEntries(name, pipeline, state).find(
      (index) => (value as unknown[])[index] === undefined,
    );
    if (unset === undefined) continue;
    const entry = name.startsWith('stencil')
      ? `the ${unset ? 'back' : 'front'} face`
      : `index ${unset}`;
    fail(`${lists} for ${entry}`, UNSET_VUIDS[name]);
  }
}
