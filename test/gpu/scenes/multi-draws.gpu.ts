import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type RenderPass } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { bufferOf } from '../../support/recording.js';
import type { Size } from '../../support/scene.js';
import { triangles } from '../../support/shapes.js';
import { countDispatches } from '../../support/watch-device.js';
import { writtenOnGpu } from './compute-pass.js';
import { drawProgram, type Picture } from './draw-program.js';
import { scatteredCorners } from './plane-geometry.js';
import { expectPrimitives, primitiveProbe } from './primitive-probe.js';
import { SUM_OF_RED, VARYINGS, type Program } from './program.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [32, 32];
const CORNERS = scatteredCorners(12, 32);
const vertices = triangles(SIZE, CORNERS);
const MOST = 2 ** 32 - 1;

const LIST = primitiveProbe({ topology: 'triangle-list' });
const STRIP = primitiveProbe({ topology: 'triangle-strip', stripIndexFormat: 'uint16' });

/** Records every one of the records, with the command that suits their length. */
const multiDraw = (device: GPUDevice, records: number[][]) => (pass: RenderPass) => {
  const command = records[0]!.length === 4 ? 'multiDrawIndirect' : 'multiDrawIndexedIndirect';
  pass[command](bufferOf(device, Uint32Array.from(records.flat())), 0, records.length);
};

gpuTest('a multi-draw takes a count and records that the GPU wrote', async ({ device }) => {
  const records = [
    [6, 2, 6, 3],
    [3, 2, 1, 3],
    [3, 2, 0, 3],
  ];
  const { buffer, before } = writtenOnGpu(device, [99, 2, 99, ...records.flat()]);
  const { color } = await drawProgram(device, LIST, {
    size: SIZE,
    vertices,
    before,
    draw: (pass) => pass.multiDrawIndirect(buffer, 12, 3, buffer, 4),
  });
  const primitives = [
    [6, 7, 8],
    [9, 10, 11],
    [1, 2, 3],
  ];
  expectPrimitives(color, SIZE, CORNERS, { primitives, numbers: [0, 1, 0], instances: [3, 4] });
});

gpuTest('each indexed record starts a strip, and may restart it', async ({ device }) => {
  // The second record starts at an odd place of the first's strip, and is even all the same.
  const records = [
    [8, 1, 1, -10, 0],
    [0, 1, 0, 0, 0],
    [4, 1, 6, -8, 0],
  ];
  const { color } = await drawProgram(device, STRIP, {
    size: SIZE,
    vertices,
    indices: Uint16Array.of(21, 10, 11, 12, 0xffff, 13, 14, 15, 16, 17),
    draw: multiDraw(device, records),
  });
  const primitives = [
    [0, 1, 2],
    [3, 4, 5],
    [4, 6, 5],
    [6, 7, 8],
    [7, 9, 8],
  ];
  expectPrimitives(color, SIZE, CORNERS, { primitives, numbers: [0, 1, 2, 0, 1] });
});

gpuTest(
  'the stipple runs along each record, and starts again with the next',
  async ({ device }) => {
    const size: Size = [16, 1];
    const lineStipple = { factor: 1, pattern: 0b10011 };
    const { color } = await drawProgram(
      device,
      { primitive: { topology: 'line-strip', lineStipple }, fragment: SUM_OF_RED },
      {
        size,
        vertices: triangles(
          size,
          [0, 3, 7, 9, 16].map((x) => [x, 0.5]),
        ),
        draw: multiDraw(device, [
          [3, 1, 0, 0],
          [3, 1, 2, 0],
        ]),
      },
    );
    expect(color.join('')).to.equal('1100100' + '110010000');
  },
);

/** Dot i covers pixel i. */
const DOTS = listOf(500, (i) => aroundSample(SIZE, { x: i % 32, y: i >> 5 })).flat();

/** Doubles a pixel and adds the instance's lowest bit, so the pixel spells what was drawn, in order. */
const SPELLING: Program = {
  fragment: {
    targets: [{ format: 'r32float', blend: { color: { dstFactor: 'src-alpha' }, alpha: {} } }],
    code: /* wgsl */ `
      @fragment fn main(${VARYINGS.vertexAndInstance}) -> @location(0) vec4f {
        return vec4f(f32(vertex_and_instance.y % 2), 0, 0, 2);
      }`,
  },
};

/** The bits of the first pixel. A direct draw of a 1 comes before and after. */
async function spell(device: GPUDevice, draw: Picture['draw'], picture: Partial<Picture> = {}) {
  const { color } = await drawProgram(device, SPELLING, {
    size: SIZE,
    vertices: DOTS,
    indices: Uint16Array.of(0, 1, 2, 3, 4, 5),
    draw(pass) {
      pass.draw(3, 1, 0, 1);
      draw!(pass);
      pass.draw(3, 1, 0, 1);
    },
    ...picture,
  });
  return color[0]!.toString(2).slice(1, -1);
}

