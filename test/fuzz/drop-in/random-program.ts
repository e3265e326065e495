// A random program of the whole render API. Its seed alone decides its calls, on any device.
import { faultsOf } from '../../gpu/native/driver-faults.js';
import { Random } from '../random.js';
import type { Caller } from './caller.js';
import { createResources, DEPTH_FORMAT, SIDE, type Layout, type Resources } from './resources.js';

interface PassPlan extends Layout {
  readonly isReadOnly: boolean;
  readonly hasBundles: boolean;
  /** A colour texture that the pass does not draw into. */
  readonly image: GPUTexture;
}

class RandomProgram {
  readonly made: Resources;
  readonly call: Caller['call'];
  readonly device: GPUDevice;
  mayDiscard = true;

  constructor(
    caller: Caller,
    readonly random: Random,
  ) {
    this.device = caller.device;
    this.call = caller.call.bind(caller);
    this.made = createResources(caller, random);
  }

  times(most: number, work: () => void) {
    for (let left = 1 + this.random.below(most); left > 0; left--) work();
  }

  inDebugGroup(encoder: GPUDebugCommandsMixin, work: () => void) {
    if (!this.random.oneIn(4)) return work();
    this.call(encoder, 'pushDebugGroup', 'group');
    work();
    this.call(encoder, 'insertDebugMarker', 'marker');
    this.call(encoder, 'popDebugGroup');
  }

  draws(encoder: GPURenderPassEncoder | GPURenderBundleEncoder, plan: PassPlan) {
    const { call, random, made, device } = this;
    const isAuto = random.oneIn(2);
    const pipeline = call(
      device,
      'createRenderPipeline',
      made.pipelineDescriptor(plan, plan.isReadOnly, isAuto),
    );
    const layout =
      isAuto || random.oneIn(2) ? call(pipeline, 'getBindGroupLayout', 0) : made.groupLayout;
    const resource = { buffer: made.tints, offset: 256 * random.below(4), size: 16 };
    const group = made.group(layout, plan.image, { binding: 0, resource });
    call(encoder, 'setPipeline', pipeline);
    call(encoder, 'setBindGroup', 0, group, isAuto ? [] : [256 * random.below(4)]);
    call(encoder, 'setVertexBuffer', 0, made.vertices, 8 * random.below(64));
    call(encoder, 'setIndexBuffer', made.indices, 'uint16', 0);
    if (made.hasImmediates) call(encoder, 'setImmediates', 0, Uint32Array.of(random.below(50)));
    this.inDebugGroup(encoder, () =>
      this.times(2, () =>
        random.oneOf(
          () => call(encoder, 'draw', 6, 1 + random.below(2), random.below(9), random.below(3)),
          () => call(encoder, 'drawIndexed', 12, 1, random.below(9), random.below(9), 0),
          () => call(encoder, 'drawIndirect', made.counts, 0),
          () => call(encoder, 'drawIndexedIndirect', made.counts, 0),
        ),
      ),
    );
  }

  bundle(plan: PassPlan) {
    const encoder = this.call(this.device, 'createRenderBundleEncoder', {
      colorFormats: ['rgba8unorm'],
      sampleCount: plan.count,
      ...(plan.hasDepth
        ? {
            depthStencilFormat: DEPTH_FORMAT,
            depthReadOnly: plan.isReadOnly,
            stencilReadOnly: plan.isReadOnly,
          }
        : {}),
    });
    this.draws(encoder, plan);
    return this.call(encoder, 'finish');
  }

  passState(pass: GPURenderPassEncoder, { count, hasBundles }: PassPlan) {
    const { call, random } = this;
    const [x, y] = [random.below(5), random.below(5)];
    const faults = faultsOf(this.device.adapterInfo);
    const mayCut = count === 1 || !faults.leaksPastScissor;
    random.oneOf(
      mayCut && (() => call(pass, 'setViewport', x, y, 8, 10, 0, 1)),
      mayCut && (() => call(pass, 'setScissorRect', x, y, 11, 9)),
      () => call(pass, 'setBlendConstant', [0, 1, 0, 1]),
      !(hasBundles && faults.losesStencilReferenceInBundles) &&
        (() => call(pass, 'setStencilReference', random.below(3))),
    );
  }

  renderPass(encoder: GPUCommandEncoder) {
    const { call, random, made } = this;
    const first = random.below(3);
    const [target, image] = [made.colors[first]!, made.colors[(first + 1 + random.below(2)) % 3]!];
    const plan = {
      count: random.pick([1, 4] as const),
      hasDepth: random.oneIn(2),
      isReadOnly: random.oneIn(5),
      hasBundles: random.oneIn(2),
      image,
    };
    const load = () => (random.oneIn(3) ? 'clear' : 'load');
    const store = () => (this.mayDiscard && random.oneIn(8) ? 'discard' : 'store');
    const views =
      plan.count === 1
        ? { view: made.viewOf(target) }
        : { view: made.viewOf(random.pick(made.samples)), resolveTarget: made.viewOf(target) };
    const depth = plan.isReadOnly
      ? { depthReadOnly: true, stencilReadOnly: true }
      : {
          depthLoadOp: load(),
          depthStoreOp: store(),
          depthClearValue: 1,
          stencilLoadOp: load(),
          stencilStoreOp: store(),
          stencilClearValue: 1,
        };
    const counts = random.oneIn(3);
    const pass = call(encoder, 'beginRenderPass', {
      colorAttachments: [{ ...views, loadOp: load(), storeOp: store(), clearValue: [0, 1, 0, 1] }],
      ...(plan.hasDepth
        ? { depthStencilAttachment: { view: made.viewOf(made.depths[plan.count]), ...depth } }
        : {}),
      ...(counts ? { occlusionQuerySet: made.querySet } : {}),
    });
    // Every query is written, as devices differ on the others.
    for (let query = 0; query < (counts ? 4 : 2); query++) {
      if (counts) call(pass, 'beginOcclusionQuery', query);
      if (random.oneIn(2)) this.passState(pass, plan);
      if (plan.hasBundles && random.oneIn(2)) call(pass, 'executeBundles', [this.bundle(plan)]);
      else if (query === 0 || random.oneIn(3)) this.draws(pass, plan);
      if (counts) call(pass, 'endOcclusionQuery');
    }
    call(pass, 'end');
    if (counts) call(encoder, 'resolveQuerySet', made.querySet, 0, 4, made.queryResults, 0);
  }

