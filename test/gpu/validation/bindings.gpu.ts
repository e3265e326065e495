import type { Rasterizer } from 'fragops';
import { listOf } from '../../support/expect-image.js';
import {
  beginPassFor,
  createBuffer,
  createPipeline,
  fragmentOf,
  inPass,
  pipelineWith,
  VERTEX,
} from './fixtures.js';
import { repeated, testRules, type Call, type Rule } from './rules.js';

const { VERTEX: IN_VERTEX, FRAGMENT: IN_FRAGMENT } = GPUShaderStage;

const entryOf = (members: object) => ({ binding: 0, visibility: IN_FRAGMENT, ...members });
const layoutOf = (raster: Rasterizer, ...entries: object[]) =>
  raster.createBindGroupLayout({ entries: entries.map(entryOf) });
const groupOf = (raster: Rasterizer, entry: object, resource: unknown) =>
  raster.createBindGroup({
    layout: layoutOf(raster, entry),
    entries: [{ binding: 0, resource: resource as GPUBindingResource }],
  });

const STORAGE = { buffer: { type: 'storage' } };
const entry: Call = (members, raster) => layoutOf(raster, members);
const kindRule = (kind: string, name: string, allowed: unknown, refused: unknown): Rule => {
  const others = kind === 'storageTexture' ? { format: 'r32uint' } : {};
  const entryWith = (value: unknown) => ({ [kind]: { ...others, [name]: value } });
  return [`entries[0].${kind}.${name} is`, entryWith(allowed), entryWith(refused), entry];
};

testRules('layouts', [
  ['entries[0] must have exactly one of buffer', { buffer: {} }, {}, entry],
  ['entries[0] must have exactly one', { sampler: {} }, { sampler: {}, texture: {} }, entry],
  ['entries[0].binding', { ...STORAGE, binding: 9 }, { ...STORAGE, binding: -1 }, entry],
  ['entries[0].visibility', { ...STORAGE, visibility: 7 }, { ...STORAGE, visibility: 8 }, entry],
  [
    'entries[0].externalTexture has the unknown member',
    { externalTexture: {} },
    { externalTexture: { type: 1 } },
    entry,
  ],
  kindRule('buffer', 'type', 'read-only-storage', 'read-only'),
  kindRule('buffer', 'hasDynamicOffset', true, 1),
  kindRule('buffer', 'minBindingSize', 4, -4),
  kindRule('sampler', 'type', 'comparison', 'linear'),
  kindRule('texture', 'sampleType', 'depth', 'unorm'),
  kindRule('texture', 'viewDimension', 'cube', '4d'),
  kindRule('texture', 'multisampled', false, 4),
  kindRule('storageTexture', 'access', 'read-write', 'write'),
  kindRule('storageTexture', 'format', 'r32float', undefined),
  kindRule('storageTexture', 'viewDimension', '3d', '4d'),
  [
    'entries has binding 0 twice',
    1,
    0,
    (binding, raster) => layoutOf(raster, STORAGE, { ...STORAGE, binding }),
  ],
  [
    'bindGroupLayouts has 5',
    4,
    5,
    (count, raster) => raster.createPipelineLayout({ bindGroupLayouts: repeated(count, null) }),
  ],
  [
    'bindGroupLayouts[0] is an object',
    null,
    {},
    (layout, raster) => raster.createPipelineLayout({ bindGroupLayouts: [layout] }),
  ],
]);

const bufferBinding =
  (entry: object, usage: keyof GPUBufferUsage, size?: number): Call =>
  (members: object, raster) =>
    groupOf(raster, entry, { buffer: createBuffer(raster, size, usage), ...members });
const storageBinding = bufferBinding(STORAGE, 'STORAGE');
const bufferUsage =
  (entry: object): Call =>
  (usage, raster) =>
    groupOf(raster, entry, createBuffer(raster, 16, usage));
const samplerOrView =
  (entry: object): Call =>
  (kind, raster) => {
    const usage = GPUTextureUsage.TEXTURE_BINDING;
    const view = raster.device
      .createTexture({ size: [1, 1], format: 'r8unorm', usage })
      .createView();
    return groupOf(raster, entry, kind === 'view' ? view : raster.device.createSampler());
  };
const bindings: Call = (numbers: number[], raster) =>
  raster.createBindGroup({
    layout: layoutOf(raster, STORAGE),
    entries: numbers.map((binding) => ({ binding, resource: { buffer: createBuffer(raster) } })),
  });

