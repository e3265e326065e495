import { onto } from '../../support/recording.js';
import {
  beforeDraw,
  beginPass,
  createImage,
  createPipeline,
  inPass,
  PIXEL,
  pipelineWith,
} from './fixtures.js';
import { repeated, testRules, type Call } from './rules.js';

/** The attachment is 8x4 pixels in 3 layers. */
const layered: Call = (members: object, raster) =>
  beginPass(raster, {
    colorAttachments: [onto(createImage(raster, 'rgba8unorm', 1, [8, 4, 3]))],
    ...members,
  });

const LAYER_OUTPUT = /* wgsl */ `
  struct Output { @builtin(position) at: vec4f, @builtin(layer) layer: u32 }
  @vertex fn place() -> Output { return Output(); }`;

const drawToLayer: Call = (viewMask, raster) => {
  const pass = beginPass(raster, { viewMask });
  pass.setPipeline(createPipeline(raster, { vertex: { code: LAYER_OUTPUT } }));
  pass.draw(3);
};

const queryTwoViews: Call = (indices: number[], raster) => {
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 4 });
  const pass = beginPass(raster, {
    colorAttachments: [],
    renderArea: PIXEL,
    viewMask: 0b101,
    occlusionQuerySet,
  });
  for (const index of indices) {
    pass.beginOcclusionQuery(index);
    pass.endOcclusionQuery();
  }
};

testRules('layers and views', [
  ['viewMask is 8', { viewMask: 7 }, { viewMask: 8 }, layered],
  ['viewMask is -1', { viewMask: 0 }, { viewMask: -1 }, layered],
  ['layerCount is 2', { layerCount: 3 }, { layerCount: 2 }, layered],
  [
    'trace.layer is 3',
    { trace: { x: 0, y: 0, layer: 2 } },
    { trace: { x: 0, y: 0, layer: 3 } },
    layered,
  ],
  ['@builtin(layer)', 0, 1, drawToLayer, 'VkGraphicsPipelineCreateInfo-renderPass-07717'],
  ['queryIndex is 3', [2], [3], queryTwoViews, 'vkCmdBeginQuery-query-00808'],
  ['query 1 has been used', [0, 2], [0, 1], queryTwoViews, 'vkCmdBeginQuery-None-00807'],
]);

const TURNED = { transform: 'rotate-90' };

testRules('transform', [
  ["transform is 'mirror'", { transform: 'identity' }, { transform: 'mirror' }, layered],
  [
    'renderArea',
    { ...TURNED, renderArea: { ...PIXEL, y: 7 } },
    { ...TURNED, renderArea: { ...PIXEL, x: 7 } },
    layered,
  ],
  [
    'trace.x is 7',
    { ...TURNED, trace: { x: 0, y: 7 } },
    { ...TURNED, trace: { x: 7, y: 0 } },
    layered,
  ],
]);

const hidden: Call = (
  [count, attachmentSamples = 1, pipelineSamples = count]: number[],
  raster,
) => {
  const colorAttachments = [onto(createImage(raster, 'rgba8unorm', attachmentSamples))];
  const pass = beginPass(raster, { colorAttachments, renderToSingleSampled: { count } });
  pass.setPipeline(createPipeline(raster, { multisample: { count: pipelineSamples } }));
};

testRules('renderToSingleSampled', [
  ['renderToSingleSampled.count is 3', [16], [3], hidden],
  ['view.sampleCount is 2', [4, 4], [4, 2], hidden],
  ['multisample.count is 1', [4, 1, 4], [4, 1, 1], hidden],
]);

const grid = (gridSize: number[], count: number, location: unknown = [0, 0]) => ({
  gridSize,
  locations: repeated(count, location),
});
const staticGrid = pipelineWith((sampleLocations) => ({
  multisample: { count: 2, sampleLocations },
}));
const dynamicGrid = beforeDraw(
  {
    multisample: { count: 2, sampleLocations: grid([1, 1], 2) },
    dynamicState: ['sampleLocations'],
  },
  (pass, locations) => pass.setSampleLocations(locations),
);
const LOCATION_COUNT = 'VkSampleLocationsInfoEXT-sampleLocationsCount-01527';

testRules('sample locations', [
  ['gridSize[0] is 16', grid([8, 1], 16), grid([16, 1], 32), staticGrid],
  ['gridSize[1] is 3', grid([1, 4], 8), grid([1, 3], 6), staticGrid],
  ['locations has 4', grid([2, 2], 8), grid([2, 2], 4), staticGrid, LOCATION_COUNT],
  ['locations has 9', grid([2, 2], 8), grid([2, 2], 9), dynamicGrid, LOCATION_COUNT],
  ['locations[0] has 1', grid([1, 1], 2), grid([1, 1], 2, [0]), staticGrid],
  [
    'is NaN',
    grid([1, 1], 2, { x: 0, y: 1 }),
    grid([1, 1], 2, { x: 0, y: NaN }),
    inPass((pass, locations) => pass.setSampleLocations(locations)),
  ],
]);
