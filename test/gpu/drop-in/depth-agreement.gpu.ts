// A depth pre-pass and a later pass of the same surfaces, of which only one needs the kernels.
import { assert } from 'chai';
import { wrapDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, colorPass, drawTriangle, groupOf, pipeline, read, record } from './program.js';
import { SIDE, submit, texture } from './program.js';
import { depthPass, extended, sideOf, SLANTED } from './two-sides.js';
import { watchNative } from './watch-native.js';

const { UNIFORM, STORAGE, COPY_DST, COPY_SRC, QUERY_RESOLVE } = GPUBufferUsage;

const code = `@group(0) @binding(0) var<uniform> scale: f32; ${SLANTED.replace('0.9371', 'scale')}`;
const SCALES = [0.9371, -0.8113];

type Side = 'native' | 'pipeline' | 'command';
interface PassOptions {
  side?: Side;
  compare?: GPUCompareFunction;
  more?: Partial<GPURenderPassDescriptor>;
}

/** Each pipeline is made as its pass is recorded, so nothing shows sooner that the kernels are needed. */
class Scene {
  readonly picture: GPUTexture;
  readonly scale: GPUBuffer;
  readonly #samples: GPUTexture;
  depth: GPUTexture;

  constructor(
    readonly device: GPUDevice,
    readonly format: GPUTextureFormat,
    readonly count: number,
  ) {
    this.picture = texture(device);
    this.#samples = count > 1 ? texture(device, { sampleCount: count }) : this.picture;
    this.depth = texture(device, { format, sampleCount: count });
    this.scale = device.createBuffer({ size: 4, usage: UNIFORM | COPY_DST });
    this.setScale(SCALES[0]!);
  }

  setScale(scale: number) {
    this.device.queue.writeBuffer(this.scale, 0, Float32Array.of(scale));
  }

  prePass(encoder: GPUCommandEncoder, loadOp: GPULoadOp = 'clear', options: PassOptions = {}) {
    const descriptor = { colorAttachments: [], ...depthPass(this.depth, loadOp) };
    this.#draw(encoder, descriptor, { side: 'native', compare: 'less', ...options });
  }

