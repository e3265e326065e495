import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import type { RasterizerLimits } from '../api/rasterizer.js';
import type { Viewport } from '../api/render-pass.js';
import { MAX_ATTACHMENT_DIMENSION, SAMPLE_COUNTS } from '../limits.js';
import type { DrawState } from '../state/draw-state.js';
import {
  COMPARE_OPS,
  COVERAGE_MODULATION_MODES,
  COVERAGE_REDUCTION_MODES,
  DISCARD_RECTANGLE_MODES,
} from '../state/enums.js';
import {
  checkModulationTable,
  checkStencilOps,
  checkStencilValue,
  DISCARD_RECTANGLE_VUIDS,
  EXCLUSIVE_SCISSOR_VUIDS,
  SCISSOR_VUIDS,
} from '../state/state-values.js';
import {
  checkBoolean,
  checkInteger,
  checkKey,
  checkLength,
  checkList,
  checkMembers,
  checkNumber,
  checkOneOf,
  isList,
} from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkBelowLimit, describeLimit } from '../validation/limits.js';
import { checkColor, checkRectangle, checkRectangleWithin } from '../validation/values.js';
import type { Framebuffer } from './framebuffer.js';
import type { PassState } from './needed-state.js';

const FACES = { front: [0], back: [1], 'front-and-back': [0, 1] };

type ListName = {
  [Name in DynamicStateName]: DrawState[Name] extends readonly unknown[] ? Name : never;
}[DynamicStateName];

/** As in Vulkan, a negative height mirrors y, and minDepth may exceed maxDepth. */
function checkViewport(path: string, value: unknown): Required<Viewport> {
  const given = checkMembers(path, value, ['x', 'y', 'width', 'height', 'minDepth', 'maxDepth']);
  const size = MAX_ATTACHMENT_DIMENSION;
  return {
    x: checkNumber(`${path}.x`, given.x, -2 * size, 2 * size),
    y: checkNumber(`${path}.y`, given.y, -2 * size, 2 * size),
    width: checkNumber(`${path}.width`, given.width, 0, size, 'VUID-VkViewport-width-01771'),
    height: checkNumber(
      `${path}.height`,
      given.height,
      -size,
      size,
      'VUID-VkViewport-height-01773',
    ),
    minDepth: checkNumber(`${path}.minDepth`, given.minDepth ?? 0),
    maxDepth: checkNumber(`${path}.maxDepth`, given.maxDepth ?? 1),
  };
}

/** The commands that set the state of the fragment operations. A wrong one changes nothing. */
export abstract class OperationStateRecorder {
  protected readonly passState: PassState = {};
  protected abstract readonly framebuffer: Framebuffer;

  constructor(protected readonly limits: RasterizerLimits) {}

  /** Throws if the pass has ended. */
  protected abstract beforeStateChange(): void;

  protected set<Name extends DynamicStateName>(name: Name, value: DrawState[Name]): void {
    this.beforeStateChange();
    this.passState[name] = value;
  }