gpuTest('records keep their order, with their instances in turn', async ({ device }) => {
  const records = [
    [3, 3, 0, 0],
    [3, 0, 0, 1],
    [3, 1, 0, 4],
    [2, 5, 0, 0],
    [6, 4, 0, 7],
  ];
  expect(await spell(device, multiDraw(device, records))).to.equal('010' + '0' + '1010');
});

gpuTest('the count is cut to maxDrawCount', async ({ device }) => {
  const buffer = bufferOf(device, Uint32Array.from([1, 0, 0, 1].flatMap((bit) => [3, 1, 0, bit])));
  for (const [count, maxDrawCount, bits] of [
    [0, 3, ''],
    [2, 3, '10'],
    [3, 3, '100'],
    [4, 3, '100'],
    [MOST, 3, '100'],
    [2 ** 28, 4, '1001'],
    [4, 0, ''],
  ] as const) {
    // The count lies past a binding's alignment.
    const counts = bufferOf(device, Uint32Array.of(...listOf(65, () => 1), count));
    const spelt = await spell(device, (pass) =>
      pass.multiDrawIndirect(buffer, 0, maxDrawCount, counts, 4 * 65),
    );
    expect(spelt, `${count} of ${maxDrawCount}`).to.equal(bits);
  }
});

gpuTest('a wrong record draws nothing and is reported, and the others draw', async ({ device }) => {
  for (const [code, wrong] of [
    ['indirect-draw-out-of-range', [6, 1, 1, 0, 0]],
    ['indirect-draw-out-of-range', [3, 1, MOST, 0, 0]],
    ['indirect-draw-too-large', [3, 2 ** 22 + 1, 0, 0, 0]],
    ['indirect-draw-too-large', [6, 2 ** 31, 0, 0, 0]],
  ] as const) {
    const draw = multiDraw(device, [[3, 1, 0, 0, 0], [...wrong], [3, 2, 0, 0, 1]]);
    expect(await spell(device, draw, { errors: [code] }), `${wrong}`).to.equal('010');
  }
});

gpuTest('a wrong record beyond the count is no error', async ({ device }) => {
  const buffer = bufferOf(device, Uint32Array.of(3, 1, 0, 0, 0, MOST, MOST, MOST, 0, 0));
  const draw = (pass: RenderPass) => pass.multiDrawIndexedIndirect(buffer, 0, 2, buffer, 4);
  expect(await spell(device, draw)).to.equal('0');
});

gpuTest('maxIndirectPrimitives holds for each record', async ({ device }) => {
  const raster = createRasterizer(device, { maxIndirectPrimitives: 5 });
  const draw = multiDraw(device, [
    [3, 2, 0, 0],
    [3, 6, 0, 0],
    [3, 3, 0, 1],
  ]);
  expect(await spell(device, draw, { raster, errors: ['indirect-draw-too-large'] })).to.equal(
    '01101',
  );
  raster.destroy();
});

gpuTest(
  '10,000 records arrive in order, for the dispatches of one indirect draw',
  async ({ device }) => {
    // Twenty records reach each dot, and spell this number.
    const numberAt = (pixel: number) => (pixel * 2099) % 2 ** 20;
    const records = listOf(10_000, (index) => {
      const [pixel, layer] = [index % 500, Math.floor(index / 500)];
      return [3, 1, 3 * pixel, numberAt(pixel) >> (19 - layer)];
    });
    const draw = (commands: Picture['draw']) =>
      drawProgram(device, SPELLING, { size: SIZE, vertices: DOTS, draw: commands });

    const ofMany = await countDispatches(device, async () => {
      const { color } = await draw(multiDraw(device, records));
      expectImage(color, SIZE, (x, y) => (32 * y + x < 500 ? numberAt(32 * y + x) : 0));
    });
    const one = bufferOf(device, Uint32Array.from(records[0]!));
    const ofOne = await countDispatches(device, () => draw((pass) => pass.drawIndirect(one, 0)));
    expect(ofMany).to.equal(ofOne);
  },
);

gpuTest(
  "a multi-draw is one draw in a trace, and for the pass's maxDrawCount",
  async ({ device }) => {
    const drawThree = multiDraw(
      device,
      listOf(3, () => [3, 1, 0, 0]),
    );
    const { trace } = await drawProgram(device, SPELLING, {
      size: SIZE,
      vertices: DOTS,
      pass: { trace: { x: 0, y: 0 }, maxDrawCount: 3 },
      draw(pass) {
        pass.multiDrawIndirect(bufferOf(device, 16), 0, 0);
        drawThree(pass);
        pass.draw(3);
        expect(() => drawThree(pass)).to.throw(RasterValidationError, 'maxDrawCount');
      },
    });
    expect(trace!.fragments.map(({ draw }) => draw)).to.eql([1, 1, 1, 2]);
  },
);
