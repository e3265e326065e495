// What the rasterizer adds to a pass, with the wrapped device's textures in place of attachments.
import { assert } from 'chai';
import { wrapDevice, type WrappedDevice, type WrappedPassDescriptor } from 'fragops/webgpu';
import type { WrappedPipelineDescriptor, WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage } from '../../support/expect-image.js';
import { FULL_COVER_WGSL, readTexels } from '../../support/recording.js';
import { colorPass, compute, pipelineDescriptor, read, submit, texture } from './program.js';

const WIDE = [32, 16] as const;
const SHOW_SIZE = /* wgsl */ `${FULL_COVER_WGSL}
  @fragment fn show(@builtin(fragment_size) size: vec2u) -> @location(0) vec4f {
    return vec4f(vec2f(size) / 255, 0, 1);
  }`;
const READ_DEPTH = /* wgsl */ `@group(0) @binding(0) var image: texture_depth_2d;
  @compute @workgroup_size(1) fn main() { out[0] = round(1000 * textureLoad(image, vec2(5), 0)); }`;

function draw(
  device: WrappedDevice,
  pipeline: WrappedPipelineDescriptor,
  descriptor: WrappedPassDescriptor,
  commands?: (pass: WrappedRenderPass) => void,
): WrappedRenderPass {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(descriptor);
  pass.setPipeline(device.createRenderPipeline(pipeline));
  commands?.(pass);
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return pass;
}

/** Two texels. The left is written and the right is drawn, so the wrapper must bring them together. */
function rateImage(
  device: WrappedDevice,
  format: GPUTextureFormat,
  left: number[],
  right: number[],
) {
  const image = texture(device, { size: [2, 1], format });
  device.queue.writeTexture({ texture: image }, Uint8Array.from(left), {}, [1, 1]);
  const cleared = colorPass(image, { loadOp: 'clear', clearValue: right });
  const descriptor = { ...cleared, renderArea: { x: 1, y: 0, width: 1, height: 1 } };
  submit(device, (encoder) => encoder.beginRenderPass(descriptor).end());
  return image.createView();
}

type RateCase = (device: WrappedDevice) => {
  pipeline?: Partial<WrappedPipelineDescriptor>;
  pass?: Partial<WrappedPassDescriptor>;
  commands?: (pass: WrappedRenderPass) => void;
};

/** Each asks for fragments of 2x1 pixels on the left, and 2x2 on the right. */
const RATE_CASES: Record<string, RateCase> = {
  'a shading rate image': (device) => {
    const image = rateImage(device, 'r8uint', [2], [1, 0, 0, 0]);
    return {
      pipeline: { shadingRateImage: { palettes: [['1x1', '2x2', '2x1']] } },
      commands: (pass) => pass.bindShadingRateImage(image),
    };
  },
  'a rate attachment': (device) => {
    const view = rateImage(device, 'r8uint', [4], [5, 0, 0, 0]);
    return {
      pipeline: { fragmentShadingRate: { size: [1, 1], combinerOps: ['keep', 'replace'] } },
      pass: { fragmentShadingRateAttachment: { view, texelSize: [16, 16] } },
    };
  },
  'a density map': (device) => ({
    pass: { fragmentDensityMap: rateImage(device, 'rg8unorm', [102, 255], [0.4, 0.4, 0, 0]) },
  }),
};

for (const [name, caseOn] of Object.entries(RATE_CASES)) {
  gpuTest(`a texture of the wrapped device serves as ${name}`, async (context) => {
    const device = wrapDevice(context.device);
    const { pipeline, pass, commands } = caseOn(device);
    const target = texture(device, { size: WIDE });
    const descriptor = { ...pipelineDescriptor(device, {}, { code: SHOW_SIZE }), ...pipeline };
    draw(device, descriptor, { ...colorPass(target), ...pass }, commands);
    expectImage(await readTexels(device, target), WIDE, (x) => [2, x < 16 ? 1 : 2, 0, 255]);
  });
}

