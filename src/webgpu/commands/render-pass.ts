import { RasterValidationError, type PixelTrace, type StencilFace } from '../../index.js';
import { clamp } from '../../math.js';
import type { WrappedPassDescriptor, WrappedRenderPass } from '../api.js';
import {
  asGiven,
  checkArgumentCount,
  toColor,
  toFloat,
  toList,
  toU32,
  toU64,
} from '../dictionary.js';
import { fail, failAsInvalid } from '../errors.js';
import { membersOf, standIn, useDirectMethods } from '../facade.js';
import { bufferFor, bufferRecord } from '../resources/buffers.js';
import { statisticsRecord } from '../resources/statistics-sets.js';
import type { View } from '../resources/texture-views.js';
import type { CommandList } from './command-list.js';
import { DRAW_COMMANDS, DrawCommands } from './draw-commands.js';
import type { Command } from './draw-target.js';
import type { KernelTarget } from './kernel-target.js';
import { copyPassDescriptor, passViews, type PassDescriptor } from './pass-descriptor.js';
import { PassRouter } from './pass-router.js';
import { bundleRecord } from './render-bundle.js';
import { STATE_COMMANDS } from './state-commands.js';

type MultiDraw = Parameters<WrappedRenderPass['multiDrawIndirect']>;

const MAX_FLOAT = (2 - 2 ** -23) * 2 ** 127;
const MULTI_DRAW_FEATURE = 'chromium-experimental-multi-draw-indirect';

const METHODS = [
  ...DRAW_COMMANDS,
  ...STATE_COMMANDS,
  ...['setViewport', 'setScissorRect', 'setBlendConstant', 'setStencilReference'],
  ...['beginOcclusionQuery', 'endOcclusionQuery', 'executeBundles', 'end'],
  ...['beginPipelineStatisticsQuery', 'endPipelineStatisticsQuery'],
  ...['multiDrawIndirect', 'multiDrawIndexedIndirect', 'bindShadingRateImage', 'readTrace'],
];

class RenderPassRecorder extends DrawCommands {
  readonly #list: CommandList;
  readonly #holdsEncoder: boolean;
  /** Undefined once the pass is invalid. */
  #router: PassRouter | undefined;
  #hasEnded = false;

  static {
    for (const name of STATE_COMMANDS) {
      const value = function (this: RenderPassRecorder, ...given: unknown[]): void {
        this.#runOnKernels(name, ({ pass }) => void Reflect.apply(pass[name], pass, given));
      };
      Object.defineProperty(this.prototype, name, { value });
    }
  }

