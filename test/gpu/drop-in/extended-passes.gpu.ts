// With `passes: 'extended'`: which side a pass takes, and what crosses between the two.
import { assert } from 'chai';
import type { WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, colorPass, drawTriangle, fill, pipeline, read, record } from './program.js';
import { SIDE, submit, texture, TRIANGLE } from './program.js';
import { depthPass, drawInTurns, expectTurnsToCross, extended } from './two-sides.js';
import { sideOf, SLANTED } from './two-sides.js';
import { watchNative } from './watch-native.js';

for (const count of [1, 4]) {
  gpuTest(`colour, depth, stencil and queries cross between the sides at ${count}x`, ({ device }) =>
    expectTurnsToCross(device, count),
  );
}

gpuTest(
  'a program that uses no extension compiles no kernel and allocates no attachment',
  async (context) => {
    const native = await context.requestDevice();
    const [device, strict] = [extended(native), extended(native, { strict: true })];
    const made: string[] = [];
    for (const name of [
      'createComputePipeline',
      'createComputePipelineAsync',
      'createBuffer',
    ] as const) {
      const create = native[name].bind(native) as (descriptor: GPUObjectDescriptorBase) => never;
      native[name] = (descriptor: GPUObjectDescriptorBase) => (
        made.push(descriptor.label ?? ''),
        create(descriptor)
      );
    }
    device.rasterizer.createAttachment = () => assert.fail('an attachment');
    for (const count of [1, 4]) await drawInTurns(device, count, []);
    await drawInTurns(strict, 4, []);
    assert.deepEqual(
      made.filter((label) => label.includes('fragops')),
      [],
    );
  },
);

type Need = {
  pipeline?: object;
  code?: string;
  pass?: object;
  command?: (pass: WrappedRenderPass) => void;
};

const NEEDS: Record<string, Need> = {
  'a member of the pipeline': { pipeline: { multisample: { minSampleShading: 1 } } },
  'a topology': { pipeline: { primitive: { topology: 'triangle-fan' } } },
  'a built-in value': {
    code: TRIANGLE.replace('in: Varyings', '$&, @builtin(fragment_size) it: vec2u'),
  },
  'a function': {
    code: TRIANGLE.replace('return vec4f(f32', 'if in.n > 9 { terminateInvocation(); } $&'),
  },
  'a member of the pass': { pass: { renderArea: { x: 0, y: 0, width: SIDE, height: SIDE } } },
  'a command after a draw': { command: (pass) => pass.setLineWidth(2) },
  'a viewport of negative height': {
    command: (pass) => pass.setViewport(0, SIDE, SIDE, -SIDE, 0, 1),
  },
};

gpuTest(
  'each kind of extension takes its pass to the kernels, and no other pass',
  async ({ device: native }) => {
    const draw = async (
      device: GPUDevice,
      { pipeline: more, code, pass: members, command }: Need,
    ) => {
      const target = texture(device);
      submit(device, (encoder) => {
        const pass = encoder.beginRenderPass({ label: 'first', ...colorPass(target), ...members });
        pass.setPipeline(pipeline(device, more, { code }));
        pass.draw(3);
        command?.(pass as WrappedRenderPass);
        pass.end();
        drawTriangle(encoder, { label: 'second', ...colorPass(target) }, pipeline(device), 1);
      });
      return read(device, target);
    };
    const expected = await draw(native, {});
    for (const [name, need] of Object.entries(NEEDS)) {
      const { render } = await watchNative(native, async () =>
        assert.deepEqual(await draw(extended(native), need), expected, name),
      );
      assert.deepEqual(
        render.filter((it) => !it.startsWith('fragops')),
        ['second'],
        name,
      );
    }
  },
);

