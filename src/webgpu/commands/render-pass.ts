import type { PixelTrace, StencilFace } from '../../index.js';
import type { WrappedPassDescriptor, WrappedRenderPass } from '../api.js';
import { toColor, toFloat, toInteger } from '../dictionary.js';
import { fail } from '../errors.js';
import { bufferFor } from '../resources/buffers.js';
import type { View } from '../resources/texture-views.js';
import type { CommandList, Segment } from './command-list.js';
import { DrawCommands, integers, type Command } from './draw-commands.js';
import { DrawTarget } from './draw-target.js';
import { passDescriptor } from './pass-descriptor.js';
import { PassTextures } from './pass-textures.js';
import { executeBundle } from './render-bundle.js';
import { STATE_COMMANDS } from './state-commands.js';

type MultiDraw = Parameters<WrappedRenderPass['multiDrawIndirect']>;

class RenderPassEncoder extends DrawCommands {
  readonly #list: CommandList;
  /** Undefined if the encoder could not begin a pass. */
  readonly #segment: Segment | undefined;
  /** Undefined if the pass is invalid from the start. */
  readonly #target: DrawTarget | undefined;
  #hasEnded = false;

  static {
    for (const name of STATE_COMMANDS) {
      const value = function (this: RenderPassEncoder, ...given: unknown[]): void {
        this.run(name, ({ pass }) => void Reflect.apply(pass[name], pass, given));
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  constructor(list: CommandList, given: WrappedPassDescriptor) {
    super(given.label);
    this.#list = list;
    const segment = (this.#segment = list.command('beginRenderPass', () => list.cut()));
    if (!segment) return;
    this.#target = list.guard('beginRenderPass', () => {
      const { viewMask, layerCount, renderArea } = given;
      const textures = new PassTextures(!!(viewMask || layerCount), !!(viewMask || renderArea));
      const descriptor = passDescriptor(textures, given);
      const pass = list.host.raster.beginRenderPass(segment.encoder, descriptor);
      return new DrawTarget(pass, textures, descriptor);
    });
    list.beginPass();
  }

  setViewport(...given: Parameters<GPURenderPassEncoder['setViewport']>): undefined {
    const numbers = given.map(toFloat) as typeof given;
    this.run('setViewport', ({ pass }) => pass.setViewport(...numbers));
  }

  setScissorRect(x: number, y: number, width: number, height: number): undefined {
    this.run('setScissorRect', ({ pass }) => pass.setScissorRect(...integers(x, y, width, height)));
  }

  setBlendConstant(color: GPUColor): undefined {
    this.run('setBlendConstant', ({ pass }) => pass.setBlendConstant(toColor(color)));
  }

  setStencilReference(first: StencilFace | number, reference?: number): undefined {
    this.run('setStencilReference', ({ pass }) => {
      if (reference === undefined) pass.setStencilReference(toInteger(first));
      else pass.setStencilReference(first as StencilFace, reference);
    });
  }

  bindShadingRateImage(image: View | null): void {
    this.run('bindShadingRateImage', ({ pass, textures }) =>
      pass.bindShadingRateImage(image && textures.rateImage('image', image)),
    );
  }

  multiDrawIndirect(...given: MultiDraw): undefined {
    this.#multiDraw('multiDrawIndirect', given);
  }

  multiDrawIndexedIndirect(...given: MultiDraw): undefined {
    this.#multiDraw('multiDrawIndexedIndirect', given);
  }

  beginOcclusionQuery(index: number): undefined {
    this.run('beginOcclusionQuery', ({ pass }) => pass.beginOcclusionQuery(toInteger(index)));
  }

  endOcclusionQuery(): undefined {
    this.run('endOcclusionQuery', ({ pass }) => pass.endOcclusionQuery());
  }

  executeBundles(bundles: Iterable<GPURenderBundle>): undefined {
    const { limits } = this.#list.host.raster;
    this.run('executeBundles', (target) => {
      target.forgetInputs(limits);
      for (const bundle of bundles) {
        executeBundle(target, bundle);
        target.forgetInputs(limits);
      }
    });
  }

  end(): undefined {
    this.run('end', ({ pass, textures, drawsIndirectly }) => {
      pass.end();
      for (const use of textures.uses) this.#segment?.uses.add(use);
      this.#list.drawsIndirectly ||= drawsIndirectly;
    });
    if (this.#segment && !this.#hasEnded) this.#list.endPass();
    this.#hasEnded = true;
  }

  async readTrace(): Promise<PixelTrace> {
    return (this.#target ?? fail('The pass is invalid')).pass.readTrace();
  }

  protected run(call: string, command: Command): void {
    const target = this.#target;
    if (this.#hasEnded) this.#list.host.errors.report(`${call}: The pass has ended`);
    else if (target) this.#list.guard(call, () => command(target));
  }

  #multiDraw(
    call: 'multiDrawIndirect' | 'multiDrawIndexedIndirect',
    [buffer, offset, maxDrawCount, countBuffer, countOffset = 0]: MultiDraw,
  ): void {
    this.run(call, (target) => {
      const pass = target.beforeDraw(call === 'multiDrawIndexedIndirect');
      const records = [bufferFor(buffer, 'INDIRECT'), ...integers(offset, maxDrawCount)] as const;
      const count = countBuffer && bufferFor(countBuffer, 'INDIRECT');
      pass[call](...records, count, toInteger(countOffset));
      target.drawsIndirectly = true;
    });
  }
}

export function beginRenderPass(
  list: CommandList,
  descriptor: WrappedPassDescriptor,
): WrappedRenderPass {
  // The type does not show the state commands that the class defines in a loop.
  return new RenderPassEncoder(list, descriptor) as unknown as WrappedRenderPass;
}
