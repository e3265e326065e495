// A dynamic value is needed only while its feature is on. Each rule draws with the value unset: the
// control with the feature off, and then with it on.
import type { DynamicStateName } from 'fragops';
import { beforeDraw, beginPassFor, DEPTH_STENCIL, PIXEL, run } from './fixtures.js';
import type { Command, PipelineChanges } from './fixtures.js';
import { testRules, type Rule } from './rules.js';

const EVERY_FEATURE: PipelineChanges = {
  primitive: { topology: 'line-list' },
  depthStencil: DEPTH_STENCIL,
  discardRectangles: { mode: 'inclusive', rectangles: [PIXEL] },
};

const BOOLEAN = [[false], [true]];

/** For each switch, its command's parameters when off and when on, and the values that it governs. */
const SWITCHES: Partial<Record<DynamicStateName, [unknown[][], ...DynamicStateName[]]>> = {
  discardRectangleEnable: [BOOLEAN, 'discardRectangle', 'discardRectangleMode'],
  exclusiveScissorEnable: [
    [
      [0, [false]],
      [0, [true]],
    ],
    'exclusiveScissor',
  ],
  depthBoundsTestEnable: [BOOLEAN, 'depthBounds'],
  stencilTestEnable: [
    BOOLEAN,
    'stencilOp',
    'stencilCompareMask',
    'stencilWriteMask',
    'stencilReference',
  ],
  depthTestEnable: [BOOLEAN, 'depthCompareOp', 'depthWriteEnable'],
  depthBiasEnable: [BOOLEAN, 'depthBias'],
  coverageToColorEnable: [BOOLEAN, 'coverageToColorLocation'],
  coverageModulationMode: [[['none'], ['rgb']], 'coverageModulationTableEnable'],
  coverageModulationTableEnable: [BOOLEAN, 'coverageModulationTable'],
  shadingRateImageEnable: [BOOLEAN, 'viewportShadingRatePalette', 'coarseSampleOrder'],
  sampleLocationsEnable: [BOOLEAN, 'sampleLocations'],
  lineStippleEnable: [BOOLEAN, 'lineStipple'],
  logicOpEnable: [BOOLEAN, 'logicOp'],
  colorWriteEnable: [[[[false]], [[true]]], 'colorWriteMask'],
};

testRules(
  'a dynamic switch',
  Object.entries(SWITCHES).flatMap(([name, [[off, on], ...values]]) =>
    values.map((value): Rule => [
      `lists '${value}'`,
      off,
      on,
      beforeDraw({ ...EVERY_FEATURE, dynamicState: [name, value] }, (pass, parameters) =>
        run(pass, `set${name[0]!.toUpperCase()}${name.slice(1)}` as Command, parameters),
      ),
    ]),
  ),
);

const blendingBy = (srcFactor: GPUBlendFactor) => ({
  fragment: { targets: [{ format: 'rgba8unorm', blend: { color: {}, alpha: { srcFactor } } }] },
});

/** Each value, a descriptor that has no use for it, and one that has. */
const DESCRIPTORS: [DynamicStateName, PipelineChanges, PipelineChanges][] = [
  ['blendConstants', blendingBy('src'), blendingBy('one-minus-constant')],
  ['lineWidth', {}, { primitive: { polygonMode: 'line' } }],
  ['lineStippleEnable', {}, EVERY_FEATURE],
  ['stencilReference', {}, EVERY_FEATURE],
  ['depthCompareOp', {}, EVERY_FEATURE],
  ['discardRectangle', {}, EVERY_FEATURE],
  [
    'depthBounds',
    EVERY_FEATURE,
    { depthStencil: { ...DEPTH_STENCIL, depthBounds: { min: 0, max: 1 } } },
  ],
];

testRules(
  'a static switch',
  DESCRIPTORS.map(([value, off, on]) => [
    `lists '${value}'`,
    off,
    on,
    (changes: PipelineChanges, raster) =>
      beginPassFor(raster, { ...changes, dynamicState: [value] }).draw(3),
  ]),
);

testRules('a value that is partly set', [
  [
    'for the back face',
    false,
    true,
    beforeDraw(
      { ...EVERY_FEATURE, dynamicState: ['stencilTestEnable', 'stencilOp'] },
      (pass, enable) => {
        pass.setStencilTestEnable(enable);
        pass.setStencilOp('front', 'keep', 'keep', 'keep', 'always');
      },
    ),
  ],
]);
