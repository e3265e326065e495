import { createPipeline, DEPTH_STENCIL, pipelineWith, PIXEL } from './fixtures.js';
import { rectangleRules, repeated, testRules, type Rule } from './rules.js';

const member = (name: string) => pipelineWith((value) => ({ [name]: value }));
const memberOf = (group: string, name: string, others = {}) =>
  pipelineWith((value) => ({ [group]: { ...others, [name]: value } }));

/** A rule for `group.name`, whose message starts with that path. */
const valueRule = (
  path: string,
  allowed: unknown,
  refused: unknown,
  others = {},
  vuid?: string,
): Rule => {
  const [group = '', name] = path.split('.');
  return [
    `${path} is`,
    allowed,
    refused,
    name ? memberOf(group, name, others) : member(group),
    vuid,
  ];
};

const VIEWPORT_STATE = 'VkPipelineViewportStateCreateInfo';
const MULTISAMPLE_STATE = 'VkPipelineMultisampleStateCreateInfo';

testRules('pipeline', [
  [
    'The pipeline descriptor is null',
    {},
    null,
    (value, raster) => (value ? createPipeline(raster) : raster.createRenderPipelineAsync(value)),
  ],
  ["unknown member 'coverageModulate'", undefined, {}, member('coverageModulate')],
  ['dynamicState[0]', ['sampleMask'], ['sampleMasks'], member('dynamicState')],
  ['dynamicState has more than', [], repeated(65537, 'scissor'), member('dynamicState')],
  valueRule('dynamicState', [], 'scissor'),
  valueRule('label', 'name', 7),
  valueRule('layout', 'auto', 'automatic'),
  valueRule('primitive.topology', 'triangle-list', 'quads'),
  valueRule('primitive.stripIndexFormat', undefined, 'uint16'),
  valueRule('primitive.frontFace', 'cw', 'clockwise'),
  valueRule('primitive.cullMode', 'back', 'both'),
  valueRule('primitive.unclippedDepth', true, 1),
  valueRule('primitive.depthClamp', false, 0),
  valueRule('multisample', {}, 4),
  valueRule('multisample.count', 16, 32),
  valueRule('multisample.colorSampleCount', 2, 3, { count: 4 }),
  valueRule(
    'multisample.colorSampleCount',
    4,
    8,
    { count: 4 },
    'VkGraphicsPipelineCreateInfo-subpass-01412',
  ),
  valueRule(
    'multisample.minSampleShading',
    1,
    1.5,
    {},
    `${MULTISAMPLE_STATE}-minSampleShading-00786`,
  ),
  valueRule('multisample.mask', 2 ** 32 - 1, -1),
  valueRule('multisample.alphaToCoverageEnabled', true, 'yes'),
  valueRule('multisample.alphaToOneEnabled', true, 'yes'),
  valueRule('representativeFragmentTest', true, {}),
  valueRule('coverageReduction', 'truncate', 'average'),
  valueRule('coverageModulation.mode', 'rgba', 'red'),
  [
    'coverageModulation.table[0]',
    [2],
    [NaN],
    memberOf('coverageModulation', 'table', { mode: 'rgb' }),
  ],
]);

const discardRectangles = memberOf('discardRectangles', 'rectangles', { mode: 'inclusive' });
const perViewport = (name: string) =>
  pipelineWith((count) => ({ viewportCount: 2, [name]: repeated(count, PIXEL) }));

