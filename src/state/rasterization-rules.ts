// The rules on lines, sample locations and shading rates.
import { sampleShadingShare } from './multisample.js';
import { mayHave, writesPrimitiveRate, type PipelineState } from './pipeline-state.js';
import { PIPELINE, type Rule } from './rule.js';

const LINE_MODE = `${PIPELINE}-lineRasterizationMode-02766`;
const PALETTE_COUNT =
  'VUID-VkPipelineViewportShadingRateImageStateCreateInfoNV-shadingRateImageEnable-02056';
const LOCATION_COUNT = 'VUID-VkSampleLocationsInfoEXT-sampleLocationsCount-01527';

function lineModeRule(
  reads: Rule['reads'],
  name: string,
  isOn: (...given: Parameters<Rule['check']>) => boolean,
): Rule {
  return {
    reads,
    atCreation: LINE_MODE,
    atDraw: LINE_MODE,
    check: (pipeline, state) =>
      pipeline.primitive.lineMode !== 'rectangular' &&
      isOn(pipeline, state) &&
      `primitive.lineMode is '${pipeline.primitive.lineMode}', which excludes ${name}`,
  };
}

function rateImageRule(
  vuid: string,
  name: string,
  isOn: (pipeline: PipelineState) => boolean,
): Rule {
  return {
    reads: [],
    atCreation: `VUID-VkDeviceCreateInfo-shadingRateImage-${vuid}`,
    check: (pipeline) =>
      mayHave(pipeline, 'shadingRateImageEnable') &&
      isOn(pipeline) &&
      `A pipeline cannot have both shadingRateImage and ${name}`,
  };
}

export const RASTERIZATION_RULES: readonly Rule[] = [
  lineModeRule(
    ['alphaToCoverageEnable'],
    'alphaToCoverageEnabled',
    (_, it) => it.alphaToCoverageEnable,
  ),
  lineModeRule(['alphaToOneEnable'], 'alphaToOneEnabled', (_, it) => it.alphaToOneEnable),
  lineModeRule(
    [],
    'sample shading (minSampleShading, or a per-sample input)',
    (it) => sampleShadingShare(it) > 0,
  ),
  rateImageRule('04478', 'fragmentShadingRate', (pipeline) => pipeline.hasFragmentShadingRate),
  rateImageRule('04479', '@builtin(primitive_shading_rate)', writesPrimitiveRate),
  {
    reads: ['shadingRateImageEnable', 'viewportShadingRatePalette'],
    atCreation: PALETTE_COUNT,
    atDraw: PALETTE_COUNT,
    check: ({ viewportCount }, { shadingRateImageEnable, viewportShadingRatePalette: palettes }) =>
      shadingRateImageEnable &&
      palettes.length < viewportCount &&
      `shadingRateImage.palettes has ${palettes.length} items, but viewportCount is ${viewportCount}`,
  },
  {
    reads: ['sampleLocationsEnable', 'sampleLocations'],
    atCreation: LOCATION_COUNT,
    atDraw: LOCATION_COUNT,
    check({ samples }, { sampleLocationsEnable, sampleLocations: { size, locations } }) {
      const count = size[0] * size[1] * samples;
      return (
        sampleLocationsEnable &&
        locations.length !== count &&
        `sampleLocations.locations has ${locations.length} items, but gridSize and multisample.count make ${count}`
      );
    },
  },
];
