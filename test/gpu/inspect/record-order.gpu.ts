// A record's pixel in frames of several submissions, and what it leaves of the device.
import { expect } from 'chai';
import { recordFrame } from 'fragops/inspect';
import { wrapDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { prepareFrame } from '../../../src/inspect/record-prepare.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, pipeline, read, texture, TRIANGLE } from '../drop-in/program.js';
import { drawInTurns } from '../drop-in/two-sides.js';
import { watchNative } from '../drop-in/watch-native.js';
import { boxBuffer, boxData, drawBoxes, rectangles } from './rectangles.js';
import { submitPass, target, WHOLE } from './rectangles.js';

const SMALL = [8, 4];
const LARGE = [32, 32];

function drawInto(device: GPUDevice, size: number[], red = 1) {
  const { color, descriptor } = target(device, { size });
  submitPass(device, descriptor, (pass) =>
    drawBoxes(device, pass, rectangles(device), [{ box: WHOLE, red }]),
  );
  return color;
}

/** Where each pass says that it looked, and where its shader ran, in sixteenths. */
const placesOf = ({ passes }) =>
  passes.map(({ pixel, trace }) => [pixel.x, pixel.y, ...trace.fragments[0].inputs[0]]);

const rejectionOf = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('It resolved'),
    (error) => error,
  );

gpuTest('the pixel is of the last pass, which a later submission brings', async (context) => {
  const device = wrapDevice(context.device, { maxIndirectPrimitives: 2 });
  const boxes = boxBuffer(device, [{ box: WHOLE, red: 7 }]);
  const indirect = device.createBuffer({
    size: 16,
    usage: GPUBufferUsage.INDIRECT | GPUBufferUsage.COPY_DST,
  });
  const drawWith = (size: number[]) =>
    submitPass(device, target(device, { size }).descriptor, (pass) => {
      pass.setPipeline(rectangles(device));
      pass.setVertexBuffer(0, boxes);
      pass.drawIndirect(indirect, 0);
    });
  const record = await recordFrame(
    device,
    async () => {
      device.queue.writeBuffer(indirect, 0, Uint32Array.of(6, 1, 0, 0));
      drawWith(SMALL);
      await device.queue.onSubmittedWorkDone();
      const data = boxData([{ box: WHOLE, red: 9 }]);
      device.queue.writeBuffer(boxes, 0, data);
      data.fill(0);
      drawWith(LARGE);
      boxes.destroy();
    },
    { x: 21, y: 9 },
  );
  expect(placesOf(record)).to.eql([
    [5, 1, 11, 6],
    [21, 9, 10.75, 4.75],
  ]);
  expect(record.passes.map(({ trace }) => trace.fragments[0].inputs[2])).to.eql([[7], [9]]);
});

gpuTest('a frame may read its results back, and `size` then fixes the pixel', async (context) => {
  const device = wrapDevice(context.device);
  const draw = async () => {
    expect((await read(device, drawInto(device, SMALL, 128)))[0]).to.be.within(127, 128);
    drawInto(device, LARGE);
  };
  const ofSmall = await recordFrame(device, draw, { x: 5, y: 1, size: { width: 8, height: 4 } });
  expect(placesOf(ofSmall)).to.eql([
    [5, 1, 11, 6],
    [22, 12, 11.25, 6.25],
  ]);
  expect(placesOf(await recordFrame(device, draw, { x: 21, y: 2 }))).to.eql([
    [7, 2, 15, 10],
    [21, 2, 10.75, 1.25],
  ]);
});

gpuTest('a record has passes in the order they ran, and none that did not', async (context) => {
  const device = wrapDevice(context.device, { passes: 'extended' });
  const { color, descriptor } = target(device);
  const encode = (label: string, red: number) => {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({ ...descriptor, label });
    drawBoxes(device, pass, rectangles(device), [{ box: WHOLE, red }]);
    pass.end();
    return encoder.finish();
  };
  let late;
  const announced: string[] = [];
  const draw = () => {
    const [second, first] = [encode('second', 1), encode('first', 2)];
    late = encode('late', 256);
    device.queue.submit([first, second]);
  };
  const onPass = ({ label }) => announced.push(label);
  const { passes } = await recordFrame(device, draw, { x: 0, y: 0, onPass });
  expect(passes.map((it) => it.label)).to.eql(['first', 'second']);
  device.queue.submit([late]);
  expect((await read(device, color))[0]).to.equal(255);
  expect(announced).to.eql(['first', 'second']);
  expect((await recordFrame(device, () => {}, { x: 0, y: 0 })).passes).to.eql([]);
});

gpuTest("a pass's own trace keeps its pixel, and can still be read", async (context) => {
  const device = wrapDevice(context.device);
  let traced!: WrappedRenderPass;
  const draw = () =>
    submitPass(device, { ...target(device).descriptor, trace: { x: 2, y: 3 } }, (pass) => {
      traced = pass as WrappedRenderPass;
      drawBoxes(device, pass, rectangles(device), [{ box: WHOLE }]);
    });
  const record = await recordFrame(device, draw, { x: 9, y: 9 });
  expect(placesOf(record)).to.eql([[2, 3, 2.5, 3.5]]);
  expect(await traced.readTrace()).to.eql(record.passes[0].trace);
});

