// The descriptor's discard rectangles, scissors and exclusive scissors.
import type { DynamicStateName, Rectangle } from '../api/pipeline-descriptor.js';
import type { RasterizerLimits } from '../api/rasterizer.js';
import { checkLength, checkList, checkMembers, checkOneOf, orNull } from '../validation/checks.js';
import { checkLimitedList } from '../validation/limits.js';
import { checkRectangle, type RectangleVuids } from '../validation/values.js';
import { EMPTY_RECTANGLE, type DrawState } from './draw-state.js';
import { DISCARD_RECTANGLE_MODES } from './enums.js';
import type { Checked, PipelineState } from './pipeline-state.js';
import { DISCARD_RECTANGLE_VUIDS, EXCLUSIVE_SCISSOR_VUIDS } from './state-values.js';

const VIEWPORT_STATE = 'VUID-VkPipelineViewportStateCreateInfo';

const DISCARD_RECTANGLE_STATES = [
  'discardRectangle',
  'discardRectangleEnable',
  'discardRectangleMode',
] as const;

/** The descriptor gives the count. Only if it leaves everything to the pass do all rectangles count. */
export function checkDiscardRectangles(
  limits: RasterizerLimits,
  value: unknown,
  dynamic: readonly DynamicStateName[],
): Checked<Pick<PipelineState, 'discardRectangleCount'>> {
  if (value == null) {
    const usesAll = DISCARD_RECTANGLE_STATES.every((name) => dynamic.includes(name));
    return {
      fixed: { discardRectangleCount: usesAll ? limits.maxDiscardRectangles : 0 },
      state: {},
    };
  }
  const given = checkMembers('discardRectangles', value, ['mode', 'rectangles']);
  const path = 'discardRectangles.rectangles';
  const vuid = 'VUID-VkPipelineDiscardRectangleStateCreateInfoEXT-discardRectangleCount-00582';
  const check = (at: string, item: unknown): Rectangle =>
    checkRectangle(at, item, DISCARD_RECTANGLE_VUIDS);
  const rectangles = checkLimitedList(
    path,
    given.rectangles,
    check,
    limits,
    'maxDiscardRectangles',
    vuid,
  );
  return {
    fixed: { discardRectangleCount: rectangles.length },
    state: {
      discardRectangle: rectangles,
      discardRectangleEnable: rectangles.length > 0,
      discardRectangleMode: checkOneOf(
        'discardRectangles.mode',
        given.mode,
        DISCARD_RECTANGLE_MODES,
      ),
    },
  };
}

function checkPerViewport(
  path: string,
  value: unknown,
  viewportCount: number,
  vuids: { readonly count: string; readonly rectangle: RectangleVuids },
): (Rectangle | null)[] {
  const check = orNull((at, rectangle) => checkRectangle(at, rectangle, vuids.rectangle));
  const list = checkList(path, value ?? [], check);
  if (list.length > 0) {
    checkLength(`${path} (one per viewport)`, list, viewportCount, viewportCount, vuids.count);
  }
  return list;
}

export function checkScissors(value: unknown, viewportCount: number): Partial<DrawState> {
  const scissor = checkPerViewport('scissors', value, viewportCount, {
    count: `${VIEWPORT_STATE}-scissorCount-04134`,
    rectangle: [
      `${VIEWPORT_STATE}-x-02821`,
      `${VIEWPORT_STATE}-offset-02822`,
      `${VIEWPORT_STATE}-offset-02823`,
    ],
  });
  return { scissor };
}

export function checkExclusiveScissors(value: unknown, viewportCount: number): Partial<DrawState> {
  const list = checkPerViewport('exclusiveScissors', value, viewportCount, {
    count: 'VUID-VkPipelineViewportExclusiveScissorStateCreateInfoNV-exclusiveScissorCount-02029',
    rectangle: EXCLUSIVE_SCISSOR_VUIDS,
  });
  return {
    exclusiveScissor: list.map((rectangle) => rectangle ?? EMPTY_RECTANGLE),
    exclusiveScissorEnable: list.map((rectangle) => rectangle !== null),
  };
}
