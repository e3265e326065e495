import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorPass, compute, drawTriangle, pipeline, read, sameAsNative } from './program.js';
import { SIDE, submit, texture, TRIANGLE } from './program.js';

/** Reaches the texture through an alias and a parameter, and puts 16 values a pixel in `out`. */
const loadSamples = (type: string, component: string) => /* wgsl */ `
  alias Image = ${type};
  @group(0) @binding(0) var image: Image;
  fn load(source: Image, pixel: vec2u, sample: u32) -> f32 {
    return textureLoad((source), pixel, sample,)${component};
  }
  @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
    for (var s = 0u; s < ${type.includes('multisampled') ? 'textureNumSamples(image)' : '1'}; s++) {
      out[16 * (id.y * ${SIDE} + id.x) + s] = load(image, id.xy, s);
    }
  }`;
const LOAD_RED = loadSamples('texture_multisampled_2d<f32>', '.r');
const LOAD_DEPTH = loadSamples('texture_depth_multisampled_2d', '');

const NUMBER_SAMPLES = /* wgsl */ `
  @vertex fn vertex(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(i & 1, i >> 1)) * 4 - 1, 0, 1);
  }
  @fragment fn fragment(@builtin(position) at: vec4f, @builtin(sample_index) s: u32) -> @location(0) vec4f {
    return vec4f(f32(1 + s + 16 * (u32(at.y) * ${SIDE} + u32(at.x))));
  }`;

for (const count of [1, 2, 4, 8, 16]) {
  gpuTest(`textureLoad reads each of ${count} samples`, async (context) => {
    const device = wrapDevice(context.device);
    const format = 'r32float';
    const target = texture(device, { format, sampleCount: count });
    const drawn = pipeline(device, { multisample: { count } }, { code: NUMBER_SAMPLES, format });
    submit(device, (it) => drawTriangle(it, colorPass(target, { loadOp: 'clear' }), drawn));
    const code = count > 1 ? LOAD_RED : loadSamples('texture_2d<f32>', '.r');
    const samples = await compute(device, code, target.createView());
    assert.deepEqual(
      samples,
      samples.map((_, index) => (index % 16 < count ? index + 1 : 0)),
    );
  });
}

function drawWithDepth(device: GPUDevice, multisample: GPUMultisampleState = { count: 4 }) {
  const format = 'depth32float';
  const [color, resolved] = [texture(device, { sampleCount: 4 }), texture(device)];
  const depth = texture(device, { format, sampleCount: 4 });
  const depthStencil = { format, depthWriteEnabled: true, depthCompare: 'greater' } as const;
  const operations = { depthLoadOp: 'load', depthStoreOp: 'store' } as const;
  const pass = {
    ...colorPass(color, { resolveTarget: resolved.createView() }),
    depthStencilAttachment: { view: depth.createView(), ...operations },
  };
  const drawn = pipeline(device, { multisample, depthStencil });
  submit(device, (it) => drawTriangle(it, pass, drawn, 1));
  return { color, depth, resolved };
}

sameAsNative('a fragment shader loads multisampled colour and depth', async (device) => {
  const { color, depth } = drawWithDepth(device);
  const code = `${NUMBER_SAMPLES.slice(0, NUMBER_SAMPLES.indexOf('@fragment'))}
    @group(0) @binding(0) var color: texture_multisampled_2d<f32>;
    @group(0) @binding(1) var depth: texture_depth_multisampled_2d;
    @fragment fn fragment(@builtin(position) at: vec4f) -> @location(0) vec4f {
      let p = vec2i(at.xy);
      return vec4f(textureLoad(color, p, 0).r, textureLoad(color, p, 3).r, 2 * textureLoad(depth, p, 1), 1);
    }`;
  const layout = device.createBindGroupLayout({
    entries: (['unfilterable-float', 'depth'] as const).map((sampleType, binding) => ({
      binding,
      visibility: GPUShaderStage.FRAGMENT,
      texture: { sampleType, multisampled: true },
    })),
  });
  const entries = [color, depth].map((it, binding) => ({ binding, resource: it.createView() }));
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const target = texture(device);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    pass.setPipeline(pipeline(device, { layout: pipelineLayout }, { code }));
    pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
    pass.draw(3);
    pass.end();
  });
  return read(device, target);
});

sameAsNative('a multisampled copy is loaded, and resolves into a mip level', async (device) => {
  const { color } = drawWithDepth(device);
  const copy = texture(device, { sampleCount: 4 });
  const levels = texture(device, { size: [2 * SIDE, 2 * SIDE], mipLevelCount: 2 });
  const pass = colorPass(copy, { resolveTarget: levels.createView({ baseMipLevel: 1 }) });
  submit(device, (encoder) => {
    encoder.copyTextureToTexture({ texture: color }, { texture: copy }, [SIDE, SIDE]);
    drawTriangle(encoder, pass, pipeline(device, { multisample: { count: 4 } }), 2);
  });
  // Drivers round an average either way, so it is compared as a count of samples.
  return (await read(device, levels, { mipLevel: 1 })).map((level) => Math.round(level / 63.75));
});

gpuTest('the options replace both sample counts, and keep the share of a mask', async (context) => {
  const device = wrapDevice(context.device, { sampleCount: 16, colorSampleCount: 2 });
  const { color, depth } = drawWithDepth(device, { count: 4, mask: 0b0111 });
  assert.deepEqual([color.sampleCount, depth.sampleCount], [4, 4], "the program's own counts");
  const centre = 16 * (6 * SIDE + 6);
  const samplesOf = async (code: string, source: GPUTexture) =>
    (await compute(device, code, source.createView())).slice(centre, centre + 16);
  assert.deepEqual(await samplesOf(LOAD_DEPTH, depth), Array(4).fill([0.5, 0.5, 0.5, 0]).flat());
  assert.deepEqual(await samplesOf(LOAD_RED, color), [1, 1, ...Array(14).fill(0)]);
});

gpuTest(
  'defaults give the extra members, and descriptors and passes replace them',
  async (context) => {
    const stripe = (x: number) => [{ x, y: 0, width: 1, height: SIDE }];
    const pipelineDefaults = {
      discardRectangles: { mode: 'inclusive', rectangles: stripe(3) },
    } as const;
    const device = wrapDevice(context.device, { pipelineDefaults });
    const module = device.createShaderModule({ code: TRIANGLE });
    const fragment = { module, targets: [{ format: 'rgba8unorm' as const }] };
    const plain = { layout: 'auto', vertex: { module }, fragment } as const;
    const target = texture(device);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass(colorPass(target));
    pass.setDiscardRectangle(0, stripe(7));
    for (const descriptor of [
      plain,
      { ...plain, discardRectangles: { mode: 'inclusive', rectangles: stripe(5) } as const },
      { ...plain, dynamicState: ['discardRectangle'] as const },
    ]) {
      pass.setPipeline(device.createRenderPipeline(descriptor));
      pass.draw(3);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
    const drawn = (await read(device, target)).flatMap((level, at) =>
      level ? [(at % 256) >> 2] : [],
    );
    assert.sameMembers([...new Set(drawn)], [3, 5, 7]);
  },
);
