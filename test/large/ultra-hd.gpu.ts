import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { sampleLocation } from '../reference/samples.js';
import { listOf } from '../support/expect-image.js';
import { createTargetTexture, onto, readTexels, submitPass } from '../support/recording.js';

const [WIDTH, HEIGHT, SAMPLES] = [3840, 2160, 16];
/** The near triangle covers x - y above this. The edge crosses every row, and touches no sample. */
const EDGE = 840 + 1 / 32;
const [NEAR, FAR] = [0.25, 0.5];

// The near triangle comes first, so only the depth test keeps the far one from covering it.
const code = /* wgsl */ `
  @vertex fn place(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    var corners = array(
      vec3f(${EDGE - 100}, -100, ${NEAR}), vec3f(${EDGE + 3100}, 3100, ${NEAR}),
      vec3f(${EDGE + 3100}, -100, ${NEAR}),
      vec3f(0, 0, ${FAR}), vec3f(${2 * WIDTH}, 0, ${FAR}), vec3f(0, ${2 * HEIGHT}, ${FAR}),
    );
    let corner = corners[index];
    return vec4f(corner.xy / vec2f(${WIDTH}, ${HEIGHT}) * vec2f(2, -2) + vec2f(-1, 1), corner.z, 1);
  }
  @fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(floor(position.xy) % 251, select(0f, 240, position.z < 0.4), 255) / 255;
  }`;

const diagonals = listOf(SAMPLES, (sample) => {
  const { x, y } = sampleLocation({ x: 0, y: 0 }, sample, SAMPLES);
  return x - y;
});
const isNear = (x: number, y: number, sample: number) => x - y + diagonals[sample]! > EDGE;
const texelOf = (x: number, y: number, blue: number) =>
  (x % 251) + 2 ** 8 * (y % 251) + 2 ** 16 * blue + 2 ** 24 * 255;

function nearSamples(x: number, y: number) {
  let count = 0;
  for (let sample = 0; sample < SAMPLES; sample++) count += Number(isNear(x, y, sample));
  return count;
}

/** As `expectImage`, which is too slow for 133 million samples. */
function expectEach(actual: ArrayLike<number>, samples: number, at: typeof texelOf) {
  expect(actual.length).to.equal(WIDTH * HEIGHT * samples);
  for (let y = 0, index = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      for (let sample = 0; sample < samples; sample++, index++) {
        if (actual[index] === at(x, y, sample)) continue;
        expect(actual[index], `(${x}, ${y}), sample ${sample}`).to.equal(at(x, y, sample));
      }
    }
  }
}

gpuTest('3840x2160 with 16 samples of colour and depth fits default limits', async ({ device }) => {
  expect(WIDTH * HEIGHT * SAMPLES * 4).to.be.above(device.limits.maxBufferSize);
  const raster = createRasterizer(device);
  const size = [WIDTH, HEIGHT];
  const color = raster.createAttachment({ size, format: 'rgba8unorm', sampleCount: SAMPLES });
  const depth = raster.createAttachment({ size, format: 'depth32float', sampleCount: SAMPLES });
  const resolveTarget = createTargetTexture(device, size, 'rgba8unorm');
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 1 });
  const module = raster.createShaderModule({ code });
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'rgba8unorm' }] },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less' },
    multisample: { count: SAMPLES },
  });
  const cleared = { depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
  const descriptor = {
    colorAttachments: [onto(color, { loadOp: 'clear', resolveTarget })],
    depthStencilAttachment: { view: depth, ...cleared },
    occlusionQuerySet,
  };
  submitPass(raster, descriptor, (pass) => {
    pass.setPipeline(pipeline);
    pass.beginOcclusionQuery(0);
    pass.draw(6);
    pass.endOcclusionQuery();
  });

  expect([...(await occlusionQuerySet.read())]).to.eql([BigInt(WIDTH * HEIGHT * SAMPLES)]);
  expectEach(await depth.read(), SAMPLES, (x, y, sample) => (isNear(x, y, sample) ? NEAR : FAR));
  expectEach(new Uint32Array((await color.read()).buffer), SAMPLES, (x, y, sample) =>
    texelOf(x, y, isNear(x, y, sample) ? 240 : 0),
  );
  expectEach(new Uint32Array((await readTexels(device, resolveTarget)).buffer), 1, (x, y) =>
    texelOf(x, y, (240 / SAMPLES) * nearSamples(x, y)),
  );
  expect(await raster.readErrors()).to.eql([]);
  for (const object of [color, depth, resolveTarget, raster]) object.destroy();
});
