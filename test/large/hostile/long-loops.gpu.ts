// lavapipe ends all loops of an invocation after 65,535 iterations. No picture may go wrong in silence.
import { expect } from 'chai';
import { createRasterizer, type Tuning } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf, onto, submitPass } from '../../support/recording.js';

interface Work {
  stage: 'vertex' | 'fragment';
  steps: number;
  /** A constant bound is one that the planner can read. */
  isConstant?: boolean;
  layers: number;
  tuning?: Tuning;
}

const codeFor = ({ stage, steps, isConstant }: Work) => /* wgsl */ `
  @group(0) @binding(0) var<uniform> steps: u32;
  fn iterate(seed: u32) -> u32 {
    var state = seed + steps;
    for (var step = 0u; step < ${isConstant ? `${steps}u` : 'steps'}; step++) {
      state = (state ^ (state >> 7)) * 69069 + 1;
    }
    return state >> 20;
  }
  struct Corner { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: u32 }
  @vertex fn cover(@builtin(vertex_index) index: u32, @builtin(instance_index) layer: u32) -> Corner {
    let position = vec4f(vec2f(vec2(index) == vec2u(1, 2)) * 4 - 1, 0.5, 1);
    return Corner(position, ${stage === 'vertex' ? 'iterate' : ''}(layer));
  }
  @fragment fn add(corner: Corner) -> @location(0) f32 {
    return f32(${stage === 'fragment' ? 'iterate' : ''}(corner.value));
  }`;

function expectedSum({ steps, layers }: Work): number {
  let sum = 0;
  for (let layer = 0; layer < layers; layer++) {
    let state = layer + steps;
    for (let step = 0; step < steps; step++) state = Math.imul(state ^ (state >>> 7), 69069) + 1;
    sum += state >>> 20;
  }
  return sum;
}

async function outcomeOf(device: GPUDevice, work: Work) {
  const raster = createRasterizer(device, { tuning: work.tuning });
  const module = raster.createShaderModule({ code: codeFor(work) });
  const blend = { color: { dstFactor: 'one' }, alpha: {} } as const;
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'r32float', blend }] },
  });
  const entries = [
    { binding: 0, resource: { buffer: bufferOf(device, Uint32Array.of(work.steps)) } },
  ];
  const view = raster.createAttachment({ size: [8, 8], format: 'r32float' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      raster.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.setIndexBuffer(bufferOf(device, Uint32Array.of(0, 1, 2)), 'uint32');
    pass.drawIndexed(3, work.layers);
  });
  const sum = expectedSum(work);
  const isRight = [...(await view.read())].every((value) => value === sum);
  const errors = (await raster.readErrors()).map(({ code }) => code);
  raster.destroy();
  return { isRight, errors };
}

const BEYOND_THE_LIMIT: Record<string, Work> = {
  'one long loop of a vertex shader': { stage: 'vertex', steps: 100_000, layers: 2 },
  'short loops of many fragments': { stage: 'fragment', steps: 500, layers: 100 },
};

const WITHIN_THE_LIMIT: Record<string, Work> = {
  'a vertex shader that loops 60,000 times': { stage: 'vertex', steps: 60_000, layers: 100 },
  'a fragment shader with a constant bound of 5,000': {
    stage: 'fragment',
    steps: 5000,
    isConstant: true,
    layers: 40,
  },
  'a fragment shader that loops 60,000 times, on the least budget': {
    stage: 'fragment',
    steps: 60_000,
    layers: 3,
    tuning: { loopBudget: 1 },
  },
};

for (const [name, work] of Object.entries(BEYOND_THE_LIMIT)) {
  gpuTest(`${name} can spoil a picture only with an error`, async ({ device }) => {
    const { isRight, errors } = await outcomeOf(device, work);
    expect(errors).to.eql(isRight ? [] : ['loop-cut-short']);
  });
}

for (const [name, work] of Object.entries(WITHIN_THE_LIMIT)) {
  gpuTest(`${name} gives the right picture`, async ({ device }) => {
    expect(await outcomeOf(device, work)).to.eql({ isRight: true, errors: [] });
  });
}
