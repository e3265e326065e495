import { assert, expect } from 'chai';
import { recordFrame } from 'fragops/inspect';
import { wrapDevice, type WrapOptions, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, read, submit } from '../drop-in/program.js';
import { boxBuffer, drawBoxes, rectangles, SIDE } from './rectangles.js';
import { submitPass, target, WHOLE, type Box } from './rectangles.js';

const { COPY_SRC, INDIRECT, STORAGE } = GPUBufferUsage;

const DEVICES: WrapOptions[] = [
  {},
  { passes: 'extended' },
  { strict: true },
  { passes: 'extended', strict: true },
];

const NEAR: Box = { box: [0, 0, 8, 8], depth: 0.25, red: 64 };
const FAR: Box = { box: [4, 4, 12, 8], depth: 0.75, red: -3 };
const PIXEL = { x: 5, y: 6 };

const counts = (primitives, culledPrimitives, fragments, shaded, samplesPassed) => ({
  primitives,
  culledPrimitives,
  fragments,
  fragmentShaderInvocations: shaded,
  samplesPassed,
});

const covers = ({ box: [left, top, right, bottom] }: Box, x: number, y: number) =>
  Number(x >= left && x < right && y >= top && y < bottom);

for (const options of DEVICES) {
  const on = `with the options ${JSON.stringify(options)}`;

  gpuTest(`a record has a pass's trace, overdraw, draws and targets, ${on}`, async (context) => {
    const device = wrapDevice(context.device, options);
    const { descriptor } = target(device, { label: 'main' });
    const draw = () =>
      submitPass(device, descriptor, (pass) => {
        drawBoxes(device, pass, rectangles(device), [NEAR, FAR]);
      });
    const { passes, skipped } = await recordFrame(device, draw, { ...PIXEL, thumbnailSize: 4 });
    expect(skipped).to.eql([]);
    expect(passes).to.have.length(1);
    const [{ trace, overdraw, draws, targets, ...pass }] = passes;
    expect(pass).to.deep.include({ label: 'main', width: SIDE, height: SIDE, canvas: null });
    expect(pass.pixel).to.eql({ ...PIXEL, layer: 0 });

    expect(trace.fragments.map((it) => [it.draw, it.removedBy, [...it.depth!]])).to.eql([
      [0, null, [0.25]],
      [1, 'depth-test', [0.75]],
    ]);
    const [, hidden] = trace.fragments;
    expect(hidden.inputs).to.eql([[5.5, 6.5], null, [-3]]);
    expect(hidden.outputs).to.eql([[-3 / 256, 2, -1, 1]]);
    expect([...hidden.before.colors[0]!]).to.eql([64, 255, 0, 255]);
    expect([...trace.fragments[0].before.depth!]).to.eql([1]);

    const expected = listOf(SIDE ** 2, (at) =>
      [NEAR, FAR].reduce((sum, it) => sum + covers(it, at % SIDE, Math.floor(at / SIDE)), 0),
    );
    expect(overdraw).to.eql(Uint32Array.from(expected));
    expect(draws.map((it) => it.statistics)).to.eql([
      counts(2, 0, 64, 64, 64),
      counts(2, 0, 32, 32, 16),
    ]);
    expect(draws[1].pipeline).to.equal('boxes');
    expect(draws[1].state.depth).to.eql({ compare: 'less', writeEnabled: true });

    const [color, depth] = targets;
    expect(color).to.deep.include({ label: 'colour', components: 'rgba', location: 0 });
    // The pixels 2, 6, 10 and 14 of each side, from before the discard.
    expect([...depth.thumbnail.data]).to.eql(
      [[0.25, 0.25, 1, 1], [0.25, 0.25, 0.75, 1], listOf(8, () => 1)].flat(),
    );
    expect(depth.patch).to.include({ x: 0, y: 0, width: 15, height: 15 });
    expect([...depth.patch.data.subarray(6 * 15 + 7, 6 * 15 + 13)]).to.eql([
      0.25, 0.75, 0.75, 0.75, 0.75, 1,
    ]);
  });

  gpuTest(
    `a record changes no pixel or query, and has side effects once, ${on}`,
    async (context) => {
      const device = wrapDevice(context.device, options);
      const pipeline = rectangles(device, { entryPoint: 'counting', samples: 4 });
      const run = async (through: (draw: () => void) => unknown) => {
        const { color, descriptor } = target(device, { samples: 4 });
        const runs = buffer(device, STORAGE | COPY_SRC, new Uint32Array(1));
        const entries = [{ binding: 0, resource: { buffer: runs } }];
        const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
        const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 1 });
        await through(() =>
          submitPass(device, { ...descriptor, occlusionQuerySet }, (pass) => {
            pass.setBindGroup(0, group);
            pass.beginOcclusionQuery(0);
            drawBoxes(device, pass, pipeline, [FAR, NEAR]);
            pass.endOcclusionQuery();
          }),
        );
        const passed = buffer(device, GPUBufferUsage.QUERY_RESOLVE | COPY_SRC, new Uint32Array(2));
        submit(device, (encoder) => encoder.resolveQuerySet(occlusionQuerySet, 0, 1, passed, 0));
        const first = async (it: GPUBuffer) => new Uint32Array(await readBuffer(device, it))[0];
        return [await read(device, color), await first(runs), (await first(passed)) > 0];
      };
      const usual = await run((draw) => draw());
      expect(await run((draw) => recordFrame(device, draw, PIXEL))).to.eql(usual);
      expect(await run((draw) => draw())).to.eql(usual);
      // A pixel on a diagonal has a fragment of each triangle.
      expect(usual[1]).to.be.within(96, 96 + 2 * 8 + 8);
    },
  );
}

