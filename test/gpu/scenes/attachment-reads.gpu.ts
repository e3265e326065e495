import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { aroundSample } from './shapes.js';

gpuTest('overlapping patches each increment colour, depth and stencil', async ({ device }) => {
  const code = /* wgsl */ `
    struct Output {
      @location(0) color: u32,
      @builtin(frag_depth) depth: f32,
      @builtin(stencil_ref) stencil: u32,
    }
    @fragment fn main(@builtin(sample_index) sample: u32) -> Output {
      return Output(
        colorAttachmentRead(0, sample).r + 1 + sample,
        depthAttachmentRead(sample) + 0.125,
        stencilAttachmentRead(sample) + 3,
      );
    }`;
  const size: Size = [12, 12];
  const patches = listOf(5, (patch) => rectangle(patch, 2 * patch, 7, 6));
  const face = stencilFace({ passOp: 'replace' });
  const { color, depth, stencil } = await drawPass(device, {
    size,
    colors: [{ format: 'r32uint', sampleCount: 4 }],
    depthStencil: { format: 'depth32float-stencil8', sampleCount: 4 },
    draws: [
      {
        vertices: patches.flatMap((patch) => quad(size, patch)),
        fragment: { code },
        state: {
          depthTest: { compare: 'always', write: true },
          stencilTest: { front: face, back: face },
        },
      },
    ],
  });
  const layers = (x: number, y: number) => patches.filter((patch) => isInside(patch, x, y)).length;
  expectImage(color, size, (x, y, sample) => layers(x, y) * (1 + sample), { samples: 4 });
  expectImage(depth, size, (x, y) => layers(x, y) / 8, { samples: 4 });
  expectImage(stencil, size, (x, y) => layers(x, y) * 3, { samples: 4 });
});

gpuTest('an invocation for a whole pixel reads samples it does not cover', async ({ device }) => {
  const code = /* wgsl */ `
    @fragment fn main() -> @location(0) u32 {
      var total = 0u;
      for (var sample = 0u; sample < 4; sample++) { total += colorAttachmentRead(0, sample).r; }
      return total;
    }`;
  const size: Size = [1, 1];
  const contents = { color: Uint32Array.of(1, 20, 300, 4000) };
  const vertices = aroundSample(size, { x: 0, y: 0, sample: 2, samples: 4 });
  const { color } = await drawPass(device, {
    size,
    colors: [{ format: 'r32uint', sampleCount: 4, contents }],
    draws: [{ vertices, fragment: { code } }],
  });
  expect(color).to.eql([1, 20, 4321, 4000]);
});

gpuTest('a helper reads the depth of its own pixel', async ({ device }) => {
  const code = /* wgsl */ `
    @fragment fn main() -> @location(0) vec2f {
      let depth = depthAttachmentRead(0);
      return vec2f(dpdxFine(depth), dpdyFine(depth));
    }`;
  const size: Size = [2, 2];
  const contents = { depth: Float32Array.of(0.125, 0.25, 0.875, 1) };
  const { color } = await drawPass(device, {
    size,
    colors: [{ format: 'rg32float' }],
    depthStencil: { format: 'depth32float', contents },
    draws: [{ vertices: aroundSample(size, { x: 0, y: 0 }), fragment: { code } }],
  });
  expect(color).to.eql([0.125, 0.75, 0, 0, 0, 0, 0, 0]);
});

gpuTest('a colour read gives linear red, green, blue and alpha', async ({ device }) => {
  const code = /* wgsl */ `
    @fragment fn main() -> @location(1) vec4f { return colorAttachmentRead(0, 0); }`;
  const { colors } = await drawPass(device, {
    size: [1, 1],
    colors: [
      { format: 'bgra8unorm-srgb', contents: { color: Uint8Array.of(255, 0, 188, 51) } },
      { format: 'rgba32float' },
    ],
    draws: [{ vertices: fullCover(), fragment: { code } }],
  });
  // ((188 / 255 + 0.055) / 1.055) ^ 2.4 = 0.50289
  expectImage(colors[1]!, [1, 1], () => [0.50289, 0, 1, 0.2], { tolerance: 1e-4 });
  expect(colors[0]).to.eql([255, 0, 188, 51]);
});
