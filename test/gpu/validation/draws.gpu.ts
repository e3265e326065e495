import type { Rasterizer } from 'fragops';
import { onto } from '../../support/recording.js';
import {
  beginPass,
  beginPassFor,
  createBuffer,
  createImage,
  createPipeline,
  DEPTH_STENCIL,
  fragmentOf,
  inPass,
  LOAD_DEPTH,
  LOAD_STENCIL,
} from './fixtures.js';
import { testRules, type Call } from './rules.js';

/** Sets the pipeline in a pass whose colour attachment has this format and sample count. */
const intoColor =
  (pipeline: object): Call =>
  (image: [GPUTextureFormat, number], raster) =>
    beginPass(raster, { colorAttachments: [onto(createImage(raster, ...image))] }).setPipeline(
      createPipeline(raster, { ...pipeline }),
    );

function intoDepth(
  raster: Rasterizer,
  pipeline: object,
  sampleCount = 1,
  members: object = { ...LOAD_DEPTH, ...LOAD_STENCIL },
) {
  const view = createImage(raster, DEPTH_STENCIL.format, sampleCount);
  const pass = beginPass(raster, { depthStencilAttachment: { view, ...members } });
  pass.setPipeline(createPipeline(raster, { depthStencil: DEPTH_STENCIL, ...pipeline }));
  return pass;
}

const withState = (members: object) => ({ depthStencil: { ...DEPTH_STENCIL, ...members } });
const intoMoreSamples: Call = (pipeline, raster) => intoDepth(raster, pipeline, 4);
const intoReadOnly: Call = (members, raster) =>
  intoDepth(raster, withState(members), 1, { depthReadOnly: true, stencilReadOnly: true });
const FOUR_SAMPLES = { multisample: { count: 4 } };
const TESTED_SAMPLES = 'VkGraphicsPipelineCreateInfo-subpass-01411';

testRules('setPipeline', [
  [
    'The pipeline is a Promise',
    false,
    true,
    inPass((pass, isPending, raster) =>
      pass.setPipeline(isPending ? (Promise.resolve() as never) : createPipeline(raster)),
    ),
  ],
  ['colorAttachments[0] is bgra8unorm', ['rgba8unorm'], ['bgra8unorm'], intoColor({})],
  [
    'fragment.targets[0] is absent',
    {},
    { fragment: { targets: [] } },
    inPass((pass, changes, raster) => pass.setPipeline(createPipeline(raster, changes))),
  ],
  [
    'depthStencilAttachment is absent',
    {},
    withState({}),
    inPass((pass, changes, raster) => pass.setPipeline(createPipeline(raster, changes))),
  ],
  [
    'depthStencil.format is stencil8',
    {},
    withState({ format: 'stencil8' }),
    (pipeline, raster) => intoDepth(raster, pipeline),
  ],
  [
    'multisample.colorSampleCount is 4',
    ['rgba8unorm', 4],
    ['rgba8unorm', 2],
    intoColor(FOUR_SAMPLES),
  ],
  [
    'multisample.count is 4',
    ['rgba8unorm', 4],
    ['rgba8unorm', 8],
    intoColor(FOUR_SAMPLES),
    'VkGraphicsPipelineCreateInfo-subpass-01412',
  ],
  [
    'multisample.count is 1',
    {},
    withState({ depthCompare: 'less' }),
    intoMoreSamples,
    TESTED_SAMPLES,
  ],
  [
    'depthStencilAttachment has sampleCount 4',
    {},
    withState({ stencilBack: { compare: 'less' } }),
    intoMoreSamples,
    TESTED_SAMPLES,
  ],
  [
    'has sampleCount 4',
    {},
    withState({ depthBounds: { min: 0, max: 1 } }),
    intoMoreSamples,
    TESTED_SAMPLES,
  ],
  [
    'has sampleCount 4',
    {},
    { fragment: { code: fragmentOf('_ = depthAttachmentRead(0)') } },
    intoMoreSamples,
  ],
  [
    'depthReadOnly',
    { depthCompare: 'less' },
    { depthWriteEnabled: true },
    intoReadOnly,
    'vkCmdDraw-None-06886',
  ],
  [
    'stencilReadOnly',
    { stencilBack: { failOp: 'zero', writeMask: 0 } },
    { stencilBack: { failOp: 'zero' } },
    intoReadOnly,
    'vkCmdDraw-None-06887',
  ],
  ...(
    [
      ['stencilFront', { cullMode: 'front' }, { cullMode: 'back' }],
      ['stencilBack', { cullMode: 'back' }, { cullMode: 'front' }],
      ['stencilFront', { cullMode: 'front' }, { cullMode: 'front', topology: 'line-list' }],
    ] as const
  ).map(([face, culled, drawn]): Parameters<typeof testRules>[1][number] => [
    'stencilReadOnly',
    culled,
    drawn,
    (primitive, raster) => {
      const members = { ...withState({ [face]: { passOp: 'zero' } }), primitive };
      intoDepth(raster, members, 1, { depthReadOnly: true, stencilReadOnly: true });
    },
    'vkCmdDraw-None-06887',
  ]),
]);

