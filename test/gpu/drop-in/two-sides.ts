// Programs whose passes lie on both sides under `passes: 'extended'`.
import { assert } from 'chai';
import { wrapDevice, type WrapOptions } from 'fragops/webgpu';
import { readBuffer } from '../../support/run/read-buffer.js';
import { colorPass, compute, pipeline, read, SIDE, submit, texture, TRIANGLE } from './program.js';
import { watchNative } from './watch-native.js';

export const extended = (device: GPUDevice, more: WrapOptions = {}) =>
  wrapDevice(device, { passes: 'extended', ...more });

/** One of our members, which changes no triangle. A plain device ignores it. */
export const sideOf = (isOnKernels: boolean) =>
  isOnKernels ? { primitive: { lineWidth: 2 } as GPUPrimitiveState } : {};

const FORMAT = 'depth24plus-stencil8';

export function depthPass(depth: GPUTexture, loadOp: GPULoadOp) {
  const operations = { depthLoadOp: loadOp, depthStoreOp: 'store', depthClearValue: 1 } as const;
  const stencil =
    depth.format === FORMAT
      ? ({ stencilLoadOp: loadOp, stencilStoreOp: 'store', stencilClearValue: 0xa4 } as const)
      : {};
  return { depthStencilAttachment: { view: depth.createView(), ...operations, ...stencil } };
}

/** Four passes, each of which needs the colour, depth and stencil of those before. */
export async function drawInTurns(device: GPUDevice, count: number, sides: readonly boolean[]) {
  const [color, depth] = [
    texture(device, { sampleCount: count }),
    texture(device, { format: FORMAT, sampleCount: count }),
  ];
  const resolved = texture(device);
  const face = { compare: 'not-equal', passOp: 'increment-wrap', depthFailOp: 'invert' } as const;
  const depthStencil = {
    format: FORMAT,
    depthWriteEnabled: true,
    depthCompare: 'less',
    stencilFront: face,
    stencilBack: face,
  } as const;
  const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 4 });
  const queries = device.createBuffer({
    size: 32,
    usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
  });
  const turn = (encoder: GPUCommandEncoder, index: number) => {
    const pass = encoder.beginRenderPass({
      ...colorPass(color, count > 1 ? { resolveTarget: resolved.createView() } : {}),
      ...depthPass(depth, index === 0 ? 'clear' : 'load'),
      occlusionQuerySet,
    });
    pass.setPipeline(
      pipeline(device, { depthStencil, multisample: { count }, ...sideOf(sides[index]!) }),
    );
    pass.beginOcclusionQuery(index);
    // The third lies behind the first, and so shows nothing.
    pass.draw(3, 1, 0, [1, 2, 3, 0][index]);
    pass.endOcclusionQuery();
    pass.end();
  };
  submit(device, (encoder) => [0, 1].forEach((index) => turn(encoder, index)));
  submit(device, (encoder) => turn(encoder, 2));
  submit(device, (encoder) => {
    turn(encoder, 3);
    encoder.resolveQuerySet(occlusionQuerySet, 0, 4, queries, 0);
  });
  const load = (type: string, scale: number) => `
    @group(0) @binding(0) var image: texture_${count > 1 ? 'multisampled_' : ''}2d<${type}>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
      for (var s = 0u; s < ${count}; s++) { out[4 * (id.y * ${SIDE} + id.x) + s] = round(${scale} * f32(textureLoad(image, id.xy, s).r)); }
    }`;
  return {
    color: await compute(device, load('f32', 255), color.createView()),
    depth: await compute(device, load('f32', 1000), depth.createView({ aspect: 'depth-only' })),
    stencil: await compute(device, load('u32', 1), depth.createView({ aspect: 'stencil-only' })),
    resolved: (await read(device, resolved)).map((level) => Math.round(level / 63.75)),
    queries: [...new BigUint64Array(await readBuffer(device, queries))].map((it) => it > 0n),
  };
}

/** Off the grid, with a depth that varies, so that the two sides would round it differently. */
export const SLANTED = TRIANGLE.replace(
  /vec4f\(corners.*, 1\)/,
  'vec4f(corners[i] * 0.9371, 0.11 + 0.2713 * f32(i), 1)',
);

/** Whichever side begins, the turns must give what they do on the plain device. */
export async function expectTurnsToCross(device: GPUDevice, count: number) {
  const expected = await drawInTurns(device, count, []);
  assert.deepEqual(expected.queries, [true, true, false, true]);
  assert.isAbove(new Set(expected.stencil).size, 3);
  for (const first of [false, true]) {
    const sides = [first, !first, first, !first];
    const { render } = await watchNative(device, async () => {
      const actual = await drawInTurns(extended(device), count, sides);
      for (const name of Object.keys(expected) as (keyof typeof expected)[]) {
        const [wanted, got] = [expected[name], actual[name]];
        const at = wanted.findIndex((value, index) => value !== got[index]);
        assert.equal(at, -1, `${name} has ${got[at]} for ${wanted[at]}, with sides ${sides}`);
      }
    });
    assert.lengthOf(
      render.filter((label) => label === ''),
      2,
      'native passes',
    );
  }
}
