import type { Rasterizer } from 'fragops';
import { listOf } from '../../support/expect-image.js';
import { onto } from '../../support/recording.js';
import { beginPass, createImage, LOAD_DEPTH, LOAD_STENCIL, PIXEL } from './fixtures.js';
import { testRules, type Call } from './rules.js';

type Changes = Record<string, unknown>;
type Image = [format?: GPUTextureFormat, sampleCount?: number, size?: number[]];

const passWith =
  (changesFor: (value: never, raster: Rasterizer) => Changes): Call =>
  (value, raster) =>
    beginPass(raster, changesFor(value, raster));
const member = (name: string, others = {}) => passWith((value) => ({ ...others, [name]: value }));
const color = (changesFor: (value: never, raster: Rasterizer) => Changes) =>
  passWith((value, raster) => ({
    colorAttachments: [
      { ...onto(createImage(raster, 'rgba8unorm', 4)), ...changesFor(value, raster) },
    ],
  }));
const colorMember = (name: string) => color((value) => ({ [name]: value }));
const colorImage = (name: string) =>
  color((image: Image, raster) => ({ [name]: createImage(raster, ...image) }));
const resolveTexture = color((members: object, { device }) => ({
  resolveTarget: device.createTexture({
    size: [8, 8],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
    ...members,
  }),
}));

const RESOLVE = 'VkSubpassDescription-pResolveAttachments';

testRules('colour attachment', [
  ['colorAttachments[0].view is undefined', {}, { view: undefined }, color((members) => members)],
  ['colorAttachments[0].view.format', ['r8sint'], ['stencil8'], colorImage('view')],
  ['colorAttachments[0].loadOp', 'clear', undefined, colorMember('loadOp')],
  ['colorAttachments[0].storeOp', 'discard', 'keep', colorMember('storeOp')],
  ['colorAttachments[0].clearValue has 3', [0, 0, 0, 0], [0, 0, 0], colorMember('clearValue')],
  [
    'colorAttachments[0].clearValue.a',
    { r: 0, g: 0, b: 0, a: 0 },
    { r: 0, g: 0, b: 0 },
    colorMember('clearValue'),
  ],
  ['colorAttachments[0].resolveTarget is an object', undefined, {}, colorMember('resolveTarget')],
  [
    'resolveTarget.sampleCount',
    [],
    ['rgba8unorm', 4],
    colorImage('resolveTarget'),
    `${RESOLVE}-00849`,
  ],
  [
    "resolveTarget.format is 'bgra8unorm'",
    [],
    ['bgra8unorm'],
    colorImage('resolveTarget'),
    `${RESOLVE}-00850`,
  ],
  ['resolveTarget is 8x9', [], ['rgba8unorm', 1, [8, 9]], colorImage('resolveTarget')],
  [
    "resolveTarget.format is 'rgba8unorm-srgb'",
    { format: 'bgra8unorm' },
    { format: 'rgba8unorm-srgb' },
    resolveTexture,
  ],
  [
    'resolveTarget.dimension',
    {},
    { dimension: '3d', usage: GPUTextureUsage.COPY_DST },
    resolveTexture,
  ],
  [
    'resolveTarget must have RENDER_ATTACHMENT',
    {},
    { usage: GPUTextureUsage.COPY_DST },
    resolveTexture,
  ],
]);

const depthStencil = (format: GPUTextureFormat, others: object) =>
  passWith((members: object, raster) => ({
    depthStencilAttachment: { view: createImage(raster, format), ...others, ...members },
  }));
const bothAspects = depthStencil('depth24plus-stencil8', { ...LOAD_DEPTH, ...LOAD_STENCIL });
const clearedTo = (depthClearValue?: number) => ({ depthLoadOp: 'clear', depthClearValue });
const stencilClearedTo = (stencilClearValue: number) => ({
  stencilLoadOp: 'clear',
  stencilClearValue,
});
const depthImage = passWith((image: Image, raster) => ({
  colorAttachments: [onto(createImage(raster, 'rgba8unorm', 4))],
  depthStencilAttachment: { view: createImage(raster, ...image), ...LOAD_DEPTH },
}));
const DEPTH: Image = ['depth32float', 4];