gpuTest('bad arguments are refused before anything is drawn', async (context) => {
  const device = wrapDevice(context.device);
  const draw = () => expect.fail('It drew');
  const size = { width: 4, height: 4 };
  for (const [given, message] of [
    [[context.device, draw, { x: 0, y: 0 }], /must be a wrapped one/],
    [[device, null, { x: 0, y: 0 }], /draw is null, but must be a function/],
    [[device, draw, undefined], /options is undefined/],
    [[device, draw, { x: -1, y: 0 }], /x is -1/],
    [[device, draw, { x: 0, y: 0.5 }], /y is 0.5/],
    [[device, draw, { x: 0, y: 4, size }], /\(0, 4\) lies outside size, which is 4x4/],
    [[device, draw, { x: 0, y: 0, layers: 1 }], /'layers'/],
    [[device, draw, { x: 0, y: 0, thumbnailSize: 0 }], /thumbnailSize is 0/],
  ] as const) {
    expect((await rejectionOf(recordFrame(...given))).message).to.match(message);
  }
  const nested = () => recordFrame(device, draw, { x: 0, y: 0 });
  const error = await rejectionOf(recordFrame(device, nested, { x: 0, y: 0 }));
  expect(error.message).to.match(/recording a frame already/);
});

gpuTest(
  'a pixel outside the pass, or a draw that throws, leaves the device as it was',
  async (context) => {
    const device = wrapDevice(context.device, { passes: 'extended' });
    const methods = () => [context.device.queue.submit, GPUBuffer.prototype.mapAsync];
    const [before, thrown] = [methods(), new Error('mine')];
    const drawn: GPUTexture[] = [];
    const draw = () => void drawn.push(drawInto(device, SMALL, 256));
    const outside = await rejectionOf(recordFrame(device, draw, { x: 8, y: 0 }));
    expect(outside.message).to.match(/\(8, 0\) lies outside the frame's last pass, which is 8x4/);
    const throws = () => {
      draw();
      throw thrown;
    };
    expect(await rejectionOf(recordFrame(device, throws, { x: 0, y: 0 }))).to.equal(thrown);
    expect(methods()).to.eql(before);
    for (const color of drawn) expect((await read(device, color))[0]).to.equal(255);
    expect((await recordFrame(device, draw, { x: 7, y: 3 })).passes).to.have.length(1);
  },
);

gpuTest('after a frame is prepared, its record compiles nothing', async ({ requestDevice }) => {
  const device = wrapDevice(await requestDevice(), { passes: 'extended' });
  const [boxes, { descriptor }] = [rectangles(device), target(device)];
  const draw = () =>
    submitPass(device, descriptor, (pass) => drawBoxes(device, pass, boxes, [{ box: WHOLE }]));
  const reports: { compiled: number; total: number }[] = [];
  const onProgress = (it) => reports.push(it);
  await prepareFrame(device, draw, { onProgress });
  const { total } = reports[0];
  expect(total).to.be.above(4);
  expect(reports.splice(0).map((it) => it.compiled)).to.eql([...Array(total + 1).keys()]);
  await recordFrame(device, draw, { x: 0, y: 0, onProgress });
  expect(reports).to.eql([]);

  const other = rectangles(device, { samples: 4 });
  const drawOther = () =>
    submitPass(device, target(device, { samples: 4 }).descriptor, (pass) =>
      drawBoxes(device, pass, other, [{ box: WHOLE }]),
    );
  await recordFrame(device, drawOther, { x: 0, y: 0, onProgress });
  expect(reports[0].compiled).to.equal(0);
  expect(reports.at(-1)!.compiled).to.equal(reports[0].total);
});

gpuTest('a pass that the kernels refuse still runs natively, and is listed', async (context) => {
  const device = wrapDevice(context.device, { passes: 'extended' });
  const bindings = [...Array(device.limits.maxStorageBuffersPerShaderStage).keys()];
  const code = /* wgsl */ `
    ${bindings.map((at) => `@group(0) @binding(${at}) var<storage> b${at}: f32;`).join('\n')}
    ${TRIANGLE.replace('f32(in.n & 1)', bindings.map((at) => `b${at}`).join(' + '))}`;
  const greedy = pipeline(device, {}, { code });
  const resource = { buffer: buffer(device, GPUBufferUsage.STORAGE, Float32Array.of(1)) };
  const entries = bindings.map((binding) => ({ binding, resource }));
  const color = texture(device);
  const draw = () =>
    submitPass(device, { ...colorPass(color), label: 'greedy' }, (pass) => {
      pass.setPipeline(greedy);
      pass.setBindGroup(
        0,
        device.createBindGroup({ layout: greedy.getBindGroupLayout(0), entries }),
      );
      pass.draw(3);
    });
  const { passes, skipped } = await recordFrame(device, draw, { x: 0, y: 0 });
  expect(passes).to.eql([]);
  expect(skipped.map((it) => it.label)).to.eql(['greedy']);
  expect(skipped[0].reason).to.match(/storage buffers/);
  expect((await read(device, color))[256 * 6 + 4 * 6]).to.equal(255);
});

gpuTest(
  'passes that load earlier ones give what they do natively, and go back there',
  async (context) => {
    const device = wrapDevice(context.device, { passes: 'extended' });
    const expected = await drawInTurns(context.device, 4, []);
    const draw = async () => expect(await drawInTurns(device, 4, [])).to.eql(expected);
    const { passes } = await recordFrame(device, draw, { x: 6, y: 6 });
    expect(passes.map(({ draws }) => draws[0].statistics.samplesPassed > 0)).to.eql(
      expected.queries,
    );

    const [boxes, { descriptor }] = [rectangles(device), target(device, { label: 'mine' })];
    const drawAgain = () =>
      submitPass(device, descriptor, (pass) => drawBoxes(device, pass, boxes, [{ box: WHOLE }]));
    await recordFrame(device, drawAgain, { x: 0, y: 0 });
    drawAgain();
    const { render, compute } = await watchNative(context.device, async () => drawAgain());
    expect([render, compute]).to.eql([['mine'], []]);
  },
);
