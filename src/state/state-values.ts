// Checks for the values that a descriptor and a command can both give.
import { MAX_PRIMITIVE_WIDTH } from '../limits.js';
import { clamp } from '../math.js';
import { checkInteger, checkList, checkNumber, checkOneOf } from '../validation/checks.js';
import type { RectangleVuids } from '../validation/values.js';
import type { DrawState, StencilOps } from './draw-state.js';
import { COMPARE_OPS, STENCIL_OPS } from './enums.js';

export const DISCARD_RECTANGLE_VUIDS: RectangleVuids = [
  'VUID-vkCmdSetDiscardRectangleEXT-x-00587',
  'VUID-vkCmdSetDiscardRectangleEXT-offset-00588',
  'VUID-vkCmdSetDiscardRectangleEXT-offset-00589',
];

export const SCISSOR_VUIDS: RectangleVuids = [
  'VUID-vkCmdSetScissor-x-00595',
  'VUID-vkCmdSetScissor-offset-00596',
  'VUID-vkCmdSetScissor-offset-00597',
];

export const EXCLUSIVE_SCISSOR_VUIDS: RectangleVuids = [
  'VUID-vkCmdSetExclusiveScissorNV-x-02037',
  'VUID-vkCmdSetExclusiveScissorNV-offset-02038',
  'VUID-vkCmdSetExclusiveScissorNV-offset-02039',
];

/** Only as many bits count as the attachment has. */
export function checkStencilValue(path: string, value: unknown): number {
  return checkInteger(path, value) & 0xff;
}

export function checkStencilOps(
  prefix: string,
  given: { readonly [Name in keyof StencilOps]: unknown },
  compareName: string,
): StencilOps {
  return {
    failOp: checkOneOf(`${prefix}failOp`, given.failOp, STENCIL_OPS),
    passOp: checkOneOf(`${prefix}passOp`, given.passOp, STENCIL_OPS),
    depthFailOp: checkOneOf(`${prefix}depthFailOp`, given.depthFailOp, STENCIL_OPS),
    compareOp: checkOneOf(`${prefix}${compareName}`, given.compareOp, COMPARE_OPS),
  };
}

export function checkModulationTable(path: string, value: unknown): number[] {
  return checkList(path, value, (at, factor) => checkNumber(at, factor));
}

/** As in Vulkan, a width beyond the range is clamped to it. */
export function checkLineWidth(path: string, value: unknown): number {
  const width = checkNumber(path, value, 0);
  return clamp(Math.round(width * 16) / 16, 1 / 16, MAX_PRIMITIVE_WIDTH);
}

export function checkLineStipple(
  prefix: string,
  factor: unknown,
  pattern: unknown,
): DrawState['lineStipple'] {
  const vuid = prefix
    ? 'VUID-VkGraphicsPipelineCreateInfo-stippledLineEnable-02767'
    : 'VUID-vkCmdSetLineStipple-lineStippleFactor-02776';
  return {
    factor: checkInteger(`${prefix}factor`, factor, 1, 256, vuid),
    pattern: checkInteger(`${prefix}pattern`, pattern, 0, 0xffff),
  };
}

export function checkWriteMask(path: string, value: unknown): number {
  return checkInteger(path, value, 0, 0xf);
}
