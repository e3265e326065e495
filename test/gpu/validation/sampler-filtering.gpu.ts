import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { refusalOf } from '../../fuzz/device-error.js';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { pipelineWith } from '../../fuzz/wgsl/compiles.js';
import { gpuTest } from '../../harness/gpu-test.js';

const DECLARATIONS = `
  @group(0) @binding(0) var image: texture_2d<f32>;
  @group(0) @binding(1) var exact: texture_2d<f32>;
  @group(0) @binding(2) var smoothly: sampler;
  @group(0) @binding(3) var nearest: sampler;
  fn both(t: texture_2d<f32>, s: sampler) { _ = textureGather(0, t, s, vec2f()); }
  fn swapped(s: sampler, t: texture_2d<f32>) { both(t, s); }
  fn of_exact(s: sampler) { swapped(s, exact); }
  fn filtered(t: texture_2d<f32>) { swapped(smoothly, t); }`;

const entries = (
  [
    { texture: { sampleType: 'float' } },
    { texture: { sampleType: 'unfilterable-float' } },
    { sampler: { type: 'filtering' } },
    { sampler: { type: 'non-filtering' } },
  ] as const
).map((entry, binding) => ({ binding, visibility: GPUShaderStage.FRAGMENT, ...entry }));

const BODIES = {
  '_ = textureSampleLevel(exact, smoothly, vec2f(), 0);': false,
  'both(image, smoothly); both(exact, nearest);': true,
  'swapped(nearest, image); swapped(smoothly, exact);': false,
  'of_exact(nearest); filtered(image);': true,
  'of_exact(smoothly);': false,
  'filtered(exact);': false,
};

function createPipeline(api: Rasterizer, body: string) {
  const code = `${DECLARATIONS} @fragment fn main() -> @location(0) vec4f { ${body} return vec4f(); }`;
  const bindGroupLayouts = [api.createBindGroupLayout({ entries })];
  api.createRenderPipeline({
    ...pipelineWith(code, (it) => api.createShaderModule({ code: it })),
    layout: api.createPipelineLayout({ bindGroupLayouts }),
  });
}

gpuTest('a filtering sampler meets only filterable textures', async ({ requestDevice }) => {
  const device = await requestDevice();
  onlyValidate(device);
  const raster = createRasterizer(device);
  for (const [body, isValid] of Object.entries(BODIES)) {
    const refusal = refusalOf(() => createPipeline(raster, body));
    if (isValid) expect(refusal, body).to.equal(undefined);
    else expect(refusal, body).to.contain("samples 'exact' with 'smoothly'");
  }
});