testRules('depth and stencil attachment', [
  ['depthStencilAttachment.view.format', DEPTH, ['r32float', 4], depthImage],
  ['depthStencilAttachment.view is 8x8x2', DEPTH, [...DEPTH, [8, 8, 2]], depthImage],
  [
    'depthStencilAttachment.view.sampleCount',
    ['depth32float', 8],
    ['depth32float', 2],
    depthImage,
    'VkSubpassDescription-None-09431',
  ],
  ['depthLoadOp is undefined', {}, { depthLoadOp: undefined }, bothAspects],
  ['stencilStoreOp is undefined', {}, { stencilStoreOp: undefined }, bothAspects],
  ['depthReadOnly', { depthReadOnly: false }, { depthReadOnly: 0 }, bothAspects],
  [
    'the stencil is read-only',
    {},
    LOAD_STENCIL,
    depthStencil('stencil8', { stencilReadOnly: true }),
  ],
  ['the depth is not in the format', {}, LOAD_DEPTH, depthStencil('stencil8', LOAD_STENCIL)],
  ['depthClearValue is undefined', clearedTo(0), clearedTo(), bothAspects],
  [
    'depthClearValue is 1.5',
    clearedTo(1),
    clearedTo(1.5),
    bothAspects,
    'VkClearDepthStencilValue-depth-00022',
  ],
  ['stencilClearValue', stencilClearedTo(258), stencilClearedTo(-1), bothAspects],
]);

const colors = passWith((images: Image[], raster) => ({
  colorAttachments: images.map((image) => onto(createImage(raster, ...image))),
}));
const plainImages = (count: number) => listOf(count, (): Image => []);
const area = (members: object) => ({ ...PIXEL, ...members });
const areaAlone = member('renderArea', { colorAttachments: [] });
const BEGIN = 'VkRenderPassBeginInfo-pNext';

testRules('pass', [
  [
    'encoder is null',
    true,
    false,
    (isGiven, raster) =>
      raster.beginRenderPass(isGiven ? raster.device.createCommandEncoder() : (null as never), {
        colorAttachments: [],
        renderArea: PIXEL,
      }),
  ],
  ["unknown member 'depthAttachment'", undefined, {}, member('depthAttachment')],
  ['colorAttachments has 9', plainImages(8), plainImages(9), colors],
  ['colorAttachments[1].view is 9x8', plainImages(2), [[], ['r8unorm', 1, [9, 8]]], colors],
  [
    'colorAttachments[1].view.sampleCount',
    plainImages(2),
    [[], ['r8unorm', 2]],
    colors,
    'VkSubpassDescription-pColorAttachments-09430',
  ],
  [
    'colorAttachments[1] has an image that the pass uses twice',
    false,
    true,
    passWith((isSame, raster) => {
      const first = createImage(raster);
      return { colorAttachments: [onto(first), onto(isSame ? first : createImage(raster))] };
    }),
  ],
  [
    'colorAttachments[0] has an image that the pass uses twice',
    false,
    true,
    color((isSame, raster) => {
      const view = createImage(raster);
      return { view, resolveTarget: isSame ? view : createImage(raster) };
    }),
  ],
  ['renderArea.x', PIXEL, area({ x: -1 }), member('renderArea'), `${BEGIN}-02850`],
  ['renderArea.y', PIXEL, area({ y: -1 }), member('renderArea'), `${BEGIN}-02851`],
  [
    'renderArea: x + width is 9',
    area({ x: 7 }),
    area({ x: 8 }),
    member('renderArea'),
    `${BEGIN}-02852`,
  ],
  [
    'renderArea: y + height is 9',
    area({ y: 7 }),
    area({ y: 8 }),
    member('renderArea'),
    `${BEGIN}-02853`,
  ],
  ['must have a renderArea', PIXEL, undefined, areaAlone],
  ['renderArea: x + width is 16385', area({ width: 16384 }), area({ width: 16385 }), areaAlone],
  ['renderArea: y + height is 0', PIXEL, area({ height: 0 }), areaAlone],
  ['trace.x', { x: 7, y: 0 }, { x: 8, y: 0 }, member('trace')],
  ['trace.y', { x: 0, y: 7 }, { x: 0, y: 8 }, member('trace')],
  ['occlusionQuerySet', undefined, {}, member('occlusionQuerySet')],
]);