testRules('pipeline', [
  valueRule('viewportCount', 1, 0),
  valueRule('viewportCount', 16, 17, {}, `${VIEWPORT_STATE}-viewportCount-01218`),
  valueRule('discardRectangles.mode', 'exclusive', undefined, { rectangles: [] }),
  [
    'discardRectangles.rectangles has 17',
    repeated(16, PIXEL),
    repeated(17, PIXEL),
    discardRectangles,
    'VkPipelineDiscardRectangleStateCreateInfoEXT-discardRectangleCount-00582',
  ],
  [
    'scissors (one per viewport) has 1',
    2,
    1,
    perViewport('scissors'),
    `${VIEWPORT_STATE}-scissorCount-04134`,
  ],
  [
    'exclusiveScissors (one per viewport) has 1',
    2,
    1,
    perViewport('exclusiveScissors'),
    'VkPipelineViewportExclusiveScissorStateCreateInfoNV-exclusiveScissorCount-02029',
  ],
  ...rectangleRules(
    'scissors[0]',
    pipelineWith((area) => ({ scissors: [area] })),
    [
      `${VIEWPORT_STATE}-x-02821`,
      `${VIEWPORT_STATE}-offset-02822`,
      `${VIEWPORT_STATE}-offset-02823`,
    ],
  ),
  ['exclusiveScissors[0].x', [PIXEL], [{ ...PIXEL, x: -1 }], member('exclusiveScissors')],
  ['discardRectangles.rectangles[0].y', [PIXEL], [{ ...PIXEL, y: -1 }], discardRectangles],
]);

const depthStencil = (name: string, others = {}) =>
  memberOf('depthStencil', name, { ...DEPTH_STENCIL, ...others });
const depthRule = (name: string, allowed: unknown, refused: unknown) =>
  valueRule(`depthStencil.${name}`, allowed, refused, DEPTH_STENCIL);
const faceRule = (face: string, name: string, allowed: unknown, refused: unknown): Rule => [
  `depthStencil.${face}.${name} is`,
  { [name]: allowed },
  { [name]: refused },
  depthStencil(face),
];
const boundsWhere = (depthBounds: object) =>
  depthStencil('depthRangeUnrestricted', { depthBounds });
const STATIC_BOUNDS = 'VkGraphicsPipelineCreateInfo-pDynamicStates-02510';

testRules('pipeline', [
  depthRule('format', 'stencil8', 'rgba8unorm'),
  depthRule('depthWriteEnabled', true, 1),
  depthRule('depthCompare', 'less-equal', 'lequal'),
  depthRule('depthRangeUnrestricted', true, 1),
  depthRule('depthBias', -3, NaN),
  depthRule('depthBiasSlopeScale', 1.5, Infinity),
  depthRule('depthBiasClamp', 0.5, '0.5'),
  depthRule('stencilReadMask', 2 ** 32 - 1, 2 ** 32),
  depthRule('stencilWriteMask', 0, -1),
  faceRule('stencilFront', 'compare', 'never', 'none'),
  faceRule('stencilFront', 'failOp', 'invert', 'increment'),
  faceRule('stencilFront', 'passOp', 'invert', 'increment'),
  faceRule('stencilBack', 'depthFailOp', 'invert', 'increment'),
  faceRule('stencilBack', 'compareMask', 1, -1),
  faceRule('stencilBack', 'writeMask', 1, -1),
  faceRule('stencilBack', 'reference', 258, 0.5),
  [
    'no stencil for stencilFront',
    'stencil8',
    'depth32float',
    depthStencil('format', { stencilFront: { compare: 'never' } }),
  ],
  [
    'or stencilBack',
    'stencil8',
    'depth32float',
    depthStencil('format', { stencilBack: { passOp: 'zero' } }),
  ],
  [
    'no depth for depthWriteEnabled',
    'depth32float',
    'stencil8',
    depthStencil('format', { depthWriteEnabled: true }),
  ],
  ['or depthCompare', 'depth32float', 'stencil8', depthStencil('format', { depthCompare: 'less' })],
  ['depthStencil.depthBounds.max', { min: 0, max: 1 }, { min: 0 }, depthStencil('depthBounds')],
  ['depthBounds.min is -1', true, false, boundsWhere({ min: -1, max: 1 }), STATIC_BOUNDS],
  ['depthBounds.max is 2', true, false, boundsWhere({ min: 0, max: 2 }), STATIC_BOUNDS],
]);