  colorPass(encoder: GPUCommandEncoder, options: PassOptions = {}) {
    const resolve = this.count > 1 ? { resolveTarget: this.picture.createView() } : {};
    const descriptor = { ...colorPass(this.#samples, resolve), ...depthPass(this.depth, 'load') };
    this.#draw(encoder, descriptor, { side: 'pipeline', compare: 'equal', ...options });
  }

  #draw(encoder: GPUCommandEncoder, descriptor: GPURenderPassDescriptor, options: PassOptions) {
    const { device, format, count } = this;
    const { side, compare: depthCompare, more } = options;
    const isPrePass = depthCompare === 'less';
    // The picture shows it if a pre-pass counts twice in the stencil.
    const face = isPrePass
      ? ({ passOp: 'increment-wrap' } as const)
      : ({ compare: 'equal' } as const);
    const stencil = format.includes('stencil') ? { stencilFront: face, stencilBack: face } : {};
    const state = {
      depthStencil: { format, depthCompare, depthWriteEnabled: isPrePass, ...stencil },
      multisample: { count },
      ...(isPrePass ? { fragment: undefined } : {}),
      ...sideOf(side === 'pipeline'),
    };
    const drawn = pipeline(device, state, { code });
    const pass = encoder.beginRenderPass({ ...descriptor, ...more }) as WrappedRenderPass;
    pass.setPipeline(drawn);
    pass.setBindGroup(0, groupOf(device, drawn, { buffer: this.scale }));
    pass.setStencilReference(0xa5);
    if (side === 'command') pass.setLineWidth(2);
    if (more?.occlusionQuerySet) pass.beginOcclusionQuery(0);
    pass.draw(3);
    if (more?.occlusionQuerySet) pass.endOcclusionQuery();
    pass.end();
  }
}

function discard(device: GPUDevice, encoder: GPUCommandEncoder) {
  encoder.beginRenderPass(colorPass(texture(device), { storeOp: 'discard' })).end();
}

/** Each may return more numbers to compare. */
const FRAMES: Record<string, (scene: Scene, device: GPUDevice) => unknown> = {
  'the pre-pass is on the kernels'(scene, device) {
    submit(device, (it) => scene.prePass(it, 'clear', { side: 'pipeline' }));
    submit(device, (it) => scene.colorPass(it, { side: 'native' }));
  },
  'it is on the kernels, and is recorded last'(scene, device) {
    const later = record(device, (encoder) => {
      discard(device, encoder);
      scene.colorPass(encoder, { side: 'native' });
    });
    const earlier = record(device, (it) => scene.prePass(it, 'clear', { side: 'command' }));
    device.queue.submit([earlier, later]);
  },
  'the later pass is recorded first'(scene, device) {
    const later = record(device, (it) => scene.colorPass(it));
    submit(device, (it) => scene.prePass(it));
    device.queue.submit([later]);
  },
  'a command of the later pass needs the kernels'(scene, device) {
    const earlier = record(device, (it) => scene.prePass(it));
    device.queue.submit([
      earlier,
      record(device, (it) => scene.colorPass(it, { side: 'command' })),
    ]);
  },
  'the pre-pass has been submitted'(scene, device) {
    submit(device, (it) => scene.prePass(it));
    submit(device, (it) => scene.colorPass(it));
  },
  async 'the pre-pass has a query'(scene, device) {
    const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 1 });
    const results = buffer(device, QUERY_RESOLVE | COPY_SRC, new Uint32Array(2));
    submit(device, (encoder) => {
      scene.prePass(encoder, 'clear', { more: { occlusionQuerySet } });
      encoder.resolveQuerySet(occlusionQuerySet, 0, 1, results, 0);
      scene.colorPass(encoder);
    });
    return [...new Uint32Array(await readBuffer(device, results))];
  },
  'a submitted pre-pass has a query, and its uniforms are destroyed'(scene, device) {
    const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 1 });
    const twin = Object.assign(new Scene(device, scene.format, scene.count), {
      depth: scene.depth,
    });
    submit(device, (it) => twin.prePass(it, 'clear', { more: { occlusionQuerySet } }));
    twin.scale.destroy();
    submit(device, (it) => scene.colorPass(it));
  },
  'the encoder has discarded an attachment'(scene, device) {
    submit(device, (encoder) => {
      discard(device, encoder);
      scene.prePass(encoder);
      scene.colorPass(encoder);
    });
  },
  'many passes come before the pre-pass'(scene, device) {
    const other = new Scene(device, scene.format, scene.count);
    submit(device, (encoder) => {
      for (let index = 0; index < 34; index++) other.prePass(encoder);
      scene.prePass(encoder);
      scene.colorPass(encoder);
    });
  },
  'each surface rewrites the uniforms, and one pre-pass is on the kernels'(scene, device) {
    for (const [index, scale] of [...SCALES, 0.3].entries()) {
      scene.setScale(scale);
      const side = index === 1 ? 'command' : 'native';
      submit(device, (it) => scene.prePass(it, index === 0 ? 'clear' : 'load', { side }));
    }
    for (const scale of SCALES) {
      scene.setScale(scale);
      submit(device, (it) => scene.colorPass(it));
    }
  },
  'the depth is copied between them'(scene, device) {
    const copy = texture(device, { format: scene.format, sampleCount: scene.count });
    submit(device, (encoder) => {
      scene.prePass(encoder);
      encoder.copyTextureToTexture({ texture: scene.depth }, { texture: copy }, [SIDE, SIDE]);
      scene.depth = copy;
      scene.colorPass(encoder);
    });
  },
  "the test is 'less-equal'"(scene, device) {
    submit(device, (it) => scene.prePass(it));
    submit(device, (it) => scene.colorPass(it, { compare: 'less-equal' }));
  },
};