gpuTest(
  'a record sees through bundles, instances, and indirect and multi-draws',
  async (context) => {
    const device = wrapDevice(context.device, { passes: 'extended', maxIndirectPrimitives: 64 });
    const boxes = [0.75, 0.5, 0.25].map((depth) => ({ ...NEAR, depth }));
    const [pipeline, instances] = [rectangles(device), boxBuffer(device, boxes)];
    const bundler = device.createRenderBundleEncoder({
      colorFormats: ['rgba8unorm'],
      depthStencilFormat: 'depth32float',
    });
    bundler.pushDebugGroup('bundle');
    drawBoxes(device, bundler, rectangles(device, { label: 'bundled' }), [
      { ...FAR, depth: 0.875 },
    ]);
    bundler.popDebugGroup();
    const bundle = bundler.finish();
    const records = buffer(device, INDIRECT, Uint32Array.of(6, 3, 0, 0, 6, 1, 0, 0));
    const draw = () =>
      submit(device, (encoder) => {
        encoder.pushDebugGroup('frame');
        const pass = encoder.beginRenderPass(target(device).descriptor) as WrappedRenderPass;
        pass.pushDebugGroup('pass');
        pass.executeBundles([bundle]);
        pass.popDebugGroup();
        pass.setPipeline(pipeline);
        pass.setVertexBuffer(0, instances);
        pass.draw(0);
        pass.draw(6, 2);
        pass.drawIndirect(records, 0);
        pass.multiDrawIndirect(records, 0, 2);
        pass.end();
        encoder.popDebugGroup();
      });
    const [{ draws, trace, overdraw }] = (await recordFrame(device, draw, PIXEL)).passes;
    expect(draws.map((it) => [it.pipeline, it.debugGroups, it.statistics])).to.eql([
      ['bundled', ['frame', 'pass', 'bundle'], counts(2, 0, 32, 32, 32)],
      ['boxes', ['frame'], counts(0, 0, 0, 0, 0)],
      ['boxes', ['frame'], counts(4, 0, 128, 128, 128)],
      ['boxes', ['frame'], counts(6, 0, 192, 192, 64)],
      ['boxes', ['frame'], counts(8, 0, 256, 256, 0)],
    ]);
    expect(trace.fragments.map(({ draw, instance }) => `${draw}.${instance}`).join(' ')).to.equal(
      '0.0 2.0 2.1 3.0 3.1 3.2 4.0 4.1 4.2 4.0',
    );
    expect(overdraw[PIXEL.y * SIDE + PIXEL.x]).to.equal(10);
  },
);

