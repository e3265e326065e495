import { beforeDraw, beginPassFor, createBuffer, fragmentOf, pipelineWith } from './fixtures.js';
import { testRules, type Call, type Rule } from './rules.js';

const member = (name: string, others = {}) =>
  pipelineWith((value) => ({ primitive: { ...others, [name]: value } }));
const stipple = member('lineStipple');
const over = (extraSize: number) => ({ mode: 'overestimate', extraSize });
const FACTOR = 'VkGraphicsPipelineCreateInfo-stippledLineEnable-02767';
const EXTRA_SIZE =
  'VkPipelineRasterizationConservativeStateCreateInfoEXT-extraPrimitiveOverestimationSize-01769';

testRules('primitive', [
  ['primitive.polygonMode', 'point', 'wireframe', member('polygonMode')],
  ['primitive.lineMode', 'rectangular-smooth', 'smooth', member('lineMode')],
  ['primitive.provokingVertex', 'last', 'middle', member('provokingVertex')],
  ['primitive.lineWidth is -1', 5000, -1, member('lineWidth')],
  ['primitive.lineWidth is NaN', 0, NaN, member('lineWidth')],
  [
    "stripIndexFormat is 'uint8'",
    'uint16',
    'uint8',
    member('stripIndexFormat', { topology: 'line-strip' }),
  ],
  [
    'lineStipple.factor is 0',
    { factor: 1, pattern: 0 },
    { factor: 0, pattern: 0 },
    stipple,
    FACTOR,
  ],
  [
    'lineStipple.factor is 257',
    { factor: 256, pattern: 0 },
    { factor: 257, pattern: 0 },
    stipple,
    FACTOR,
  ],
  ['lineStipple.pattern', { factor: 1, pattern: 0xffff }, { factor: 1, pattern: 0x10000 }, stipple],
  ['conservative.mode', { mode: 'underestimate' }, { mode: 'over' }, member('conservative')],
  ['extraSize is -1', over(0), over(-1), member('conservative'), EXTRA_SIZE],
  ['extraSize is 17', over(16), over(17), member('conservative'), EXTRA_SIZE],
]);

const LINE_MODE = 'VkGraphicsPipelineCreateInfo-lineRasterizationMode-02766';

for (const lineMode of ['bresenham', 'rectangular-smooth']) {
  const withTopology = (others: object) =>
    pipelineWith((topology) => ({ primitive: { topology, lineMode }, ...others }));
  const rule = (message: string, multisample: object): Rule => [
    message,
    'triangle-list',
    'line-list',
    withTopology({ multisample: { count: 4, ...multisample } }),
    LINE_MODE,
  ];
  const dynamic = beforeDraw(
    { primitive: { polygonMode: 'line', lineMode }, dynamicState: ['alphaToOneEnable'] },
    (pass, enable) => pass.setAlphaToOneEnable(enable),
  );
  const perSample = {
    fragment: { code: fragmentOf('_ = index', 'vec4f', '@builtin(sample_index) index: u32') },
  };
  testRules(`${lineMode} lines`, [
    rule('excludes alphaToCoverageEnabled', { alphaToCoverageEnabled: true }),
    rule('excludes alphaToOneEnabled', { alphaToOneEnabled: true }),
    rule('excludes sample shading', { minSampleShading: 0.5 }),
    [
      'a per-sample input',
      'point-list',
      'line-strip',
      withTopology({ ...perSample, multisample: { count: 4 } }),
      LINE_MODE,
    ],
    ['alphaToOneEnabled', false, true, dynamic],
  ]);
}

const drawIndexed: Call = (primitive, raster) => {
  const pass = beginPassFor(raster, { primitive });
  pass.setIndexBuffer(createBuffer(raster), 'uint32');
  pass.drawIndexed(3);
};

const strip = (stripIndexFormat?: string) => ({ topology: 'triangle-strip', stripIndexFormat });
const fan = (stripIndexFormat?: string) => ({ topology: 'triangle-fan', stripIndexFormat });

testRules('indexed strips and fans', [
  ['stripIndexFormat is undefined', strip('uint32'), strip(), drawIndexed],
  ["stripIndexFormat is 'uint16'", fan(), fan('uint16'), drawIndexed],
]);

for (const [command, bytes] of [
  ['drawIndirect', 16],
  ['drawIndexedIndirect', 20],
] as const) {
  const draw: Call = ([size, offset, usage]: [number, number, 'INDIRECT'?], raster) => {
    const pass = beginPassFor(raster);
    pass.setIndexBuffer(createBuffer(raster), 'uint16');
    pass[command](createBuffer(raster, size, usage), offset);
  };
  testRules(command, [
    ['STORAGE', [64, 0], [64, 0, 'INDIRECT'], draw],
    ['The size of the indirect buffer', [bytes, 0], [bytes - 4, 0], draw],
    ['offset is 2', [64, 4], [64, 2], draw],
    ['offset is 12', [bytes + 12, 12], [bytes + 8, 12], draw],
  ]);
}

for (const [command, bytes] of [
  ['multiDrawIndirect', 16],
  ['multiDrawIndexedIndirect', 20],
] as const) {
  const draw: Call = (given: Record<string, never>, raster) => {
    const { size = 3 * bytes, usage, offset = 0, most = 3, countOffset } = given;
    const {
      countSize = 8,
      countUsage,
      count = createBuffer(raster, countSize, countUsage),
    } = given;
    const pass = beginPassFor(raster);
    pass.setIndexBuffer(createBuffer(raster), 'uint16');
    pass[command](createBuffer(raster, size, usage), offset, most, count, countOffset);
  };
  testRules(command, [
    ['must have STORAGE usage', {}, { usage: 'INDIRECT' }, draw],
    [`for a maxDrawCount of 4 with ${bytes} bytes each`, { most: 3 }, { most: 4 }, draw],
    ['maxDrawCount is -1', { most: 0, offset: 3 * bytes }, { most: -1 }, draw],
    ['maxDrawCount is 1.5', { most: 1 }, { most: 1.5 }, draw],
    ['offset is 2', { most: 1, offset: 4 }, { most: 1, offset: 2 }, draw],
    ['offset is 4', { size: 3 * bytes + 4, offset: 4 }, { offset: 4 }, draw],
    ['The count buffer is 3', { count: null }, { count: 3 }, draw],
    ['The count buffer (', {}, { countUsage: 'INDIRECT' }, draw],
    ['The size of the count buffer', { countSize: 4 }, { countSize: 0 }, draw],
    ['countOffset is 2', { countOffset: 0 }, { countOffset: 2 }, draw],
    ['countOffset is 8', { countOffset: 4 }, { countOffset: 8 }, draw],
  ]);
}