gpuTest(
  'with a sampleCount, only multisampled passes run on the kernels',
  async ({ device: native }) => {
    const device = extended(native, { sampleCount: 16 });
    const resolveTarget = texture(device);
    const { render } = await watchNative(native, async () =>
      submit(device, (encoder) => {
        const samples = colorPass(texture(device, { sampleCount: 4 }), { resolveTarget });
        drawTriangle(
          encoder,
          { label: 'multisampled', ...samples },
          pipeline(device, { multisample: { count: 4 } }),
        );
        drawTriangle(encoder, { label: 'single', ...colorPass(texture(device)) }, pipeline(device));
      }),
    );
    assert.deepEqual(
      render.filter((it) => !it.startsWith('fragops')),
      ['single'],
    );
    assert.isAbove(new Set(await read(device, resolveTarget)).size, 5, 'levels of coverage');
  },
);

gpuTest(
  'native depth keeps every bit through a pass of the kernels',
  async ({ device: native }) => {
    const draw = async (device: GPUDevice, format: GPUTextureFormat, count: number) => {
      const depth = texture(device, { format, sampleCount: count });
      const resolved = texture(device);
      submit(device, (encoder) => {
        for (const depthCompare of ['less', 'never', 'equal'] as const) {
          const depthStencil = { format, depthCompare, depthWriteEnabled: depthCompare === 'less' };
          const state = {
            depthStencil,
            multisample: { count },
            ...sideOf(depthCompare === 'never'),
          };
          const color =
            count > 1
              ? colorPass(texture(device, { sampleCount: count }), {
                  resolveTarget: resolved.createView(),
                })
              : colorPass(resolved, { loadOp: 'clear' });
          const loadOp = depthCompare === 'less' ? 'clear' : 'load';
          drawTriangle(
            encoder,
            { ...color, ...depthPass(depth, loadOp) },
            pipeline(device, state, { code: SLANTED }),
          );
        }
      });
      return read(device, resolved);
    };
    for (const format of ['depth32float', 'depth16unorm', 'depth24plus'] as const) {
      for (const count of [1, 4]) {
        const expected = await draw(native, format, count);
        assert.isAbove(expected.filter(Boolean).length, 80);
        assert.deepEqual(
          await draw(extended(native), format, count),
          expected,
          `${format} ${count}x`,
        );
      }
    }
  },
);

gpuTest('a location that is no varying keeps its pass native', async ({ device: native }) => {
  const device = extended(native);
  const { render } = await watchNative(native, async () => {
    const drawn = pipeline(
      device,
      {},
      { code: `${TRIANGLE} struct Unused { @location(31) a: f32 }` },
    );
    submit(device, (it) =>
      drawTriangle(it, { label: 'mine', ...colorPass(texture(device)) }, drawn),
    );
  });
  assert.deepEqual(render, ['mine']);
});

gpuTest(
  'a query is resolved from its side by an encoder that was recorded first',
  async (context) => {
    const device = extended(context.device);
    const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 1 });
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const results = buffer(device, usage, new Uint32Array(2));
    const target = texture(device);
    // Deno mistracks a discard only if the texture had contents.
    fill(device, target);
    const later = record(device, (encoder) => {
      drawTriangle(encoder, colorPass(target, { storeOp: 'discard' }), pipeline(device));
      encoder.resolveQuerySet(occlusionQuerySet, 0, 1, results, 0);
      drawTriangle(encoder, colorPass(target), pipeline(device));
    });
    const earlier = record(device, (encoder) => {
      const pass = encoder.beginRenderPass({ ...colorPass(texture(device)), occlusionQuerySet });
      pass.setPipeline(pipeline(device, sideOf(true)));
      pass.beginOcclusionQuery(0);
      pass.draw(3);
      pass.endOcclusionQuery();
      pass.end();
    });
    device.queue.submit([earlier, later]);
    const [count] = new Uint32Array(await readBuffer(device, results));
    assert.isAbove(count!, 0);
    // Two channels of each covered pixel are full.
    assert.lengthOf((await read(device, target)).filter(Boolean), 2 * count!);
  },
);
