import { GroupLayouts } from '../resources/layouts.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { checkLabel, checkList, checkMembers, checkOneOf } from '../validation/checks.js';
import { refuse } from '../validation/error.js';
import { checkUpToLimit } from '../validation/limits.js';
import { checkCoverageState, COVERAGE_MEMBERS } from './coverage.js';
import { checkDepthStencil } from './depth-stencil.js';
import { DEFAULT_STATE, DYNAMIC_STATE_NAMES, type DrawState } from './draw-state.js';
import { checkFragmentState } from './fragment-stage.js';
import { checkMultisample } from './multisample.js';
import type { PipelineState } from './pipeline-state.js';
import { checkPrimitive } from './primitive.js';
import { checkDiscardRectangles, checkExclusiveScissors, checkScissors } from './rectangles.js';
import { checkFragmentShadingRate, checkShadingRateImage } from './shading-rate-values.js';
import { checkStaticUsage } from './valid-usage.js';
import { checkVertexStage } from './vertex-stage.js';

const MEMBERS = [
  'label',
  'layout',
  'vertex',
  'fragment',
  'primitive',
  'depthStencil',
  'multisample',
  'viewportCount',
  'discardRectangles',
  'scissors',
  'exclusiveScissors',
  ...COVERAGE_MEMBERS,
  'shadingRateImage',
  'fragmentShadingRate',
  'dynamicState',
] as const;

export interface CheckedDescriptor {
  readonly state: PipelineState;
  readonly layout: GroupLayouts | 'auto';
}

function checkLayout(owner: Owner, value: unknown): GroupLayouts | 'auto' {
  if (value === 'auto') return value;
  if (value instanceof GroupLayouts) return checkOwned('layout', value, GroupLayouts, owner);
  return refuse('layout', value, "'auto' or a result of the rasterizer's createPipelineLayout");
}

function checkPipelineRate(value: unknown): Partial<DrawState> {
  const { size, combinerOps } = checkMembers('fragmentShadingRate', value, ['size', 'combinerOps']);
  return {
    fragmentShadingRate: checkFragmentShadingRate('fragmentShadingRate.', size, combinerOps),
  };
}

export function checkPipelineDescriptor(owner: Owner, descriptor: unknown): CheckedDescriptor {
  const given = checkMembers('The pipeline descriptor', descriptor, MEMBERS);
  const layout = checkLayout(owner, given.layout);
  const multisample = checkMultisample(given.multisample ?? {});
  const depthStencil = given.depthStencil == null ? null : checkDepthStencil(given.depthStencil);
  const viewportCount = checkUpToLimit(
    'viewportCount',
    given.viewportCount ?? 1,
    1,
    owner.limits,
    'maxViewports',
    'VUID-VkPipelineViewportStateCreateInfo-viewportCount-01218',
  );
  const dynamic = checkList('dynamicState', given.dynamicState ?? [], (path, name) =>
    checkOneOf(path, name, DYNAMIC_STATE_NAMES),
  );
  const vertex = checkVertexStage(owner, given.vertex);
  const fragment =
    given.fragment == null ? null : checkFragmentState(owner, given.fragment, vertex.shader);
  const primitive = checkPrimitive(given.primitive ?? {});
  const rectangles = checkDiscardRectangles(owner.limits, given.discardRectangles, dynamic);
  const state: PipelineState = {
    label: checkLabel(given.label),
    vertex,
    ...(fragment?.fixed ?? { fragment: null, targets: null }),
    primitive: primitive.fixed,
    depthStencil: depthStencil?.fixed ?? null,
    ...multisample.fixed,
    viewportCount,
    ...rectangles.fixed,
    hasFragmentShadingRate:
      given.fragmentShadingRate != null || dynamic.includes('fragmentShadingRate'),
    staticState: {
      ...DEFAULT_STATE,
      ...multisample.state,
      ...primitive.state,
      ...fragment?.state,
      ...depthStencil?.state,
      ...rectangles.state,
      ...checkScissors(given.scissors, viewportCount),
      ...checkExclusiveScissors(given.exclusiveScissors, viewportCount),
      ...checkCoverageState(given),
      ...(given.shadingRateImage == null ? {} : checkShadingRateImage(given.shadingRateImage)),
      ...(given.fragmentShadingRate == null ? {} : checkPipelineRate(given.fragmentShadingRate)),
    },
    dynamic: new Set(dynamic),
  };
  checkStaticUsage(state);
  return { state, layout };
}
