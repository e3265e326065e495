// Checks for the values of shading rate state, which a descriptor and a command can both give.
import type { ShadingRatePaletteEntry } from '../api/shading-rate.js';
import { MAX_COARSE_SAMPLES, MAX_VIEWPORTS, PALETTE_SIZE, SAMPLE_COUNTS } from '../limits.js';
import {
  checkInteger,
  checkLength,
  checkList,
  checkMembers,
  checkOneOf,
  isList,
} from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkSize } from '../validation/values.js';
import type { CustomOrder, DrawState } from './draw-state.js';
import { COARSE_RATES, COMBINER_OPS, PALETTE_ENTRIES } from './enums.js';

const ORDER = 'VUID-VkCoarseSampleOrderCustomNV';
const LOCATION = 'VUID-VkCoarseSampleLocationNV';

export function checkPalette(path: string, value: unknown): ShadingRatePaletteEntry[] {
  const palette = checkList(path, value, (at, entry) => checkOneOf(at, entry, PALETTE_ENTRIES));
  const vuid = 'VUID-VkShadingRatePaletteNV-shadingRatePaletteEntryCount-02071';
  checkLength(path, palette, 1, PALETTE_SIZE, vuid);
  return palette;
}

function checkCustomOrder(path: string, value: unknown): CustomOrder {
  const given = checkMembers(path, value, ['shadingRate', 'sampleCount', 'sampleLocations']);
  const rate = checkOneOf(
    `${path}.shadingRate`,
    given.shadingRate,
    COARSE_RATES,
    `${ORDER}-shadingRate-02073`,
  );
  const samples = checkOneOf(
    `${path}.sampleCount`,
    given.sampleCount,
    SAMPLE_COUNTS,
    `${ORDER}-sampleCount-02074`,
  );
  const [width = 1, height = 1] = rate.split('x').map(Number);
  const listPath = `${path}.sampleLocations`;
  const bits = checkList(listPath, given.sampleLocations, (at, item) => {
    const { pixelX, pixelY, sample } = checkMembers(at, item, ['pixelX', 'pixelY', 'sample']);
    const x = checkInteger(`${at}.pixelX`, pixelX, 0, width - 1, `${LOCATION}-pixelX-02078`);
    const y = checkInteger(`${at}.pixelY`, pixelY, 0, height - 1, `${LOCATION}-pixelY-02079`);
    const index = checkInteger(`${at}.sample`, sample, 0, samples - 1, `${LOCATION}-sample-02080`);
    return (y * width + x) * samples + index;
  });
  const count = width * height * samples;
  checkLength(listPath, bits, count, count, `${ORDER}-sampleLocationCount-02075`);
  checkLength(listPath, bits, 1, MAX_COARSE_SAMPLES, `${ORDER}-sampleLocationCount-02076`);
  if (new Set(bits).size < count) {
    fail(
      `${listPath} names a sample twice, but must name each once`,
      `${ORDER}-pSampleLocations-02077`,
    );
  }
  return { rate, samples, bits };
}

export function checkCustomOrders(path: string, value: unknown, twiceVuid: string): CustomOrder[] {
  const orders = checkList(path, value, checkCustomOrder);
  const keys = orders.map(({ rate, samples }) => `shadingRate ${rate} and sampleCount ${samples}`);
  const twice = keys.find((key, index) => keys.indexOf(key) < index);
  if (twice) fail(`${path} has two orders with ${twice}`, twiceVuid);
  return orders;
}

export function checkShadingRateImage(value: unknown): Partial<DrawState> {
  const given = checkMembers('shadingRateImage', value, ['palettes', 'sampleOrder']);
  const palettes = checkList('shadingRateImage.palettes', given.palettes ?? [], checkPalette);
  const countVuid = 'VUID-VkPipelineViewportShadingRateImageStateCreateInfoNV-viewportCount-02055';
  checkLength('shadingRateImage.palettes', palettes, 0, MAX_VIEWPORTS, countVuid);
  const path = 'shadingRateImage.sampleOrder';
  const order = given.sampleOrder ?? 'default';
  const twiceVuid =
    'VUID-VkPipelineViewportCoarseSampleOrderStateCreateInfoNV-pCustomSampleOrders-02234';
  return {
    shadingRateImageEnable: true,
    viewportShadingRatePalette: palettes,
    coarseSampleOrder: isList(order)
      ? checkCustomOrders(path, order, twiceVuid)
      : checkOneOf(path, order, ['default', 'pixel-major', 'sample-major']),
  };
}

export function checkFragmentShadingRate(
  prefix: string,
  size: unknown,
  combinerOps: unknown,
): DrawState['fragmentShadingRate'] {
  const path = `${prefix}combinerOps`;
  const operations = checkList(path, combinerOps ?? ['keep', 'keep'], (at, item) =>
    checkOneOf(at, item, COMBINER_OPS),
  );
  checkLength(path, operations, 2, 2);
  return {
    size: checkSize(`${prefix}size`, size, (at, side) => checkOneOf(at, side, [1, 2, 4])),
    combinerOps: operations,
  };
}
