// Draws of different sample counts in one pass give the bytes of the same draws in separate passes.
// There is no exception, though only a draw with the depth attachment's count may test depth.
import { expect } from 'chai';
import fc from 'fast-check';
import { gpuTest } from '../../../harness/gpu-test.js';
import { ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { samplesUntil } from '../../../support/enough.js';
import { exactlyMany } from '../../../support/generators/choices.js';
import { memoize } from '../../../support/memoize.js';
import { bufferOf, onto, submitPass } from '../../../support/recording.js';
import { listOf } from '../../../support/expect-image.js';
import { sharedRasterizer } from '../../../support/run/fragops.js';
import { HASH_WGSL } from '../../../support/shaders/hash.js';

interface Setup {
  colorSamples: number;
  depthSamples: number;
  /** Beside that of the depth attachment. */
  otherCounts: number[];
  targets: number;
  /** With 5, all attachments go through the working buffer. With fewer, only the last ones do. */
  storageBuffers: number;
}

interface Draw {
  count: number;
  testsDepth: boolean;
  writesDepth: boolean;
  /** Instance 0 covers everything. The others are triangles of any size, down to under a pixel. */
  first: number;
  instances: number;
}

const SIZE = [16, 16];

const codeOf = ({ targets, storageBuffers }: Setup) => /* wgsl */ `${HASH_WGSL}
  ${listOf(storageBuffers, (i) => `@group(0) @binding(${i}) var<storage> one_${i}: u32;`).join('')}
  fn noise(seed: u32) -> vec3f { return unpack4x8unorm(hash(seed)).xyz; }

  struct Varyings { @builtin(position) at: vec4f, @location(0) @interpolate(flat) instance: u32 }
  @vertex fn place(@builtin(vertex_index) i: u32, @builtin(instance_index) instance: u32) -> Varyings {
    let step = (noise(4 * instance + i) - 0.5) * exp2(2 - f32(instance % 8));
    let random = vec3f(2 * noise(4 * instance + 3).xy - 1 + step.xy, noise(4 * instance + i).z);
    let cover = vec3f(vec2f(vec2(i) == vec2u(1, 2)) * 4 - 1, 0.25);
    return Varyings(vec4f(select(random, cover, instance == 0), 1), instance);
  }

  struct Output { ${listOf(targets, (i) => `@location(${i}) at_${i}: u32`)} }
  @fragment fn paint(in: Varyings, @builtin(sample_mask) mask: u32) -> Output {
    let word = (in.instance << 16) + mask * ${['1', ...listOf(storageBuffers, (i) => `one_${i}`)].join(' * ')};
    return Output(${listOf(targets, (i) => `word + ${i}`)});
  }`;

function drawerOf(device: GPUDevice, setup: Setup) {
  const { colorSamples, depthSamples, targets, storageBuffers } = setup;
  const raster = sharedRasterizer(device);
  const module = raster.createShaderModule({ code: codeOf(setup) });
  const buffer = bufferOf(device, Uint32Array.of(1));
  const entries = listOf(storageBuffers, (binding) => ({ binding, resource: { buffer } }));
  const programOf = memoize((count: number) => {
    const pipeline = raster.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: listOf(targets, () => ({ format: 'r32uint' as const })) },
      depthStencil: { format: 'depth32float', depthCompare: 'less' },
      multisample: { count, colorSampleCount: colorSamples },
      dynamicState: ['depthTestEnable', 'depthWriteEnable'],
    });
    const layout = pipeline.getBindGroupLayout(0);
    return { pipeline, group: raster.createBindGroup({ layout, entries }) };
  });

  return async (passes: Draw[][]) => {
    const create = (format: GPUTextureFormat, sampleCount: number) =>
      raster.createAttachment({ size: SIZE, format, sampleCount });
    const colors = listOf(targets, () => create('r32uint', colorSamples));
    const depth = create('depth32float', depthSamples);
    depth.write(new Float32Array(SIZE[0]! * SIZE[1]! * depthSamples).fill(0.75));
    const descriptor = {
      colorAttachments: colors.map((view) => onto(view)),
      depthStencilAttachment: { view: depth, depthLoadOp: 'load', depthStoreOp: 'store' } as const,
    };
    for (const draws of passes) {
      submitPass(raster, descriptor, (pass) => {
        for (const { count, testsDepth, writesDepth, first, instances } of draws) {
          pass.setPipeline(programOf(count).pipeline);
          pass.setBindGroup(0, programOf(count).group);
          pass.setDepthTestEnable(testsDepth && count === depthSamples);
          pass.setDepthWriteEnable(writesDepth);
          pass.draw(3, instances, 0, first);
        }
      });
    }
    const images = await Promise.all([depth, ...colors].map((image) => image.read()));
    for (const image of [depth, ...colors]) image.destroy();
    return images.map((image) => [...image]);
  };
}

const ALL_STAGED = {
  colorSamples: 1,
  depthSamples: 8,
  otherCounts: [4, 16],
  targets: 1,
  storageBuffers: 5,
};

gpuTest('a draw of another sample count leaves depth alone', async ({ device }) => {
  const draw = drawerOf(device, ALL_STAGED);
  const cover = { testsDepth: true, writesDepth: false, first: 0, instances: 1 };
  for (const counts of [
    [8, 4],
    [4, 8],
  ]) {
    const [depth, color] = await draw([counts.map((count) => ({ ...cover, count }))]);
    expect([...new Set(depth)], `depth after ${counts}`).to.eql([0.75]);
    expect([...new Set(color)], `the mask after ${counts}`).to.eql([2 ** counts[1]! - 1]);
  }
});

const anySetup = fc.constantFrom(1, 2, 4).chain((colorSamples) =>
  fc
    .tuple(
      fc.shuffledSubarray(
        [1, 2, 4, 8, 16].filter((count) => count >= colorSamples),
        { minLength: 3, maxLength: 3 },
      ),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(5),
    )
    .map(([[depthSamples, ...otherCounts], targets, storageBuffers]): Setup => ({
      colorSamples,
      depthSamples: depthSamples!,
      otherCounts,
      targets,
      storageBuffers,
    })),
);

const drawsOf = ({ depthSamples, otherCounts }: Setup) =>
  exactlyMany(
    fc.record({
      count: fc.constantFrom(depthSamples, depthSamples, ...otherCounts),
      testsDepth: fc.constantFrom(true, true, false),
      writesDepth: fc.constantFrom(true, true, false),
      first: fc.integer({ min: 1, max: 60_000 }),
      instances: fc.integer({ min: 8, max: 40 }),
    }),
    8,
  );

for (const round of ROUNDS) {
  for (const [name, setups] of Object.entries({
    'five storage buffers': fc.constant(ALL_STAGED),
    'any bindings': anySetup,
  })) {
    const title = `sample counts in one pass give the bytes of separate passes: ${name}, round ${round}`;
    gpuTest(title, async ({ device }) => {
      const sampling = { seed: seedFor(title), unbiased: true };
      const [setup] = fc.sample(setups, { ...sampling, numRuns: 1 }) as [Setup];
      const draw = drawerOf(device, setup);
      const run = { ...sampling, count: 4 };
      let colorful = 0;
      for (const draws of samplesUntil(
        'colours',
        () => colorful === run.count,
        drawsOf(setup),
        run,
      )) {
        const apart = await draw(draws.map((it) => [it]));
        if (new Set(apart[1]).size > 2) colorful++;
        expect(await draw([draws]), JSON.stringify({ setup, draws })).to.eql(apart);
      }
    });
  }
}