function expectAgreement(name: string, format: GPUTextureFormat, count: number) {
  const title = `a pre-pass and its test agree if ${name}: ${format}, ${count}x`;
  gpuTest(title, async ({ device: native }) => {
    const draw = async (device: GPUDevice) => {
      const scene = new Scene(device, format, count);
      const more = await FRAMES[name]!(scene, device);
      return { more, picture: await read(device, scene.picture) };
    };
    const expected = await draw(wrapDevice(native));
    assert.isAbove(expected.picture.filter(Boolean).length, 80);
    const actual = await draw(extended(native));
    const differences = actual.picture.filter((value, at) => value !== expected.picture[at]);
    assert.lengthOf(differences, 0, 'the bytes that differ');
    assert.deepEqual(actual.more, expected.more);
  });
}

for (const name of Object.keys(FRAMES)) expectAgreement(name, 'depth32float', 1);
expectAgreement('the pre-pass has been submitted', 'depth16unorm', 4);

gpuTest('a pre-pass that is drawn again counts once in the stencil', async ({ device: native }) => {
  const stencilOf = (device: GPUDevice, side: Side) => {
    const scene = new Scene(device, 'depth24plus-stencil8', 1);
    for (const loadOp of ['clear', 'load'] as const) {
      submit(device, (it) => scene.prePass(it, loadOp));
      scene.setScale(SCALES[1]!);
    }
    const codes = new Uint8Array(SIDE * SIDE).fill(0xa5).fill(7, 0, SIDE);
    const stencil = { texture: scene.depth, aspect: 'stencil-only' } as const;
    device.queue.writeTexture(stencil, codes, { bytesPerRow: SIDE }, [SIDE, SIDE]);
    submit(device, (it) => scene.colorPass(it, { side }));
    return Promise.all([read(device, scene.depth, stencil), read(device, scene.picture)]);
  };
  const expected = await stencilOf(wrapDevice(native), 'native');
  assert.isAbove(expected[1].filter(Boolean).length, 40);
  assert.deepEqual(await stencilOf(extended(native), 'pipeline'), expected);
});

gpuTest('a submitted pre-pass writes its storage once', async ({ device: native }) => {
  const device = extended(native);
  const counting = `@group(0) @binding(0) var<storage, read_write> count: atomic<u32>;
    ${SLANTED.replace('return vec4f(f32', 'atomicAdd(&count, 1u); $&')}`;
  const scene = new Scene(device, 'depth32float', 1);
  const depthStencil = {
    format: scene.format,
    depthWriteEnabled: true,
    depthCompare: 'less',
  } as const;
  const drawn = pipeline(device, { depthStencil }, { code: counting });
  const count = buffer(device, STORAGE | COPY_SRC, new Uint32Array(1));
  submit(device, (encoder) => {
    const descriptor = { ...colorPass(texture(device)), ...depthPass(scene.depth, 'clear') };
    const pass = encoder.beginRenderPass(descriptor);
    pass.setPipeline(drawn);
    pass.setBindGroup(0, groupOf(device, drawn, { buffer: count }));
    pass.draw(3);
    pass.end();
  });
  const [before] = new Uint32Array(await readBuffer(device, count));
  assert.isAbove(before!, 0);
  submit(device, (it) => scene.colorPass(it));
  assert.deepEqual([...new Uint32Array(await readBuffer(device, count))], [before]);
});

gpuTest('a pre-pass that the kernels would refuse stays native', async ({ device: native }) => {
  const device = extended(native);
  const scene = new Scene(device, 'depth32float', 1);
  submit(device, (it) => scene.colorPass(it));
  const depthStencil = {
    format: scene.format,
    depthWriteEnabled: true,
    depthCompare: 'less',
  } as const;
  const plain = pipeline(native, { depthStencil });
  const { render } = await watchNative(native, async () => {
    const descriptor = { ...colorPass(texture(device)), ...depthPass(scene.depth, 'clear') };
    submit(device, (it) => drawTriangle(it, { label: 'mine', ...descriptor }, plain));
    submit(device, (it) => scene.colorPass(it));
  });
  assert.include(render, 'mine');
});