  computePass(encoder: GPUCommandEncoder) {
    const { call, random, made } = this;
    const pipeline = call(this.device, 'createComputePipeline', {
      layout: 'auto',
      compute: { module: made.module },
    });
    const marks = { binding: 2, resource: { buffer: made.marks } };
    const group = made.group(
      call(pipeline, 'getBindGroupLayout', 0),
      random.pick(made.colors),
      marks,
    );
    const pass = call(encoder, 'beginComputePass');
    call(pass, 'setPipeline', pipeline);
    call(pass, 'setBindGroup', 0, group);
    if (random.oneIn(2)) call(pass, 'dispatchWorkgroups', 16);
    else call(pass, 'dispatchWorkgroupsIndirect', made.counts, 32);
    call(pass, 'end');
  }

  copy(encoder: GPUCommandEncoder) {
    const { call, random, made } = this;
    const first = random.below(3);
    const [from, to] = [0, 1].map((step) => ({
      texture: made.colors[(first + step) % 3],
      mipLevel: 0,
      origin: [0, 0],
    }));
    const size = random.pick([
      [SIDE, SIDE],
      [7, 5],
    ]);
    const rows = { buffer: made.texels, bytesPerRow: 256 };
    const [samples, others] = [made.samples[first % 2], made.samples[1 - (first % 2)]];
    random.oneOf(
      () => call(encoder, 'copyTextureToTexture', from, to, size),
      () =>
        call(encoder, 'copyTextureToTexture', { texture: samples }, { texture: others }, [
          SIDE,
          SIDE,
        ]),
      () => call(encoder, 'copyBufferToTexture', rows, to, size),
      () => call(encoder, 'copyTextureToBuffer', from, rows, size),
      () => call(encoder, 'copyBufferToBuffer', made.tints, 0, made.marks, 0, 48),
      () => call(encoder, 'clearBuffer', made.indices, 40, 8),
    );
  }

  commandBuffer() {
    const { random } = this;
    const encoder = this.call(this.device, 'createCommandEncoder');
    this.inDebugGroup(encoder, () =>
      this.times(3, () => {
        if (random.oneIn(3)) this.copy(encoder);
        else if (random.oneIn(5)) this.computePass(encoder);
        else this.renderPass(encoder);
      }),
    );
    return this.call(encoder, 'finish');
  }

  /** These calls are no part of the program, and fail for a texture that it has spoilt. */
  writeZeros() {
    const { device, made } = this;
    device.pushErrorScope('validation');
    for (const texture of [...made.colors, ...made.samples, ...Object.values(made.depths)]) {
      const [encoder, view] = [device.createCommandEncoder(), texture.createView()];
      const color = { view, loadOp: 'clear', storeOp: 'store' } as const;
      const isDepth = texture.format.includes('depth');
      const cleared = {
        view,
        depthStoreOp: 'store',
        stencilStoreOp: 'store',
        depthLoadOp: 'clear',
        stencilLoadOp: 'clear',
        depthClearValue: 0,
      } as const;
      encoder
        .beginRenderPass({
          colorAttachments: isDepth ? [] : [color],
          depthStencilAttachment: isDepth ? cleared : undefined,
        })
        .end();
      device.queue.submit([encoder.finish()]);
    }
    void device.popErrorScope();
  }

  async run(isSpoilt: boolean) {
    const { call, random, made, device } = this;
    const { mistracksZeros, mistimesDestruction } = faultsOf(device.adapterInfo);
    if (mistracksZeros && isSpoilt) this.writeZeros();
    const others = mistimesDestruction ? [] : [made.counts, made.querySet];
    const destroyable = [made.samples[0]!, made.depths[4], ...others];
    const layout = { count: 1, hasDepth: random.oneIn(2) } as const;
    const pending = call(
      device,
      'createRenderPipelineAsync',
      made.pipelineDescriptor(layout, false, true),
    );
    await Promise.allSettled([pending]);
    this.times(3, () => {
      const count = random.pick([1, 1, 2]);
      this.mayDiscard = !mistracksZeros || (count === 1 && !isSpoilt);
      const buffers = Array.from({ length: count }, () => this.commandBuffer());
      if (random.oneIn(3)) {
        const data = new Uint8Array(4 * SIDE * SIDE).map(() => random.below(256));
        const size = random.pick([
          [SIDE, SIDE],
          [3, 9],
        ]);
        call(
          device.queue,
          'writeTexture',
          { texture: random.pick(made.colors) },
          data,
          { bytesPerRow: 4 * SIDE },
          size,
        );
      }
      if (isSpoilt && random.oneIn(12)) call(random.pick(destroyable), 'destroy');
      call(device.queue, 'submit', random.oneIn(2) ? buffers.toReversed() : buffers);
    });
  }
}

/** Gives the resources, which hold what the program has drawn. */
export async function runRandomProgram(caller: Caller, seed: number): Promise<Resources> {
  const program = new RandomProgram(caller, new Random(seed));
  await program.run(caller.rarity > 0);
  return program.made;
}