gpuTest('a record shows each sample of a multisampled pass', async (context) => {
  const device = wrapDevice(context.device, { sampleCount: 8 });
  const half = { box: [5, 0, 5.5, SIDE], depth: 0.5 };
  const draw = () =>
    submitPass(device, target(device, { samples: 4 }).descriptor, (pass) =>
      drawBoxes(device, pass, rectangles(device, { samples: 4 }), [half]),
    );
  const [{ trace, draws, targets }] = (await recordFrame(device, draw, { x: 5, y: 15 })).passes;
  const isLeft = draws[0].state.sampleLocations.map(([x]) => x < 0.5);
  expect(isLeft).to.eql([false, true, false, true, true, true, false, false]);
  expect(trace.fragments.map((it) => it.coverage)).to.eql([0b00111010]);
  const depths = isLeft.map((it) => (it ? 0.5 : 1));
  expect([...trace.fragments[0].after.depth!]).to.eql(depths);
  const { x, y, data } = targets[1].patch;
  expect([x, y]).to.eql([0, 1]);
  expect([...data.subarray(8 * (14 * 15 + 5), 8 * (14 * 15 + 6))]).to.eql(depths);
});

gpuTest(
  'a record names the triangles over the pixel that were culled or clipped',
  async (context) => {
    const device = wrapDevice(context.device);
    const boxes: Box[] = [
      { box: [SIDE, 0, 0, SIDE] },
      { box: WHOLE, depth: -0.5 },
      { box: WHOLE, depth: 2, farDepth: 0 },
      { box: [SIDE, 8, 0, SIDE] },
      { box: WHOLE, depth: NaN },
      { box: WHOLE, depth: 1 },
    ];
    const draw = () =>
      submitPass(device, target(device).descriptor, (pass) => {
        drawBoxes(device, pass, rectangles(device, { cullMode: 'back' }), boxes);
        pass.setViewport(0, 0, 4, 4, 0, 1);
        drawBoxes(device, pass, rectangles(device, { cullMode: 'back' }), [
          { box: [0, 0, 64, 64] },
        ]);
        pass.setViewport(0, 0, SIDE, SIDE, 0, 1);
        drawBoxes(device, pass, rectangles(device, { cullMode: 'front' }), [{ box: WHOLE }]);
      });
    const [{ culled, trace, draws }] = (await recordFrame(device, draw, PIXEL)).passes;
    expect(culled.truncated).to.equal(false);
    expect(culled.triangles.map((it) => [it.draw, it.primitive, it.reason, it.depth])).to.eql([
      [0, 1, 'back-facing', 0.5],
      [1, 0, 'near-plane', -0.5],
      [2, 0, 'far-plane', 2 - 5.5 / 8],
      [6, 0, 'outside-viewport', 0.5],
      [7, 0, 'front-facing', 0.5],
    ]);
    expect(culled.triangles[1].positions[1]).to.eql([-1, -1, -0.5, 1]);
    expect(trace.fragments.map((it) => it.draw)).to.eql([5]);
    expect(draws.map((it) => it.statistics.culledPrimitives)).to.eql([2, 2, 0, 2, 2, 0, 0, 2]);
  },
);

gpuTest(
  'a record takes 200 passes and 5,000 draws, and says where a trace ends',
  async (context) => {
    const device = wrapDevice(context.device);
    const [pipeline, { descriptor }] = [rectangles(device), target(device)];
    const dot = { box: [5, 6, 6, 7] };
    const sizes = listOf(200, (index) => (index === 0 ? 5000 - 199 : 1));
    const draw = () => {
      for (const size of sizes)
        submitPass(device, descriptor, (pass) =>
          drawBoxes(
            device,
            pass,
            pipeline,
            listOf(size, () => dot),
          ),
        );
    };
    const { passes } = await recordFrame(device, draw, PIXEL);
    expect(passes.map((it) => it.overdraw[6 * SIDE + 5])).to.eql(sizes);
    expect(passes.map((it) => it.trace.truncated)).to.eql(sizes.map((size) => size > 1));
    expect(passes[0].trace.fragments).to.have.length(device.rasterizer.limits.maxTraceFragments);
    for (const { draws } of passes) {
      draws.forEach(({ statistics }, index) =>
        assert.deepEqual(statistics, counts(2, 0, 1, 1, index === 0 ? 1 : 0)),
      );
    }
  },
);
