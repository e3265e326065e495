// With `passes: 'extended'`: which side a pass takes, and what crosses between the two.
import { assert } from 'chai';
import { wrapDevice, type WrapOptions, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { colorPass, compute, drawTriangle, pipeline, read, record } from './program.js';
import { SIDE, submit, texture, TRIANGLE } from './program.js';
import { watchNative } from './watch-native.js';

const extended = (device: GPUDevice, more: WrapOptions = {}) =>
  wrapDevice(device, { passes: 'extended', ...more });

/** One of our members, which changes no triangle. A plain device ignores it. */
const sideOf = (isOnKernels: boolean) =>
  isOnKernels ? { primitive: { lineWidth: 2 } as GPUPrimitiveState } : {};

const FORMAT = 'depth24plus-stencil8';

function depthPass(depth: GPUTexture, loadOp: GPULoadOp) {
  const operations = { depthLoadOp: loadOp, depthStoreOp: 'store', depthClearValue: 1 } as const;
  const stencil =
    depth.format === FORMAT
      ? ({ stencilLoadOp: loadOp, stencilStoreOp: 'store', stencilClearValue: 0xa4 } as const)
      : {};
  return { depthStencilAttachment: { view: depth.createView(), ...operations, ...stencil } };
}

/** Four passes, each of which needs the colour, depth and stencil of those before. */
async function drawInTurns(device: GPUDevice, count: number, sides: readonly boolean[]) {
  const [color, depth] = [
    texture(device, { sampleCount: count }),
    texture(device, { format: FORMAT, sampleCount: count }),
  ];
  const resolved = texture(device);
  const face = { compare: 'not-equal', passOp: 'increment-wrap', depthFailOp: 'invert' } as const;
  const depthStencil = {
    format: FORMAT,
    depthWriteEnabled: true,
    depthCompare: 'less',
    stencilFront: face,
    stencilBack: face,
  } as const;
  const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 4 });
  const queries = device.createBuffer({
    size: 32,
    usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
  });
  const turn = (encoder: GPUCommandEncoder, index: number) => {
    const pass = encoder.beginRenderPass({
      ...colorPass(color, count > 1 ? { resolveTarget: resolved.createView() } : {}),
      ...depthPass(depth, index === 0 ? 'clear' : 'load'),
      occlusionQuerySet,
    });
    pass.setPipeline(
      pipeline(device, { depthStencil, multisample: { count }, ...sideOf(sides[index]!) }),
    );
    pass.beginOcclusionQuery(index);
    // The third lies behind the first, and so shows nothing.
    pass.draw(3, 1, 0, [1, 2, 3, 0][index]);
    pass.endOcclusionQuery();
    pass.end();
  };
  submit(device, (encoder) => [0, 1].forEach((index) => turn(encoder, index)));
  submit(device, (encoder) => turn(encoder, 2));
  submit(device, (encoder) => {
    turn(encoder, 3);
    encoder.resolveQuerySet(occlusionQuerySet, 0, 4, queries, 0);
  });
  const load = (type: string, scale: number) => `
    @group(0) @binding(0) var image: texture_${count > 1 ? 'multisampled_' : ''}2d<${type}>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
      for (var s = 0u; s < ${count}; s++) { out[4 * (id.y * ${SIDE} + id.x) + s] = round(${scale} * f32(textureLoad(image, id.xy, s).r)); }
    }`;
  return {
    color: await compute(device, load('f32', 255), color.createView()),
    depth: await compute(device, load('f32', 1000), depth.createView({ aspect: 'depth-only' })),
    stencil: await compute(device, load('u32', 1), depth.createView({ aspect: 'stencil-only' })),
    resolved: (await read(device, resolved)).map((level) => Math.round(level / 63.75)),
    queries: [...new BigUint64Array(await readBuffer(device, queries))].map((it) => it > 0n),
  };
}

for (const count of [1, 4]) {
  gpuTest(
    `colour, depth, stencil and queries cross between the sides at ${count}x`,
    async ({ device }) => {
      const expected = await drawInTurns(device, count, []);
      assert.deepEqual(expected.queries, [true, true, false, true]);
      assert.isAbove(new Set(expected.stencil).size, 3);
      for (const first of [false, true]) {
        const sides = [first, !first, first, !first];
        const passes = await watchNative(device, async () => {
          for (const [name, actual] of Object.entries(
            await drawInTurns(extended(device), count, sides),
          )) {
            const wanted = expected[name as keyof typeof expected];
            const at = wanted.findIndex((value, index) => value !== actual[index]);
            assert.equal(
              at,
              -1,
              `${name} has ${actual[at]} for ${wanted[at]}, with sides ${sides}`,
            );
          }
        });
        assert.lengthOf(
          passes.render.filter((label) => label === ''),
          2,
          'native passes',
        );
      }
    },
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

/** Off the grid, with a depth that varies, so that the two sides would round it differently. */
const SLANTED = TRIANGLE.replace(
  /vec4f\(corners.*, 1\)/,
  'vec4f(corners[i] * 0.9371, 0.11 + 0.2713 * f32(i), 1)',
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

const ORDERS: Record<
  string,
  { prePassOnKernels?: boolean; byCommand?: boolean; submitsApart?: boolean }
> = {
  'the pre-pass is on the kernels': { prePassOnKernels: true, submitsApart: true },
  'the pipeline of the later pass needs them': { submitsApart: true },
  'a command of the later pass needs them': { byCommand: true },
};

for (const [name, { prePassOnKernels = false, byCommand, submitsApart }] of Object.entries(
  ORDERS,
)) {
  gpuTest(`a pre-pass and a test for equal depth agree if ${name}`, async ({ device: native }) => {
    const draw = (device: GPUDevice) => {
      const format = 'depth32float';
      const [target, depth] = [texture(device), texture(device, { format })];
      const create = (depthCompare: GPUCompareFunction, isOnKernels: boolean) =>
        pipeline(
          device,
          {
            depthStencil: { format, depthCompare, depthWriteEnabled: depthCompare === 'less' },
            ...sideOf(isOnKernels),
          },
          { code: SLANTED },
        );
      const [first, second] = [
        create('less', prePassOnKernels),
        create('equal', !prePassOnKernels && !byCommand),
      ];
      const prePass = record(device, (it) =>
        drawTriangle(it, { ...colorPass(texture(device)), ...depthPass(depth, 'clear') }, first),
      );
      if (submitsApart) device.queue.submit([prePass]);
      const later = record(device, (encoder) => {
        const pass = encoder.beginRenderPass({
          ...colorPass(target),
          ...depthPass(depth, 'load'),
        }) as WrappedRenderPass;
        pass.setPipeline(second);
        if (byCommand) pass.setLineWidth(2);
        pass.draw(3);
        pass.end();
      });
      device.queue.submit(submitsApart ? [later] : [prePass, later]);
      return read(device, target);
    };
    const expected = await draw(wrapDevice(native));
    assert.isAbove(expected.filter(Boolean).length, 80);
    assert.deepEqual(await draw(extended(native)), expected);
  });
}