gpuTest('a wrapped pass traces a pixel that was written to the texture', async (context) => {
  const device = wrapDevice(context.device);
  const target = texture(device);
  device.queue.writeTexture(
    { texture: target, origin: [3, 9] },
    Uint8Array.of(9, 8, 7, 6),
    {},
    [1, 1],
  );
  const descriptor = { ...colorPass(target), trace: { x: 3, y: 9 } };
  const { fragments } = await draw(device, pipelineDescriptor(device), descriptor).readTrace();
  const colors = fragments.map(({ before, after }) => [...before.colors[0]!, ...after.colors[0]!]);
  assert.deepEqual(colors, [[9, 8, 7, 6, 0, 0, 255, 255]]);
});

gpuTest('a wrapped pass resolves depth and stencil, or keeps one of them', async (context) => {
  const device = wrapDevice(context.device);
  const format = 'depth24plus-stencil8';
  const module = device.createShaderModule({ code: FULL_COVER_WGSL });
  const face = { passOp: 'replace' } as const;
  // One sample of the eight gets depth 0.5 and stencil 9. The others keep 0.75 and 2.
  const pipeline = {
    layout: 'auto',
    vertex: { module },
    depthStencil: { format, depthWriteEnabled: true, stencilFront: face, stencilBack: face },
    multisample: { count: 8, mask: 0b100 },
  } as const;
  const resolveTarget = texture(device, { format });
  const resolve = async (modes: Partial<WrappedPassDescriptor['depthStencilAttachment']>) => {
    const depthStencilAttachment = {
      ...{ view: texture(device, { format, sampleCount: 8 }), resolveTarget, ...modes },
      ...{ depthLoadOp: 'clear', depthClearValue: 0.75, depthStoreOp: 'discard' },
      ...{ stencilLoadOp: 'clear', stencilClearValue: 2, stencilStoreOp: 'discard' },
    } as const;
    draw(device, pipeline, { colorAttachments: [], depthStencilAttachment }, (pass) =>
      pass.setStencilReference(9),
    );
    const [depth] = await compute(
      device,
      READ_DEPTH,
      resolveTarget.createView({ aspect: 'depth-only' }),
    );
    const [stencil] = await read(device, resolveTarget, { aspect: 'stencil-only' });
    return [depth, stencil];
  };
  assert.deepEqual(await resolve({ depthResolveMode: 'min', stencilResolveMode: 'max' }), [500, 9]);
  assert.deepEqual(await resolve({ stencilResolveMode: 'none' }), [750, 9]);
  assert.deepEqual(await resolve({ resolveMode: 'min', depthResolveMode: 'none' }), [750, 2]);
});

gpuTest('targets need no module if they take the coverage mask', async ({ device: native }) => {
  const device = wrapDevice(native, {
    pipelineDefaults: { fragment: { earlyFragmentTests: true } },
  });
  const pipeline = {
    layout: 'auto',
    vertex: { module: device.createShaderModule({ code: FULL_COVER_WGSL }) },
    fragment: { targets: [{ format: 'r32uint' }] },
  } satisfies WrappedPipelineDescriptor;
  assert.throws(() => device.createRenderPipeline(pipeline), TypeError, 'fragment.module');

  const target = texture(device, { size: [1, 1], format: 'r32uint' });
  draw(device, { ...pipeline, coverageToColor: { location: 0 } }, colorPass(target));
  assert.deepEqual([...(await readTexels(device, target))], [1, 0, 0, 0]);
});

gpuTest('a shader of a wrapped device reads barycentric weights', async (context) => {
  const device = wrapDevice(context.device);
  const code = /* wgsl */ `${FULL_COVER_WGSL}
    @fragment fn show(@builtin(barycentric) @interpolate(perspective, centroid) it: vec3f) -> @location(0) vec4f {
      return vec4f(it * 64 / 255, 1);
    }`;
  const target = texture(device, { size: [16, 16] });
  draw(device, pipelineDescriptor(device, {}, { code }), colorPass(target));
  // The triangle's legs are 32 pixels long, and meet at the bottom left corner.
  expectImage(await readTexels(device, target), [16, 16], (x, y) => {
    const [right, up] = [2 * x + 1, 31 - 2 * y];
    return [64 - right - up, right, up, 255];
  });
});
