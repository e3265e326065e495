import { expect } from 'chai';
import { nativeCheckSource, parseModule } from '../../../src/wgsl/index.js';
import { gpuTest } from '../../harness/gpu-test.js';

/** Where the device's compiler finds errors, as offsets into the user's code. */
async function errorOffsets(device: GPUDevice, userCode: string) {
  const { code, toUserOffset } = nativeCheckSource(parseModule(userCode));
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code });
  await device.popErrorScope();
  const { messages } = await module.getCompilationInfo();
  return messages.filter(({ type }) => type === 'error').map(({ offset }) => toUserOffset(offset));
}

const EVERY_EXTENSION = `
  enable clip_distances, dual_source_blending;
  enable primitive_index;
  struct Corner {
    @builtin(position) @invariant position: vec4f,
    @builtin(point_size) size: f32,
    @builtin(clip_distances) clip: array<f32, 2>,
    @location(0) @interpolate(flat) id: u32,
  }
  alias Aliased = Corner;
  struct Blend { @location(0) @blend_src(0) a: vec4f, @location(0) @blend_src(1) b: vec4f }
  @vertex fn corner(@location(0) id: u32) -> Aliased { return Corner(); }
  @fragment fn blend() -> Blend { return Blend(); }
  fn read(vec4u: i32) -> vec4u { return colorAttachmentRead(0, vec4u + depthSample()); }
  fn depthSample() -> i32 { return i32(depthAttachmentRead(stencilAttachmentRead(0))); }
  @fragment fn main(@builtin(fully_covered) full: bool) -> @builtin(stencil_ref) u32 {
    let u32 = 1i;
    beginInvocationInterlock();
    if full { terminateInvocation(); }
    endInvocationInterlock();
    let last = stencilAttachmentRead(u32);
    return last;
  }`;

gpuTest("the device's compiler accepts every extension", async ({ device }) => {
  expect(await errorOffsets(device, EVERY_EXTENSION)).to.deep.equal([]);
});

gpuTest("the device's errors point into the user's own code", async ({ device }) => {
  const code = EVERY_EXTENSION.replace('return last;', 'return last.missing;');
  const [offset] = await errorOffsets(device, code);
  expect(offset).to.be.within(code.indexOf('last.missing'), code.indexOf('missing'));
});
