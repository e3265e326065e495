import { createRasterizer, type Rasterizer } from 'fragops';
import { beginPass, createBuffer, createImage } from './fixtures.js';
import { testRules, type Call } from './rules.js';

const option =
  (name: string): Call =>
  (value, { device }) =>
    createRasterizer(device, { [name]: value }).destroy();

/** Makes an object, destroys it if the value says so, and uses it. */
const afterDestroying =
  <Item extends { destroy(): void }>(
    create: (raster: Rasterizer) => Item,
    use: (item: Item) => unknown,
  ): Call =>
  (isDestroyed, raster) => {
    const item = create(raster);
    if (isDestroyed) item.destroy();
    return use(item);
  };
const ownRasterizer = ({ device }: Rasterizer) => createRasterizer(device);

testRules('rasterizer', [
  [
    'device is undefined',
    true,
    false,
    (isGiven, { device }) => createRasterizer(isGiven ? device : (undefined as never)),
  ],
  ["unknown member 'scratchSize'", undefined, 2 ** 20, option('scratchSize')],
  ['scratchBytes', 2 ** 20, 2 ** 20 - 1, option('scratchBytes')],
  ['maxIndirectPrimitives', 1, 0, option('maxIndirectPrimitives')],
  ['tuning.blockSize', { blockSize: 4 }, { blockSize: 3 }, option('tuning')],
  ['tuning.regionTiles', { regionTiles: 4 }, { regionTiles: 3 }, option('tuning')],
  ['tuning.loopBudget', { loopBudget: 1 }, { loopBudget: 0 }, option('tuning')],
  ['The rasterizer has been destroyed', false, true, afterDestroying(ownRasterizer, createImage)],
  [
    'rasterizer has been destroyed',
    false,
    true,
    afterDestroying(ownRasterizer, (raster) => raster.readErrors()),
  ],
  [
    'has been destroyed',
    false,
    true,
    (isDestroyed, shared) => {
      const raster = ownRasterizer(shared);
      const pass = beginPass(raster);
      if (isDestroyed) raster.destroy();
      pass.end();
    },
  ],
  ['code is undefined', '', undefined, (code, raster) => raster.createShaderModule({ code })],
]);

const attachment =
  (name: string): Call =>
  (value, raster) =>
    raster.createAttachment({ size: [1, 1], format: 'r8unorm', [name]: value });
const read =
  (format: GPUTextureFormat): Call =>
  (aspect, raster) =>
    createImage(raster, format).read({ aspect });
const write: Call = (data, raster) => createImage(raster, 'r8unorm').write(data);

testRules('attachment', [
  ["unknown member 'samples'", undefined, 4, attachment('samples')],
  ['usage', 16, 'render', attachment('usage')],
  ['dimension', '2d', '3d', attachment('dimension')],
  ['mipLevelCount', 1, 2, attachment('mipLevelCount')],
  ['viewFormats[0]', ['r8unorm'], ['red'], attachment('viewFormats')],
  ['size has 4', [1, 1, 1], [1, 1, 1, 1], attachment('size')],
  ['size: the width', { width: 1 }, { width: 0 }, attachment('size')],
  ['size: the height', [1, 16384], [1, 16385], attachment('size')],
  ['size: the layer count', [1, 1, 2048], [1, 1, 2049], attachment('size')],
  ['format', 'rg8sint', 'bc1-rgba-unorm', attachment('format')],
  ['sampleCount', 2, 3, attachment('sampleCount')],
  ['options.aspect, for r8unorm', 'all', 'depth-only', read('r8unorm')],
  ['options.aspect, for depth32float', 'depth-only', 'stencil-only', read('depth32float')],
  [
    'options.aspect, for depth24plus-stencil8',
    'stencil-only',
    undefined,
    read('depth24plus-stencil8'),
  ],
  ['data is a Float32Array', new Uint8ClampedArray(64), new Float32Array(64), write],
  ['data.length is 63', new Uint8Array(64), new Uint8Array(63), write],
  ['The attachment', false, true, afterDestroying(createImage, (image) => image.read())],
]);

const createQueries = (raster: Rasterizer) =>
  raster.createQuerySet({ type: 'occlusion', count: 4 });
const resolve: Call = (
  { first = 0, count = 4, offset = 0, usage = 'COPY_DST' as const },
  raster,
) => {
  const encoder = raster.device.createCommandEncoder();
  const destination = createBuffer(raster, 40, usage);
  raster.resolveQuerySet(encoder, createQueries(raster), first, count, destination, offset);
};

const withStatistics =
  (type: 'occlusion' | 'pipeline-statistics' = 'pipeline-statistics'): Call =>
  (pipelineStatistics, raster) =>
    raster.createQuerySet({ type, count: 1, pipelineStatistics });

testRules('query set', [
  ['type', 'occlusion', 'statistics', (type, raster) => raster.createQuerySet({ type, count: 1 })],
  ['pipelineStatistics[0]', ['fragments'], ['clipper-invocations'], withStatistics()],
  ["has 'fragments' twice", ['fragments'], ['fragments', 'fragments'], withStatistics()],
  ['takes no pipelineStatistics', [], ['fragments'], withStatistics('occlusion')],
  ['count', 4096, 4097, (count, raster) => raster.createQuerySet({ type: 'occlusion', count })],
  ['The query set', false, true, afterDestroying(createQueries, (queries) => queries.read())],
  ['firstQuery', { first: 3, count: 1 }, { first: 5, count: 0 }, resolve],
  ['queryCount', { first: 1, count: 3 }, { first: 1, count: 4 }, resolve],
  ['COPY_DST or STORAGE usage', {}, { usage: 'UNIFORM' }, resolve],
  ['destinationOffset', { offset: 8 }, { offset: 4 }, resolve],
  ['destination.size', { offset: 8 }, { offset: 16 }, resolve],
]);
