import type {
  GpuError,
  Rasterizer,
  RasterizerLimits,
  RasterizerOptions,
} from './api/rasterizer.js';
import type { QuerySet, QuerySetDescriptor, QueryType } from './api/resources.js';
import type { Command } from './commands/command.js';
import { recordCommands } from './commands/record.js';
import { Scratch } from './commands/scratch.js';
import { checkPipelineHints, compileAhead } from './compile-ahead.js';
import { maxBindingBytes, readRanges } from './gpu/buffers.js';
import { KernelCache } from './gpu/kernel.js';
import { chooseSettings } from './kernels/tuning.js';
import {
  DEFAULT_MAX_INDIRECT_PRIMITIVES,
  DEFAULT_SCRATCH_BYTES,
  GUARANTEED_INDIRECT_PRIMITIVES,
  limitsOf,
  MAX_DRAW_PRIMITIVES,
  MIXED_SAMPLES_COMBINATIONS,
  PROPERTIES,
} from './limits.js';
import { checkPassDescriptor } from './pass/check-pass-descriptor.js';
import { PassRecorder } from './pass/render-pass.js';
import { writeTimestamp } from './pass/timestamps.js';
import { KernelPipeline } from './pipeline/render-pipeline.js';
import type { Engine } from './plan/context.js';
import { otherPlanners, usualPlanner } from './plan/planners.js';
import { TiledAttachment } from './resources/attachment.js';
import { ResourceGroup } from './resources/bind-group.js';
import { GroupLayout, GroupLayouts } from './resources/layouts.js';
import { checkOwned, type Owner } from './resources/owner.js';
import { CountingQuerySet } from './resources/query-set.js';
import { ParsedShaderModule } from './resources/shader-module.js';
import { STATUS } from './templates/kernel-code.js';
import { checkTextureCopy, type CheckedTextureCopy } from './transfer/check-texture-copy.js';
import { loadCommands } from './transfer/load-texture.js';
import { prepareTextures } from './transfer/prepare-textures.js';
import { storeCommands } from './transfer/store-texture.js';
import { checkInteger, checkMembers } from './validation/checks.js';
import { fail, refuse } from './validation/error.js';

const GPU_ERRORS: readonly (GpuError & { readonly bit: number })[] = [
  {
    bit: STATUS.loopCutShort,
    code: 'loop-cut-short',
    message:
      'The driver cut the loops of a kernel short, so a picture is incomplete. Lower tuning.loopBudget or tuning.blockSize, or shorten the loops of the shader. For a large indirect draw, set maxIndirectPrimitives.',
  },
  {
    bit: STATUS.indirectTooLarge,
    code: 'indirect-draw-too-large',
    message:
      'An indirect draw had more primitives than maxIndirectPrimitives, or than the other indirect draws of its pass left it, and drew nothing. Set that option of createRasterizer to what each draw needs.',
  },
  {
    bit: STATUS.indirectOutOfRange,
    code: 'indirect-draw-out-of-range',
    message:
      'An indirect draw asked for indices past the end of its index buffer, and drew nothing.',
  },
];

/** By what it can do, so that a stand-in that counts or forwards calls passes too. */
function checkHasMethod<Value>(
  path: string,
  value: Value,
  method: keyof Value,
  type: string,
): Value {
  return typeof value?.[method] === 'function' ? value : refuse(path, value, type);
}

function checkEncoder(encoder: GPUCommandEncoder): GPUCommandEncoder {
  return checkHasMethod('encoder', encoder, 'beginComputePass', 'a GPUCommandEncoder');
}

class ComputeRasterizer implements Rasterizer {
  readonly device: GPUDevice;
  readonly limits: RasterizerLimits;
  readonly properties = PROPERTIES;
  readonly mixedSamplesCombinations = MIXED_SAMPLES_COMBINATIONS;
  readonly #engine: Engine;
  readonly #ownObjects: Owner;
  #isDestroyed = false;

