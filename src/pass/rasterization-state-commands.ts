import type { DynamicStateCommands } from '../api/render-pass.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { CULL_MODES, FRONT_FACES, LOGIC_OPS } from '../state/enums.js';
import { checkSampleLocations } from '../state/sample-locations.js';
import {
  checkCustomOrders,
  checkFragmentShadingRate,
  checkPalette,
} from '../state/shading-rate-values.js';
import { checkLineStipple, checkLineWidth, checkWriteMask } from '../state/state-values.js';
import {
  checkBoolean,
  checkLength,
  checkList,
  checkNumber,
  checkOneOf,
} from '../validation/checks.js';
import { OperationStateRecorder } from './operation-state-commands.js';

const ORDER_COMMAND = 'VUID-vkCmdSetCoarseSampleOrderNV';

/** The commands that set the state of rasterization and of the framebuffer operations. */
export abstract class DynamicStateRecorder
  extends OperationStateRecorder
  implements DynamicStateCommands
{
  setShadingRateImageEnable(enable: boolean): void {
    this.set('shadingRateImageEnable', checkBoolean('enable', enable));
  }

  setViewportShadingRatePalette(first: number, palettes: unknown): void {
    const vuid = 'VUID-vkCmdSetViewportShadingRatePaletteNV-firstViewport-02067';
    this.setRange('viewportShadingRatePalette', [first, palettes], checkPalette, vuid);
  }

  setCoarseSampleOrder(type: unknown, orders: unknown = []): void {
    const checked = checkOneOf('type', type, ['default', 'custom', 'pixel-major', 'sample-major']);
    const custom = checkCustomOrders(
      'orders',
      orders,
      `${ORDER_COMMAND}-pCustomSampleOrders-02235`,
    );
    if (checked !== 'custom') {
      checkLength(
        `orders, for type '${checked}',`,
        custom,
        0,
        0,
        `${ORDER_COMMAND}-sampleOrderType-02081`,
      );
    }
    this.set('coarseSampleOrder', checked === 'custom' ? custom : checked);
  }

  setFragmentShadingRate(size: unknown, combinerOps?: unknown): void {
    this.set('fragmentShadingRate', checkFragmentShadingRate('', size, combinerOps));
  }

  setSampleLocationsEnable(enable: boolean): void {
    this.set('sampleLocationsEnable', checkBoolean('enable', enable));
  }

  setSampleLocations(sampleLocations: unknown): void {
    this.set('sampleLocations', checkSampleLocations('sampleLocations', sampleLocations));
  }

  setLineWidth(width: number): void {
    this.set('lineWidth', checkLineWidth('width', width));
  }

  setLineStippleEnable(enable: boolean): void {
    this.set('lineStippleEnable', checkBoolean('enable', enable));
  }

  setLineStipple(factor: number, pattern: number): void {
    this.set('lineStipple', checkLineStipple('', factor, pattern));
  }

  setCullMode(mode: unknown): void {
    this.set('cullMode', checkOneOf('mode', mode, CULL_MODES));
  }

  setFrontFace(frontFace: unknown): void {
    this.set('frontFace', checkOneOf('frontFace', frontFace, FRONT_FACES));
  }

  setDepthBiasEnable(enable: boolean): void {
    this.set('depthBiasEnable', checkBoolean('enable', enable));
  }

  setDepthBias(constantFactor: number, clamp: number, slopeFactor: number): void {
    this.set('depthBias', {
      constant: checkNumber('constantFactor', constantFactor),
      clamp: checkNumber('clamp', clamp),
      slope: checkNumber('slopeFactor', slopeFactor),
    });
  }

  setLogicOpEnable(enable: boolean): void {
    this.set('logicOpEnable', checkBoolean('enable', enable));
  }

  setLogicOp(logicOp: unknown): void {
    this.set('logicOp', checkOneOf('logicOp', logicOp, LOGIC_OPS));
  }

  setColorWriteEnable(enables: unknown): void {
    const list = checkList('enables', enables, checkBoolean);
    checkLength('enables', list, 1, MAX_COLOR_ATTACHMENTS);
    this.set('colorWriteEnable', list);
  }

  setColorWriteMask(first: number, masks: unknown): void {
    this.setRange(
      'colorWriteMask',
      [first, masks],
      checkWriteMask,
      undefined,
      'maxColorAttachments',
    );
  }
}
