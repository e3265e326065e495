import type { DynamicStateName } from 'fragops';
import { beforeDraw, DEPTH_STENCIL, fragmentOf, PIXEL, run, type Command } from './fixtures.js';
import { repeated, testRules } from './rules.js';

const VIEWPORT = [0, 0, 8, 8, 0, 1];
const STENCIL_OP = ['front-and-back', 'keep', 'keep', 'keep', 'always'];

/** For each state, the parameters of its command, and the rule that a draw breaks without it. */
const SETTINGS: Partial<Record<DynamicStateName, [parameters: unknown[], vuid: string, Command?]>> =
  {
    viewport: [VIEWPORT, '07831'],
    scissor: [[0, [PIXEL]], '07832'],
    blendConstants: [[[0, 0, 0, 0]], '07835', 'setBlendConstant'],
    depthBounds: [[0, 1], '07836'],
    stencilCompareMask: [['front-and-back', 1], '07837'],
    stencilWriteMask: [['front-and-back', 1], '07838'],
    stencilReference: [[1], '07839'],
    depthTestEnable: [[true], '07843'],
    depthWriteEnable: [[true], '07844'],
    depthCompareOp: [['less'], '07845'],
    depthBoundsTestEnable: [[true], '07846'],
    stencilTestEnable: [[true], '07847'],
    stencilOp: [STENCIL_OP, '07848'],
    discardRectangle: [[0, repeated(16, PIXEL)], '07751'],
    discardRectangleEnable: [[true], '07880'],
    discardRectangleMode: [['inclusive'], '07881'],
    exclusiveScissorEnable: [[0, [true]], '07878'],
    exclusiveScissor: [[0, [PIXEL]], '07879'],
    sampleMask: [[1], '07623'],
    alphaToCoverageEnable: [[true], '07624'],
    alphaToOneEnable: [[true], '07625'],
    coverageToColorEnable: [[true], '07642'],
    coverageToColorLocation: [[1], '07643'],
    coverageModulationMode: [['rgb'], '07644'],
    coverageModulationTableEnable: [[true], '07645'],
    coverageModulationTable: [[[1]], '07646'],
    representativeFragmentTestEnable: [[true], '07648'],
    coverageReductionMode: [['merge'], '07649'],
  };

const TARGETS = [
  { format: 'rgba8unorm', blend: { color: { srcFactor: 'constant' }, alpha: {} } },
  { format: 'r8uint' },
];

/** With all those states dynamic and in use, sets each but the one that is named, and draws. */
const drawWithout = beforeDraw(
  {
    fragment: { targets: TARGETS },
    depthStencil: DEPTH_STENCIL,
    dynamicState: Object.keys(SETTINGS),
  },
  (pass, omitted) => {
    for (const [name, [parameters, , command]] of Object.entries(SETTINGS)) {
      const usual = `set${name[0]!.toUpperCase()}${name.slice(1)}` as Command;
      if (name !== omitted) run(pass, command ?? usual, parameters);
    }
  },
);

testRules(
  'unset state',
  Object.entries(SETTINGS).map(([name, [, vuid]]) => [
    `lists '${name}'`,
    null,
    name,
    drawWithout,
    `vkCmdDraw-None-${vuid}`,
  ]),
);

const listing = (dynamicState: DynamicStateName[], members = {}) => ({ dynamicState, ...members });
const WITH_DEPTH = { depthStencil: DEPTH_STENCIL };
const TWO_RECTANGLES = { discardRectangles: { mode: 'inclusive', rectangles: [PIXEL, PIXEL] } };

testRules('partly set state', [
  [
    'for the back face',
    'front-and-back',
    'front',
    beforeDraw(listing(['stencilReference'], WITH_DEPTH), (pass, face) =>
      pass.setStencilReference(face, 1),
    ),
    'vkCmdDraw-None-07839',
  ],
  [
    'for index 1',
    2,
    1,
    beforeDraw(listing(['scissor'], { viewportCount: 2 }), (pass, count) =>
      pass.setScissors(0, repeated(count, PIXEL)),
    ),
    'vkCmdDraw-None-07832',
  ],
  [
    'for index 0',
    0,
    1,
    beforeDraw(listing(['exclusiveScissor'], { exclusiveScissors: [PIXEL] }), (pass, first) =>
      pass.setExclusiveScissor(first, [PIXEL]),
    ),
    'vkCmdDraw-None-07879',
  ],
  [
    'for index 1',
    2,
    1,
    beforeDraw(listing(['discardRectangle'], TWO_RECTANGLES), (pass, count) =>
      pass.setDiscardRectangle(0, repeated(count, PIXEL)),
    ),
    'vkCmdDraw-None-07751',
  ],
  [
    'for index 15',
    16,
    15,
    beforeDraw(
      listing(['discardRectangle', 'discardRectangleEnable', 'discardRectangleMode']),
      (pass, count) => {
        pass.setDiscardRectangleEnable(true);
        pass.setDiscardRectangleMode('exclusive');
        pass.setDiscardRectangle(0, repeated(count, PIXEL));
      },
    ),
  ],
]);