testRules('bind groups', [
  ['entries[1].binding is 1', [0], [0, 1], bindings],
  ['entries has binding 0 twice', [0], [0, 0], bindings],
  ['entries lacks binding 0', [0], [], bindings],
  [
    'layout is a GPUBindGroupLayout',
    false,
    true,
    (isNative, raster) =>
      raster.createBindGroup({
        layout: (isNative ? raster.device : raster).createBindGroupLayout({ entries: [] }) as never,
        entries: [],
      }),
  ],
  ['entries[0].resource.buffer is null', {}, { buffer: null }, storageBinding],
  ['must have STORAGE usage', 'STORAGE', 'UNIFORM', bufferUsage(STORAGE)],
  ['must have UNIFORM usage', 'UNIFORM', 'STORAGE', bufferUsage({ buffer: {} })],
  ['entries[0].resource.offset is 4', { offset: 256 }, { offset: 4 }, storageBinding],
  ['entries[0].resource.size is 1024', { size: 1024 }, { offset: 256, size: 1024 }, storageBinding],
  ['the bound size is 0', { size: 4 }, { size: 0 }, storageBinding],
  ['the bound size is 6', { size: 8 }, { size: 6 }, storageBinding],
  [
    'the bound size is 12',
    { size: 16 },
    { size: 12 },
    bufferBinding({ buffer: { minBindingSize: 16 } }, 'UNIFORM'),
  ],
  ['the bound size is 65540', { size: 65536 }, {}, bufferBinding({ buffer: {} }, 'UNIFORM', 65540)],
  ['must be a GPUSampler', 'sampler', 'view', samplerOrView({ sampler: {} })],
  ['must be a GPUTextureView', 'view', 'sampler', samplerOrView({ texture: {} })],
]);

/** A shader that uses `count` bindings of one kind. */
const using = (space: string, type: string, count = 1, group = 0) =>
  listOf(count, (at) => `@group(${group}) @binding(${at}) var${space} item${at}: ${type};`).join(
    '',
  ) + fragmentOf(listOf(count, (at) => `_ = item${at}`).join(';'));
const USES_STORAGE = using('<storage, read_write>', 'vec4f');

const withLayout = (raster: Rasterizer, entry: object) => ({
  layout: raster.createPipelineLayout({ bindGroupLayouts: [layoutOf(raster, entry)] }),
  fragment: { code: USES_STORAGE },
});
const againstLayout = pipelineWith((entry, raster) => withLayout(raster, entry));
const countOf = (space: string, type: string) =>
  pipelineWith((count) => ({ fragment: { code: using(space, type, count) } }));
const sized = (minBindingSize: number) => ({ buffer: { type: 'storage', minBindingSize } });

testRules('pipeline and layout', [
  [
    "'item0', at @group(0) @binding(0), has no entry",
    STORAGE,
    { ...STORAGE, binding: 1 },
    againstLayout,
  ],
  ['visibility lacks that stage', STORAGE, { ...STORAGE, visibility: IN_VERTEX }, againstLayout],
  ['its layout entry is a uniform buffer', STORAGE, { buffer: {} }, againstLayout],
  ['its minBindingSize is 12', sized(16), sized(12), againstLayout],
  [
    'limits.maxBindGroups',
    3,
    4,
    pipelineWith((group) => ({ fragment: { code: using('<uniform>', 'f32', 1, group) } })),
  ],
  [
    'the vertex shader has a uniform buffer there',
    '<uniform>',
    '<storage>',
    pipelineWith((space) => ({
      vertex: {
        code: `@group(0) @binding(0) var<uniform> it: vec4f; ${VERTEX.replace('vec4f()', 'it')}`,
      },
      fragment: { code: using(space, 'f32') },
    })),
  ],
  ['maxStorageBuffersPerShaderStage', 6, 7, countOf('<storage>', 'f32')],
  ['maxUniformBuffersPerShaderStage', 12, 13, countOf('<uniform>', 'f32')],
  ['maxSampledTexturesPerShaderStage', 16, 17, countOf('', 'texture_2d<f32>')],
  ['maxSamplersPerShaderStage', 16, 17, countOf('', 'sampler')],
  ['maxStorageTexturesPerShaderStage', 4, 5, countOf('', 'texture_storage_2d<r32uint, write>')],
  ['index is 4', 3, 4, (index, raster) => createPipeline(raster).getBindGroupLayout(index)],
]);

const DYNAMIC = { buffer: { type: 'storage', hasDynamicOffset: true } };
const offsets = inPass((pass, parameters: [Uint32Array, number, number], raster) =>
  pass.setBindGroup(
    0,
    groupOf(raster, DYNAMIC, { buffer: createBuffer(raster), size: 512 }),
    ...parameters,
  ),
);
const drawWithGroup: Call = ({ entry = STORAGE, size = 16, index = 0 }, raster) => {
  const pass = beginPassFor(raster, withLayout(raster, STORAGE));
  pass.setBindGroup(index, groupOf(raster, entry, createBuffer(raster, size)));
  pass.draw(3);
};
const TWO_ZEROS = new Uint32Array(2);

testRules('setBindGroup', [
  ['index is 4', 3, 4, inPass((pass, index) => pass.setBindGroup(index, null))],
  ['The bind group is an object', null, {}, inPass((pass, group) => pass.setBindGroup(0, group))],
  ['dynamicOffsets has 0', [[0]], [], offsets],
  ['dynamicOffsets[0] is 4', [[256]], [[4]], offsets],
  ['dynamicOffsets[0] is 768', [[512]], [[768]], offsets],
  ['start is 3', [TWO_ZEROS, 1, 1], [TWO_ZEROS, 3, 1], offsets],
  ['length is 1', [TWO_ZEROS, 1, 1], [TWO_ZEROS, 2, 1], offsets],
  ['needs bind group 0', {}, { index: 1 }, drawWithGroup],
  ["another layout than the pipeline's", {}, { entry: sized(16) }, drawWithGroup],
  ['Bind group 0 has 12 bytes', {}, { size: 12 }, drawWithGroup],
]);