  /** Replaces the entries from `first` on, of a list that the limit bounds. */
  protected setRange<Name extends ListName>(
    name: Name,
    [first, list]: [unknown, unknown],
    checkItem: (path: string, item: unknown) => DrawState[Name][number],
    vuid?: string,
    limit: keyof RasterizerLimits = 'maxViewports',
  ): void {
    const start = checkBelowLimit('first', first, this.limits, limit, vuid);
    const items = checkList(name, list, checkItem);
    const has = `The list for '${name}' from index ${start} has ${items.length} items`;
    if (items.length === 0) fail(`${has}, but must have at least one`);
    if (start + items.length > this.limits[limit]) {
      fail(`${has}, but ${describeLimit(this.limits, limit)}`, vuid);
    }
    this.#setEntries(
      name,
      items.map((item, index) => [start + index, item]),
    );
  }

  #setEntries(name: ListName, entries: [number, unknown][]): void {
    const list: unknown[] = [...(this.passState[name] ?? [])];
    for (const [index, item] of entries) list[index] = item;
    this.set(name, list as never);
  }

  #setFaces(name: ListName, face: unknown, value: unknown): void {
    this.#setEntries(
      name,
      checkKey('face', face, FACES).map((index) => [index, value]),
    );
  }

  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    minDepth: number,
    maxDepth: number,
  ): void {
    const viewport = checkViewport('viewport', { x, y, width, height, minDepth, maxDepth });
    this.#setEntries('viewport', [[0, viewport]]);
  }

  setViewports(first: number, viewports: unknown): void {
    const vuid = 'VUID-vkCmdSetViewport-firstViewport-01223';
    this.setRange('viewport', [first, viewports], checkViewport, vuid);
  }

  setScissorRect(x: number, y: number, width: number, height: number): void {
    const scissor = checkRectangle('scissor', { x, y, width, height }, SCISSOR_VUIDS);
    checkRectangleWithin('scissor', scissor, this.framebuffer.orientation.size);
    this.#setEntries('scissor', [[0, scissor]]);
  }

  setScissors(first: number, scissors: unknown): void {
    this.setRange(
      'scissor',
      [first, scissors],
      (path, item) => checkRectangle(path, item, SCISSOR_VUIDS),
      'VUID-vkCmdSetScissor-firstScissor-00592',
    );
  }

  setScissor(first: number, scissors: unknown): void {
    this.setScissors(first, scissors);
  }

  setBlendConstant(color: unknown): void {
    this.set('blendConstants', checkColor('color', color));
  }

  setDiscardRectangle(first: number, rectangles: unknown): void {
    this.setRange(
      'discardRectangle',
      [first, rectangles],
      (path, item) => checkRectangle(path, item, DISCARD_RECTANGLE_VUIDS),
      'VUID-vkCmdSetDiscardRectangleEXT-firstDiscardRectangle-00585',
      'maxDiscardRectangles',
    );
  }

  setDiscardRectangleEnable(enable: boolean): void {
    this.set('discardRectangleEnable', checkBoolean('enable', enable));
  }

  setDiscardRectangleMode(mode: unknown): void {
    this.set('discardRectangleMode', checkOneOf('mode', mode, DISCARD_RECTANGLE_MODES));
  }

  setExclusiveScissor(first: number, scissors: unknown): void {
    this.setRange(
      'exclusiveScissor',
      [first, scissors],
      (path, item) => checkRectangle(path, item, EXCLUSIVE_SCISSOR_VUIDS),
      'VUID-vkCmdSetExclusiveScissorNV-firstExclusiveScissor-02034',
    );
  }

  setExclusiveScissorEnable(first: number, enables: unknown): void {
    this.setRange('exclusiveScissorEnable', [first, enables], checkBoolean);
  }

  setSampleMask(...given: unknown[]): void {
    const samples = given.length > 1 ? checkOneOf('samples', given[0], [...SAMPLE_COUNTS, 32]) : 32;
    const mask = given.at(-1);
    const words = isList(mask) ? checkList('mask', mask, (_, word) => word) : [mask];
    checkLength('mask', words, 1, 1);
    this.set('sampleMask', { samples, mask: checkInteger('mask', words[0]) });
  }

  setAlphaToCoverageEnable(enable: boolean): void {
    this.set('alphaToCoverageEnable', checkBoolean('enable', enable));
  }

  setAlphaToOneEnable(enable: boolean): void {
    this.set('alphaToOneEnable', checkBoolean('enable', enable));
  }

  setDepthBoundsTestEnable(enable: boolean): void {
    this.set('depthBoundsTestEnable', checkBoolean('enable', enable));
  }

  setDepthBounds(min: number, max: number): void {
    this.set('depthBounds', [checkNumber('min', min), checkNumber('max', max)]);
  }

  setStencilTestEnable(enable: boolean): void {
    this.set('stencilTestEnable', checkBoolean('enable', enable));
  }

  setStencilOp(
    face: unknown,
    failOp: unknown,
    passOp: unknown,
    depthFailOp: unknown,
    compareOp: unknown,
  ): void {
    const operations = checkStencilOps('', { failOp, passOp, depthFailOp, compareOp }, 'compareOp');
    this.#setFaces('stencilOp', face, operations);
  }

  setStencilCompareMask(face: unknown, mask: number): void {
    this.#setFaces('stencilCompareMask', face, checkStencilValue('mask', mask));
  }

  setStencilWriteMask(face: unknown, mask: number): void {
    this.#setFaces('stencilWriteMask', face, checkStencilValue('mask', mask));
  }

  setStencilReference(...given: unknown[]): void {
    const face = given.length > 1 ? given[0] : 'front-and-back';
    this.#setFaces('stencilReference', face, checkStencilValue('reference', given.at(-1)));
  }

  setDepthTestEnable(enable: boolean): void {
    this.set('depthTestEnable', checkBoolean('enable', enable));
  }

  setDepthCompareOp(compareOp: unknown): void {
    this.set('depthCompareOp', checkOneOf('compareOp', compareOp, COMPARE_OPS));
  }

  setDepthWriteEnable(enable: boolean): void {
    this.set('depthWriteEnable', checkBoolean('enable', enable));
  }

  setRepresentativeFragmentTestEnable(enable: boolean): void {
    this.set('representativeFragmentTestEnable', checkBoolean('enable', enable));
  }

  setCoverageToColorEnable(enable: boolean): void {
    this.set('coverageToColorEnable', checkBoolean('enable', enable));
  }

  setCoverageToColorLocation(location: number): void {
    this.set('coverageToColorLocation', checkInteger('location', location));
  }

  setCoverageReductionMode(mode: unknown): void {
    this.set('coverageReductionMode', checkOneOf('mode', mode, COVERAGE_REDUCTION_MODES));
  }

  setCoverageModulationMode(mode: unknown): void {
    this.set('coverageModulationMode', checkOneOf('mode', mode, COVERAGE_MODULATION_MODES));
  }

  setCoverageModulationTableEnable(enable: boolean): void {
    this.set('coverageModulationTableEnable', checkBoolean('enable', enable));
  }

  setCoverageModulationTable(table: unknown): void {
    this.set('coverageModulationTable', checkModulationTable('table', table));
  }
}