  constructor(list: CommandList, given: PassDescriptor) {
    super(list.host);
    this.#list = list;
    this.#holdsEncoder = list.beginPass('beginRenderPass');
    if (!this.#holdsEncoder) return;
    this.#router = list.guard(
      'beginRenderPass',
      () => new PassRouter(list, passViews(given), this.survey),
    );
  }

  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    minDepth: number,
    maxDepth: number,
  ): void {
    const given = [
      toFloat(x),
      toFloat(y),
      toFloat(width),
      toFloat(height),
      toFloat(minDepth),
      toFloat(maxDepth),
    ] as const;
    const [, , , down, near, far] = given;
    const isVulkans = down < 0 || near > far || near < 0 || far > 1;
    if (isVulkans && !this.host.isStrict) this.goBeyondDevice('setViewport');
    this.run('setViewport', ({ pass }) => pass.setViewport(...given));
  }

  setScissorRect(x: number, y: number, width: number, height: number): void {
    const given = [toU32(x), toU32(y), toU32(width), toU32(height)] as const;
    this.run('setScissorRect', (target) => target.setScissorRect(...given));
  }

  setBlendConstant(given: GPUColor): void {
    // WebGPU takes any double, and the rasterizer any float.
    const color = toColor(given).map((it) => clamp(it, -MAX_FLOAT, MAX_FLOAT));
    this.run('setBlendConstant', ({ pass }) => pass.setBlendConstant(color));
  }

  setStencilReference(first: StencilFace | number, second?: number): void {
    if (typeof first === 'string' && second !== undefined && !this.host.isStrict) {
      return this.#runOnKernels('setStencilReference', ({ pass }) =>
        pass.setStencilReference(first, second),
      );
    }
    const reference = toU32(first);
    this.run('setStencilReference', ({ pass }) => pass.setStencilReference(reference));
  }

  bindShadingRateImage(image: View | null): void {
    this.#runOnKernels('bindShadingRateImage', ({ pass, textures }) =>
      pass.bindShadingRateImage(image && (textures?.rateImage('image', image) ?? null)),
    );
  }

  multiDrawIndirect(...given: MultiDraw): void {
    this.#multiDraw('multiDrawIndirect', given);
  }

  multiDrawIndexedIndirect(...given: MultiDraw): void {
    this.#multiDraw('multiDrawIndexedIndirect', given);
  }

  beginOcclusionQuery(queryIndex: number): void {
    const index = toU32(queryIndex);
    this.run('beginOcclusionQuery', ({ pass }) => pass.beginOcclusionQuery(index));
    if (!this.#hasEnded) this.#router?.queries.push(index);
  }

  endOcclusionQuery(): void {
    this.run('endOcclusionQuery', ({ pass }) => pass.endOcclusionQuery());
  }

  beginPipelineStatisticsQuery(querySet: GPUQuerySet, queryIndex: number): void {
    const [record, index] = [statisticsRecord(querySet), toU32(queryIndex)];
    this.#runOnKernels('beginPipelineStatisticsQuery', ({ pass }) => {
      if (!record) failAsInvalid(querySet, 'pipeline statistics query set');
      pass.beginPipelineStatisticsQuery(record.querySet, index);
      this.#list.segment.querySets.add(record);
    });
  }

  endPipelineStatisticsQuery(): void {
    this.#runOnKernels('endPipelineStatisticsQuery', ({ pass }) =>
      pass.endPipelineStatisticsQuery(),
    );
  }

  executeBundles(bundles: Iterable<GPURenderBundle>): void {
    const given = toList(bundles, asGiven);
    const records = given.map(bundleRecord);
    for (const record of records) if (record?.survey) this.survey?.addBundle(record.survey);
    this.run('executeBundles', (target) =>
      target.executeBundles(
        given.map((it, at) => records[at] ?? failAsInvalid(it, 'render bundle')),
      ),
    );
  }

  end(): void {
    const list = this.#list;
    if (this.#hasEnded) return this.host.errors.report('end: The pass has ended');
    this.#hasEnded = true;
    list.guard('end', () =>
      list.hasFinished ? fail('The encoder has finished') : this.#router?.end(),
    );
    if (this.#holdsEncoder) list.endPass();
  }

  async readTrace(): Promise<PixelTrace> {
    const { kernels } = this.#router ?? fail('The pass is invalid');
    return (
      kernels ?? fail('readTrace needs a trace member in the pass descriptor')
    ).pass.readTrace();
  }

  /** The hottest function of the drop-in, so it makes no closure. */
  protected run(call: string, command: Command): void {
    if (this.#hasEnded) return this.host.errors.report(`${call}: The pass has ended`);
    try {
      this.#router?.run(call, command);
    } catch (error) {
      if (!(error instanceof RasterValidationError)) throw error;
      this.#list.spoil(call, error.message);
      this.#router = undefined;
    }
  }

  #runOnKernels(call: string, command: (target: KernelTarget) => void): void {
    this.goBeyondDevice(call);
    this.run(call, command as Command);
  }

  #multiDraw(
    call: 'multiDrawIndirect' | 'multiDrawIndexedIndirect',
    [buffer, offset, maxDrawCount, countBuffer, countOffset = 0]: MultiDraw,
  ): void {
    const [records, range] = [bufferRecord(buffer), [toU64(offset), toU32(maxDrawCount)] as const];
    const [count, countStart] = [countBuffer && bufferRecord(countBuffer), toU64(countOffset)];
    if (!this.host.device.features.has(MULTI_DRAW_FEATURE)) this.goBeyondDevice(call);
    this.run(call, (target) => {
      const pass = target.beforeDraw(call === 'multiDrawIndexedIndirect', true);
      pass[call](
        bufferFor(records, 'INDIRECT'),
        ...range,
        count ? bufferFor(count, 'INDIRECT') : undefined,
        countStart,
      );
    });
  }
}

const recorderOf = membersOf as (pass: object) => RenderPassRecorder;

/** The calls of a typical draw. */
const DIRECT_METHODS: Partial<DrawCommands> = {
  setBindGroup(index, group, offsets, start, length) {
    if (group === undefined) checkArgumentCount('setBindGroup', arguments.length);
    recorderOf(this).setBindGroup(index, group, offsets, start, length);
  },
  setVertexBuffer(slot, buffer, offset, size) {
    if (buffer === undefined) checkArgumentCount('setVertexBuffer', arguments.length);
    recorderOf(this).setVertexBuffer(slot, buffer, offset, size);
  },
  setIndexBuffer(buffer, format, offset, size) {
    recorderOf(this).setIndexBuffer(buffer, format, offset, size);
  },
  draw(vertexCount, instanceCount, firstVertex, firstInstance) {
    recorderOf(this).draw(vertexCount, instanceCount, firstVertex, firstInstance);
  },
  drawIndexed(indexCount, instanceCount, firstIndex, baseVertex, firstInstance) {
    recorderOf(this).drawIndexed(indexCount, instanceCount, firstIndex, baseVertex, firstInstance);
  },
};

export function beginRenderPass(
  list: CommandList,
  descriptor: WrappedPassDescriptor,
): WrappedRenderPass {
  const given = copyPassDescriptor(list.host, descriptor);
  const recorder = new RenderPassRecorder(list, given);
  const pass = standIn<WrappedRenderPass>('GPURenderPassEncoder', given.label, recorder, METHODS);
  useDirectMethods(pass, DIRECT_METHODS);
  return pass;
}