  constructor(device: GPUDevice, options: unknown) {
    this.device = checkHasMethod('device', device, 'createComputePipeline', 'a GPUDevice');
    const given = checkMembers('options', options, [
      'scratchBytes',
      'maxIndirectPrimitives',
      'tuning',
    ]);
    const { maxIndirectPrimitives = DEFAULT_MAX_INDIRECT_PRIMITIVES } = given;
    this.limits = limitsOf(
      device,
      checkInteger('maxIndirectPrimitives', maxIndirectPrimitives, 1, MAX_DRAW_PRIMITIVES),
    );
    const scratchBytes = checkInteger(
      'scratchBytes (at least limits.minScratchBytes)',
      given.scratchBytes ?? DEFAULT_SCRATCH_BYTES,
      this.limits.minScratchBytes,
      Number.MAX_SAFE_INTEGER,
    );
    const kernels = KernelCache.of(device);
    const most = this.limits.maxIndirectPrimitives;
    const bindingBytes = maxBindingBytes(device);
    this.#ownObjects = { device, kernels, limits: this.limits, bindingBytes };
    this.#engine = {
      kernels,
      bindingBytes,
      indirectPrimitives: {
        guaranteed:
          given.maxIndirectPrimitives === undefined ? GUARANTEED_INDIRECT_PRIMITIVES : most,
        most,
      },
      settings: chooseSettings(device, given.tuning ?? {}),
      scratch: new Scratch(device, scratchBytes),
    };
  }

  createAttachment(descriptor: unknown): TiledAttachment {
    return new TiledAttachment(this.#owner(), descriptor);
  }

  createShaderModule(descriptor: unknown): ParsedShaderModule {
    return new ParsedShaderModule(this.#owner(), descriptor);
  }

  createBindGroupLayout(descriptor: unknown): GroupLayout {
    return GroupLayout.create(this.#owner(), descriptor);
  }

  createPipelineLayout(descriptor: unknown): GroupLayouts {
    return new GroupLayouts(this.#owner(), descriptor);
  }

  createBindGroup(descriptor: unknown): ResourceGroup {
    return new ResourceGroup(this.#owner(), descriptor);
  }

  createRenderPipeline(descriptor: unknown): KernelPipeline {
    return new KernelPipeline(this.#owner(), this.#engine.settings, descriptor).compile();
  }

  async createRenderPipelineAsync(descriptor: unknown, hints?: unknown): Promise<KernelPipeline> {
    const { settings } = this.#engine;
    const pipeline = new KernelPipeline(this.#owner(), settings, descriptor);
    const checkedHints = checkPipelineHints(hints);
    await Promise.all([pipeline.compileAsync(), compileAhead(pipeline, settings, checkedHints)]);
    return pipeline;
  }

  createQuerySet<Type extends QueryType>(descriptor: QuerySetDescriptor<Type>): QuerySet<Type> {
    return new CountingQuerySet(this.#owner(), descriptor) as QuerySet<QueryType> as QuerySet<Type>;
  }

  beginRenderPass(encoder: GPUCommandEncoder, descriptor: unknown): PassRecorder {
    const owner = this.#owner();
    checkEncoder(encoder);
    const recorder: PassRecorder = new PassRecorder(
      owner,
      checkPassDescriptor(owner, descriptor),
      (pass) => {
        this.#checkAlive();
        const { timestampWrites, label } = pass.framebuffer;
        const planner = otherPlanners.get(recorder) ?? usualPlanner;
        const { commands, readTrace } = planner(owner, this.#engine, pass);
        writeTimestamp(encoder, timestampWrites, 'beginningOfPassWriteIndex');
        prepareTextures(owner.kernels, encoder, pass.draws);
        this.#record(encoder, label || 'fragops pass', commands);
        writeTimestamp(encoder, timestampWrites, 'endOfPassWriteIndex');
        owner.kernels.compileWanted();
        return readTrace;
      },
    );
    return recorder;
  }

  copyTextureToAttachment(encoder: GPUCommandEncoder, copy: unknown): void {
    const { kernels, scratch } = this.#engine;
    const checked = this.#checkCopy(encoder, copy, 'TEXTURE_BINDING');
    this.#record(encoder, 'fragops load texture', loadCommands(kernels, scratch, encoder, checked));
  }

  copyAttachmentToTexture(encoder: GPUCommandEncoder, copy: unknown): void {
    const { kernels, scratch } = this.#engine;
    const checked = this.#checkCopy(encoder, copy, 'RENDER_ATTACHMENT');
    this.#record(encoder, 'fragops store texture', storeCommands(kernels, scratch, checked));
  }

  resolveQuerySet(
    encoder: GPUCommandEncoder,
    querySet: unknown,
    firstQuery: number,
    queryCount: number,
    destination: GPUBuffer,
    destinationOffset: number,
  ): void {
    const queries = checkOwned('querySet', querySet, CountingQuerySet, this.#owner());
    queries.resolve(checkEncoder(encoder), firstQuery, queryCount, destination, destinationOffset);
  }

  async readErrors(): Promise<GpuError[]> {
    this.#checkAlive();
    const words = this.#engine.scratch.statusWords();
    let bits = 0;
    const reading = readRanges(this.device, words, ([status = 0]) => (bits |= status));
    for (const { buffer, offset } of words)
      this.device.queue.writeBuffer(buffer, offset, new Uint32Array(1));
    await reading;
    return GPU_ERRORS.filter(({ bit }) => bits & bit).map(({ code, message }) => ({
      code,
      message,
    }));
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#engine.scratch.destroy();
  }

  #checkCopy(
    encoder: GPUCommandEncoder,
    copy: unknown,
    usage: 'TEXTURE_BINDING' | 'RENDER_ATTACHMENT',
  ): CheckedTextureCopy {
    const owner = this.#owner();
    checkEncoder(encoder);
    return checkTextureCopy(owner, copy, usage);
  }

  #record(encoder: GPUCommandEncoder, label: string, commands: readonly Command[]): void {
    recordCommands(this.device, encoder, label, commands, this.#engine.scratch);
  }

  #checkAlive(): void {
    if (this.#isDestroyed) fail('The rasterizer has been destroyed');
  }

  #owner(): Owner {
    this.#checkAlive();
    return this.#ownObjects;
  }
}

/**
 * Makes a rasterizer on any device. It needs no optional feature and no raised limit.
 *
 * @example
 * const raster = createRasterizer(device);
 * const color = raster.createAttachment({ size: [640, 480], format: 'rgba8unorm', sampleCount: 16 });
 */
export function createRasterizer(device: GPUDevice, options: RasterizerOptions = {}): Rasterizer {
  return new ComputeRasterizer(device, options);
}