const MIXED = { count: 4, colorSampleCount: 2 };
const bounds = beforeDraw(listing(['depthBounds'], WITH_DEPTH), (pass, range) =>
  run(pass, 'setDepthBounds', range),
);
const viewport = beforeDraw({}, (pass, parameters) => run(pass, 'setViewport', parameters));
const earlyRead = (read: string) => ({
  fragment: { code: fragmentOf(`_ = ${read}(0)`), earlyFragmentTests: true },
  depthStencil: { ...DEPTH_STENCIL, stencilFront: { passOp: 'zero' } },
});

testRules('state at a draw', [
  ['depthBounds.min is -1', [0, 1], [-1, 1], bounds, 'vkCmdSetDepthBounds-minDepthBounds-00600'],
  ['depthBounds.max is 2', [0, 1], [0, 2], bounds, 'vkCmdSetDepthBounds-maxDepthBounds-00601'],
  [
    'minDepth is -1',
    VIEWPORT.with(4, 1),
    VIEWPORT.with(4, -1),
    viewport,
    'VkViewport-minDepth-01234',
  ],
  [
    'maxDepth is 2',
    VIEWPORT.with(5, 0),
    VIEWPORT.with(5, 2),
    viewport,
    'VkViewport-maxDepth-01235',
  ],
  [
    'setSampleMask was given 2 samples',
    4,
    2,
    beforeDraw(listing(['sampleMask'], { multisample: MIXED }), (pass, samples) =>
      pass.setSampleMask(samples, 1),
    ),
    'vkCmdDraw-samples-07472',
  ],
  [
    "needs coverageReduction 'truncate'",
    'truncate',
    'merge',
    beforeDraw(
      listing(['coverageReductionMode'], { multisample: { ...MIXED, minSampleShading: 1 } }),
      (pass, mode) => pass.setCoverageReductionMode(mode),
    ),
    'vkCmdDraw-rasterizationSamples-07494',
  ],
  [
    'coverageModulation.table has 4',
    2,
    4,
    beforeDraw(
      listing(['coverageModulationTable'], {
        multisample: MIXED,
        coverageModulation: { mode: 'rgb', table: [] },
      }),
      (pass, length) => pass.setCoverageModulationTable(repeated(length, 1)),
    ),
    'vkCmdDraw-coverageModulationTableEnable-07488',
  ],
  [
    'coverageToColor.location is 0',
    false,
    true,
    beforeDraw(listing(['coverageToColorEnable']), (pass, enable) =>
      pass.setCoverageToColorEnable(enable),
    ),
    'vkCmdDraw-coverageToColorEnable-07490',
  ],
  [
    'alphaToCoverageEnabled is true',
    false,
    true,
    beforeDraw(
      listing(['alphaToCoverageEnable'], { fragment: { code: '@fragment fn paint() {}' } }),
      (pass, enable) => pass.setAlphaToCoverageEnable(enable),
    ),
    'vkCmdDraw-alphaToCoverageEnable-08919',
  ],
  [
    'needs depthWriteEnabled to be false',
    false,
    true,
    beforeDraw(listing(['depthWriteEnable'], earlyRead('depthAttachmentRead')), (pass, enable) =>
      pass.setDepthWriteEnable(enable),
    ),
    'vkCmdDraw-pDynamicStates-08715',
  ],
  [
    'needs a stencil write mask of 0',
    0,
    1,
    beforeDraw(listing(['stencilWriteMask'], earlyRead('stencilAttachmentRead')), (pass, mask) =>
      pass.setStencilWriteMask('front-and-back', mask),
    ),
    'vkCmdDraw-pDynamicStates-08716',
  ],
]);