const writingDepth =
  (sampleCount: number, members?: object): Call =>
  (enable, raster) => {
    const pass = intoDepth(raster, { dynamicState: ['depthWriteEnable'] }, sampleCount, members);
    pass.setDepthWriteEnable(enable);
    pass.draw(3);
  };
const attributes = [{ format: 'float32', offset: 0, shaderLocation: 0 }];
/** The buffer holds four elements, the last without its padding. */
const drawFromBuffer =
  (stepMode: GPUVertexStepMode): Call =>
  (parameters: [number], raster) => {
    const pass = beginPassFor(raster, {
      vertex: { buffers: [{ arrayStride: 8, stepMode, attributes }] },
    });
    pass.setVertexBuffer(0, createBuffer(raster, 28));
    pass.draw(...parameters);
  };
const draw: Call = (parameters: [number], raster) => beginPassFor(raster).draw(...parameters);
const drawSixIndices: Call = (parameters: [number], raster) => {
  const pass = beginPassFor(raster);
  pass.setIndexBuffer(createBuffer(raster), 'uint16', 2, 12);
  pass.drawIndexed(...parameters);
};
const vertexBuffer = inPass((pass, { slot = 0, usage, offset, size }, raster) =>
  pass.setVertexBuffer(slot, createBuffer(raster, 16, usage), offset, size),
);
const indexBuffer = inPass((pass, { format = 'uint32' as const, usage, offset }, raster) =>
  pass.setIndexBuffer(createBuffer(raster, 16, usage), format, offset),
);

testRules('draw', [
  [
    'setPipeline has not set',
    true,
    false,
    (isSet, raster) => (isSet ? beginPassFor(raster) : beginPass(raster)).draw(3),
  ],
  [
    'depthStencilAttachment has sampleCount 4',
    false,
    true,
    writingDepth(4),
    'vkCmdDraw-rasterizationSamples-07489',
  ],
  [
    'depthReadOnly',
    false,
    true,
    writingDepth(1, { depthReadOnly: true, ...LOAD_STENCIL }),
    'vkCmdDraw-None-06886',
  ],
  ['vertexCount', [0], [-1], draw],
  ['instanceCount', [3, 0], [3, 1.5], draw],
  ['firstVertex', [3, 1, 2 ** 32 - 3], [3, 1, 2 ** 32 - 2], draw],
  ['firstInstance', [3, 2, 0, 2 ** 32 - 2], [3, 2, 0, 2 ** 32 - 1], draw],
  ['limits.maxDrawPrimitives', [3, 2 ** 27], [3, 2 ** 27 + 1], draw],
  ['slot', { slot: 15 }, { slot: 16 }, vertexBuffer],
  ['The vertex buffer', {}, { usage: 'VERTEX' }, vertexBuffer],
  ['offset is 2', { offset: 4 }, { offset: 2 }, vertexBuffer],
  ['offset is 20', { offset: 16 }, { offset: 20 }, vertexBuffer],
  ['size is 16', { size: 16 }, { offset: 4, size: 16 }, vertexBuffer],
  [
    'needs vertex buffer 0',
    0,
    1,
    (slot, raster) => {
      const pass = beginPassFor(raster, { vertex: { buffers: [{ arrayStride: 4, attributes }] } });
      pass.setVertexBuffer(slot, createBuffer(raster));
      pass.draw(3);
    },
  ],
  ['needs 5 vertices, but vertex buffer 0', [3, 1, 1], [3, 1, 2], drawFromBuffer('vertex')],
  [
    'needs 5 instances, but vertex buffer 0',
    [9, 2, 0, 2],
    [9, 2, 0, 3],
    drawFromBuffer('instance'),
  ],
  ['The index buffer', {}, { usage: 'INDEX' }, indexBuffer],
  ['format', { format: 'uint16' }, { format: 'uint64' }, indexBuffer],
  ['offset is 6', { format: 'uint16', offset: 6 }, { offset: 6 }, indexBuffer],
  [
    'setIndexBuffer has not set',
    'draw',
    'drawIndexed',
    (method: 'draw', raster) => beginPassFor(raster)[method](3),
  ],
  ['indexCount is -3', [6], [-3], drawSixIndices],
  ['firstIndex is -1', [3, 1, 0], [3, 1, -1], drawSixIndices],
  ['firstIndex + indexCount is 7', [3, 1, 3], [3, 1, 4], drawSixIndices],
  ['baseVertex', [3, 1, 0, -(2 ** 31)], [3, 1, 0, 2 ** 31], drawSixIndices],
]);
