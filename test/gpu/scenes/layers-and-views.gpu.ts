import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf, rectangle } from '../../support/expect-image.js';
import { summing, VARYINGS, WRITES_DEPTH, type Program } from './program.js';

const SIZE: Size = [11, 9];
const PIXELS = 99;

/** As `expectImage`, over layers of `SIZE`. */
const expectLayers = (actual: number[], layers: number, at: (layer: number, x: number) => number) =>
  expectImage(actual, [SIZE[0], SIZE[1] * layers], (x, row) => at(Math.floor(row / SIZE[1]), x));

const LAYERED: Program = {
  vertexOutputs: ['layer'],
  depthStencil: { ...WRITES_DEPTH, depthCompare: 'less' },
  fragment: {
    targets: [summing('r32float')],
    code: /* wgsl */ `
      @fragment fn main(@builtin(layer) layer: u32, ${VARYINGS.color}) -> @location(0) f32 {
        return color.r + 100 * f32(layer);
      }`,
  },
};

/** Only the provoking vertex names the layer. */
const coverOf = (layer: number, red: number, depth = 0.5) =>
  fullCover({ color: [red, 0, 0, 0], depth }).map((it, corner) => ({
    ...it,
    layer: corner === 0 ? layer : 1,
  }));

gpuTest('a primitive goes to its layer, and meets the depth there', async ({ device }) => {
  const { color, depth, count, trace } = await drawProgram(device, LAYERED, {
    size: SIZE,
    layers: 4,
    vertices: [coverOf(3, 1, 0.25), coverOf(0, 2), coverOf(3, 4), coverOf(2, 8, 0.75)].flat(),
    pass: { trace: { x: 10, y: 8, layer: 3 } },
  });
  expectLayers(color, 4, (layer) => [2, 0, 208, 301][layer]!);
  expectLayers(depth, 4, (layer) => [0.5, 1, 0.75, 0.25][layer]!);
  expect(count).to.equal(3 * PIXELS);
  expect(trace!.fragments.map((it) => [it.primitive, it.removedBy])).to.eql([
    [0, null],
    [2, 'depth-test'],
  ]);
});

gpuTest('a primitive whose layer is out of range is dropped', async ({ device }) => {
  const vertices = [coverOf(2, 1), coverOf(2 ** 31, 2), coverOf(1, 4)].flat();
  const { color } = await drawProgram(device, LAYERED, { size: SIZE, layers: 2, vertices });
  expectLayers(color, 2, (layer) => [0, 104][layer]!);
});

/** View v moves everything v pixels to the right. */
const MULTIVIEW: Program = {
  vertexCode: /* wgsl */ `
    @vertex fn main(
      @builtin(view_index) view: u32, @location(0) position: vec4f,
    ) -> @builtin(position) vec4f {
      return position + vec4f(f32(view) * 2 / ${SIZE[0]}, 0, 0, 0);
    }`,
  depthStencil: WRITES_DEPTH,
  fragment: {
    targets: [summing('r32float')],
    code: /* wgsl */ `
      @fragment fn main(@builtin(view_index) view: u32) -> @location(0) f32 {
        return 10 + f32(view);
      }`,
  },
};

const WHOLE = quad(SIZE, rectangle(0, 0, ...SIZE));

gpuTest('draws, clears and resolves repeat for the views of the mask', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const resolveTarget = raster.createAttachment({ size: [...SIZE, 6], format: 'r32float' });
  resolveTarget.write(new Float32Array(6 * PIXELS).fill(-2));
  const { color, depth, counts } = await drawProgram(device, MULTIVIEW, {
    size: SIZE,
    layers: 6,
    vertices: WHOLE,
    contents: { colors: [new Float32Array(6 * PIXELS).fill(-1)] },
    color: { loadOp: 'clear', clearValue: [100, 0, 0, 0], resolveTarget },
    pass: { viewMask: 0b011010 },
  });
  const byView =
    (other: number, cleared: number, drawn: (view: number) => number) =>
    (layer: number, x: number) => {
      if (![1, 3, 4].includes(layer)) return other;
      return x < layer ? cleared : drawn(layer);
    };
  expectLayers(
    color,
    6,
    byView(-1, 100, (view) => 110 + view),
  );
  expectLayers(
    [...(await resolveTarget.read())],
    6,
    byView(-2, 100, (view) => 110 + view),
  );
  expectLayers(
    depth,
    6,
    byView(0, 1, () => 0.5),
  );
  expect(counts, 'a slot for each view').to.eql([10 * 9, 8 * 9, 7 * 9, 0, 0, 0, 0, 0]);
});

gpuTest('queries of several views lie side by side', async ({ device }) => {
  const { counts } = await drawProgram(device, MULTIVIEW, {
    size: SIZE,
    layers: 3,
    vertices: WHOLE,
    pass: { viewMask: 0b101 },
    draw(pass) {
      pass.draw(6);
      pass.endOcclusionQuery();
      pass.beginOcclusionQuery(6);
      pass.draw(6, 2);
    },
  });
  expect(counts).to.eql([99, 81, 0, 0, 0, 0, 198, 162]);
});

gpuTest('the last of 32 views is drawn', async ({ device }) => {
  const { color } = await drawProgram(device, MULTIVIEW, {
    size: SIZE,
    layers: 32,
    vertices: quad(SIZE, rectangle(-31, 0, 4, 9)),
    pass: { viewMask: 2 ** 31 },
  });
  expectLayers(color, 32, (layer, x) => (layer === 31 && x < 4 ? 41 : 0));
});

gpuTest('without a mask, view_index is 0 and only layer 0 is drawn', async ({ device }) => {
  const { color } = await drawProgram(device, MULTIVIEW, { size: SIZE, layers: 2 });
  expect(color).to.eql(listOf(2 * PIXELS, (index) => (index < PIXELS ? 10 : 0)));
});
