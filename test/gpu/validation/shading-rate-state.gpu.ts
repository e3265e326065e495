import { listOf } from '../../support/expect-image.js';
import { beforeDraw, inPass, pipelineWith, run } from './fixtures.js';
import { repeated, testRules, type Call, type Rule } from './rules.js';

const ONE = ['1x1'];
const staticPalettes = pipelineWith((palettes) => ({ shadingRateImage: { palettes } }));
const setPalettes = inPass((pass, parameters) =>
  run(pass, 'setViewportShadingRatePalette', parameters),
);
const ENTRY_COUNT = 'VkShadingRatePaletteNV-shadingRatePaletteEntryCount-02071';
const IMAGE_STATE = 'VkPipelineViewportShadingRateImageStateCreateInfoNV';
const SUM = 'vkCmdSetViewportShadingRatePaletteNV-firstViewport-02067';

testRules('palettes', [
  ["palettes[0][0] is '4x1'", [['4x2']], [['4x1']], staticPalettes],
  ['palettes[0] has 0', [ONE], [[]], staticPalettes, ENTRY_COUNT],
  ['palettes[0] has 17', [repeated(16, '2x2')], [repeated(17, '2x2')], staticPalettes, ENTRY_COUNT],
  [
    'palettes has 17',
    repeated(16, ONE),
    repeated(17, ONE),
    staticPalettes,
    `${IMAGE_STATE}-viewportCount-02055`,
  ],
  [
    'viewportCount is 2',
    1,
    2,
    pipelineWith((viewportCount) => ({ viewportCount, shadingRateImage: { palettes: [ONE] } })),
    `${IMAGE_STATE}-shadingRateImageEnable-02056`,
  ],
  [
    'viewportCount is 1',
    false,
    true,
    beforeDraw({ dynamicState: ['shadingRateImageEnable'] }, (pass, enable) =>
      pass.setShadingRateImageEnable(enable),
    ),
  ],
  ['first is 16', [15, [ONE]], [16, [ONE]], setPalettes, SUM],
  ['from index 15 has 2', [14, [ONE, ONE]], [15, [ONE, ONE]], setPalettes, SUM],
  ['from index 0 has 0', [0, [ONE]], [0, []], setPalettes],
  ['[0] has 17', [0, [repeated(16, '2x2')]], [0, [repeated(17, '2x2')]], setPalettes, ENTRY_COUNT],
]);

const orderOf = (width: number, height: number, sampleCount: number) => ({
  shadingRate: `${width}x${height}`,
  sampleCount,
  sampleLocations: listOf(width * height * sampleCount, (index) => ({
    pixelX: index % width,
    pixelY: Math.floor(index / width) % height,
    sample: Math.floor(index / width / height),
  })),
});

const PAIR = orderOf(2, 1, 2);
const withFirst = (members: object) => ({
  ...PAIR,
  sampleLocations: PAIR.sampleLocations.with(0, { pixelX: 0, pixelY: 0, sample: 0, ...members }),
});

function orderRules(call: Call, twiceVuid: string): Rule[] {
  const rule = (message: string, refused: object, vuid: string): Rule => [
    message,
    [orderOf(4, 4, 2)],
    [refused],
    call,
    vuid,
  ];
  const [order, location] = ['VkCoarseSampleOrderCustomNV', 'VkCoarseSampleLocationNV'];
  return [
    rule("shadingRate is '1x1'", orderOf(1, 1, 4), `${order}-shadingRate-02073`),
    rule('sampleCount is 3', orderOf(2, 1, 3), `${order}-sampleCount-02074`),
    rule(
      'sampleLocations has 4',
      { ...PAIR, sampleCount: 4 },
      `${order}-sampleLocationCount-02075`,
    ),
    rule('sampleLocations has 64', orderOf(4, 4, 4), `${order}-sampleLocationCount-02076`),
    rule('names a sample twice', withFirst({ pixelX: 1 }), `${order}-pSampleLocations-02077`),
    rule('pixelX is 2', withFirst({ pixelX: 2 }), `${location}-pixelX-02078`),
    rule('pixelY is 1', withFirst({ pixelY: 1 }), `${location}-pixelY-02079`),
    rule('sample is 2', withFirst({ sample: 2 }), `${location}-sample-02080`),
    ['has two orders', [PAIR, orderOf(2, 1, 4), orderOf(1, 2, 2)], [PAIR, PAIR], call, twiceVuid],
  ];
}

const staticOrder = pipelineWith((sampleOrder) => ({
  shadingRateImage: { palettes: [ONE], sampleOrder },
}));
const setOrder = inPass((pass, parameters) => run(pass, 'setCoarseSampleOrder', parameters));

testRules('sampleOrder', [
  ["sampleOrder is 'custom'", 'sample-major', 'custom', staticOrder],
  ...orderRules(
    staticOrder,
    'VkPipelineViewportCoarseSampleOrderStateCreateInfoNV-pCustomSampleOrders-02234',
  ),
]);

testRules('setCoarseSampleOrder', [
  ["type is 'row-major'", ['pixel-major'], ['row-major'], setOrder],
  [
    "for type 'default'",
    ['custom', [PAIR]],
    ['default', [PAIR]],
    setOrder,
    'vkCmdSetCoarseSampleOrderNV-sampleOrderType-02081',
  ],
  ...orderRules(
    inPass((pass, orders) => pass.setCoarseSampleOrder('custom', orders)),
    'vkCmdSetCoarseSampleOrderNV-pCustomSampleOrders-02235',
  ),
]);

const rateRules = (call: Call): Rule[] => [
  ['size[0] is 8', { size: [4, 1] }, { size: [8, 1] }, call],
  ['size.height is 3', { size: { width: 1, height: 2 } }, { size: { width: 1, height: 3 } }, call],
  ['combinerOps has 1', { size: [1, 1] }, { size: [1, 1], combinerOps: ['min'] }, call],
  [
    "combinerOps[1] is 'sum'",
    { size: [1, 1], combinerOps: ['max', 'mul'] },
    { size: [1, 1], combinerOps: ['max', 'sum'] },
    call,
  ],
];

testRules(
  'fragmentShadingRate',
  rateRules(pipelineWith((fragmentShadingRate) => ({ fragmentShadingRate }))),
);
testRules(
  'setFragmentShadingRate',
  rateRules(
    inPass((pass, { size, combinerOps }) => pass.setFragmentShadingRate(size, combinerOps)),
  ),
);
