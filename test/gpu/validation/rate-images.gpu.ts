import type { Rasterizer } from 'fragops';
import { onto } from '../../support/recording.js';
import { beginPass, createImage, createPipeline, inPass } from './fixtures.js';
import { testRules, type Call, type Rule } from './rules.js';

const texture = ({ device }: Rasterizer, members: object) =>
  device.createTexture({
    size: [1, 1],
    format: 'r8uint',
    usage: GPUTextureUsage.TEXTURE_BINDING,
    ...members,
  });

const bindTexture = inPass((pass, members, raster) =>
  pass.bindShadingRateImage(texture(raster, members)),
);
const BIND = 'vkCmdBindShadingRateImageNV-imageView';

testRules('bindShadingRateImage', [
  [
    'image is undefined',
    null,
    undefined,
    inPass((pass, image) => pass.bindShadingRateImage(image)),
  ],
  ['image.dimension', { size: [1, 1, 2] }, { dimension: '3d' }, bindTexture, `${BIND}-02059`],
  ['image.format', { format: 'r32uint' }, { format: 'r8unorm' }, bindTexture, `${BIND}-02060`],
  ['TEXTURE_BINDING', {}, { usage: GPUTextureUsage.COPY_DST }, bindTexture, `${BIND}-02061`],
  [
    'image.sampleCount',
    1,
    4,
    inPass((pass, count, raster) =>
      pass.bindShadingRateImage(createImage(raster, 'r8uint', count)),
    ),
  ],
  [
    'while the pass writes it',
    false,
    true,
    (isTarget, raster) => {
      const target = createImage(raster, 'r8uint');
      const pass = beginPass(raster, { colorAttachments: [onto(target)] });
      pass.bindShadingRateImage(isTarget ? target : createImage(raster, 'r8uint'));
    },
  ],
]);

/** The pass is 8x8. */
const rateAttachment: Call = (
  { texelSize = [8, 8], ...members }: { texelSize?: number[] },
  raster,
) =>
  beginPass(raster, {
    fragmentShadingRateAttachment: { view: texture(raster, members), texelSize },
  });
const densityMap: Call = (format, raster) =>
  beginPass(raster, { fragmentDensityMap: texture(raster, { format }) });

testRules('rates of a pass', [
  ['view.format', { format: 'r32uint' }, { format: 'rg8uint' }, rateAttachment],
  ['texelSize[0] is 512', { texelSize: [256, 8] }, { texelSize: [512, 8] }, rateAttachment],
  ['texelSize[1] is 12', { texelSize: [8, 16] }, { texelSize: [8, 12] }, rateAttachment],
  ['view.width is 1', { texelSize: [4, 8], size: [2, 1] }, { texelSize: [4, 8] }, rateAttachment],
  ['view.height is 1', { texelSize: [8, 4], size: [1, 2] }, { texelSize: [8, 4] }, rateAttachment],
  ["fragmentDensityMap.format is 'r8unorm'", 'rg8unorm', 'r8unorm', densityMap],
  ["fragmentDensityMap.format is 'rg8uint'", 'rgba16float', 'rg8uint', densityMap],
]);

const PRIMITIVE_RATE = /* wgsl */ `
  struct Output { @builtin(position) at: vec4f, @builtin(primitive_shading_rate) rate: u32 }
  @vertex fn place() -> Output { return Output(); }`;

/** Draws with the named sources of rates. */
function drawWith(sources: string[], raster: Rasterizer) {
  const given = <Value>(name: string, value: Value) => (sources.includes(name) ? value : undefined);
  const pass = beginPass(raster, {
    fragmentDensityMap: given('fragmentDensityMap', texture(raster, { format: 'rg8unorm' })),
    fragmentShadingRateAttachment: given('fragmentShadingRateAttachment', {
      view: texture(raster, {}),
      texelSize: [8, 8],
    }),
  });
  pass.setPipeline(
    createPipeline(raster, {
      shadingRateImage: given('shadingRateImage', { palettes: [['1x1']] }),
      fragmentShadingRate: given('fragmentShadingRate', { size: [2, 2] }),
      vertex: given('primitive_shading_rate', { code: PRIMITIVE_RATE }),
    }),
  );
  pass.draw(3);
}

/** A rule for each of the two names, as the message has to give both. */
const excludes = (one: string, other: string, number?: string): Rule[] =>
  [one, other].map((name) => [
    name,
    [name],
    [one, other],
    drawWith,
    number && `VkDeviceCreateInfo-${one}-${number}`,
  ]);

testRules('mixed sources of rates', [
  ...excludes('shadingRateImage', 'fragmentShadingRate', '04478'),
  ...excludes('shadingRateImage', 'primitive_shading_rate', '04479'),
  ...excludes('shadingRateImage', 'fragmentShadingRateAttachment', '04480'),
  ...excludes('fragmentDensityMap', 'fragmentShadingRate', '04481'),
  ...excludes('fragmentDensityMap', 'primitive_shading_rate', '04482'),
  ...excludes('fragmentDensityMap', 'fragmentShadingRateAttachment', '04483'),
  ...excludes('fragmentDensityMap', 'shadingRateImage'),
]);
