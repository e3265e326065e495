import type { RenderPass } from '../api/render-pass.js';
import type { PixelTrace } from '../api/trace.js';
import type { BufferRange } from '../gpu/buffers.js';
import { KernelPipeline } from '../pipeline/render-pipeline.js';
import { isTexture } from '../resources/image.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { checkQuerySet, type Tally } from '../resources/query-set.js';
import type { DrawState } from '../state/draw-state.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { checkDynamicUsage } from '../state/valid-usage.js';
import { checkString } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { attachmentPath, checkIsNotWritten } from './check-attachment-set.js';
import { checkPipelineFits, checkStateFits } from './compatibility.js';
import {
  checkDraw,
  checkDrawIndexed,
  checkDrawIndirect,
  checkDrawSize,
  checkMultiDrawIndirect,
} from './draw-arguments.js';
import type { DrawArguments, DrawCall } from './draw-call.js';
import { DrawInputs } from './draw-inputs.js';
import { imagesOf, viewsOf, type Framebuffer } from './framebuffer.js';
import { QueryScope } from './query-scope.js';
import { DynamicStateRecorder } from './rasterization-state-commands.js';
import { checkShadingRateImage, rateMapTileWords, type RateSource } from './rate-source.js';
import { resolveState } from './resolve-state.js';

export interface RecordedPass {
  readonly framebuffer: Framebuffer;
  readonly draws: readonly DrawCall[];
  /** The results of those that were begun, with draws or without. */
  readonly queries: readonly BufferRange[];
}

/** A draw command, which may be empty. */
export interface DrawCommand {
  readonly pipeline: KernelPipeline;
  readonly state: DrawState;
  readonly debugGroups: readonly string[];
}

const NO_TALLIES: readonly Tally[] = [];

/** Encodes a pass that has ended. It returns the way to read the trace, if there is one. */
export type PassEncoder = (pass: RecordedPass) => (() => Promise<PixelTrace>) | undefined;

/** Checks and records commands. Nothing reaches the GPU before `end`. */
export class PassRecorder extends DynamicStateRecorder implements RenderPass {
  readonly label: string;
  /** Filled only if it is set before the first draw. */
  commands: DrawCommand[] | undefined;
  protected readonly framebuffer: Framebuffer;
  readonly #owner: Owner;
  readonly #encode: PassEncoder;
  readonly #inputs: DrawInputs;
  readonly #draws: DrawCall[] = [];
  readonly #queries: QueryScope;
  readonly #statistics: QueryScope;
  /** By view, those of the active statistics query. */
  #tallies: (readonly Tally[])[] = [];
  readonly #views: readonly number[];
  #callCount = 0;
  #pipeline: KernelPipeline | undefined;
  /** Each pipeline's, until the pass sets a state. */
  readonly #states = new Map<PipelineState, DrawState>();
  #rateImage: RateSource | null = null;
  #debugGroups: readonly string[] = [];
  #hasEnded = false;
  #readTrace: ReturnType<PassEncoder>;

  constructor(owner: Owner, framebuffer: Framebuffer, encode: PassEncoder) {
    super(owner.limits);
    this.label = framebuffer.label;
    this.framebuffer = framebuffer;
    this.#owner = owner;
    this.#encode = encode;
    this.#inputs = new DrawInputs(owner);
    this.#views = viewsOf(framebuffer);
    this.#queries = new QueryScope('Occlusion', this.#views.length);
    this.#statistics = new QueryScope('Pipeline statistics', this.#views.length);
  }

  setPipeline(value: unknown): void {
    this.#checkOpen();
    const pipeline = checkOwned('The pipeline', value, KernelPipeline, this.#owner);
    if (pipeline === this.#pipeline) return;
    checkPipelineFits(this.framebuffer, pipeline.state);
    this.#pipeline = pipeline;
    this.#inputs.pipelineChanged();
  }

  setBindGroup(
    index: number,
    group: unknown,
    offsets?: unknown,
    start?: number,
    length?: number,
  ): void {
    this.#checkOpen();
    this.#inputs.setBindGroup(index, group, offsets, start, length);
  }

  setImmediates(rangeOffset: number, data: unknown, dataOffset?: number, dataSize?: number): void {
    this.#checkOpen();
    this.#inputs.setImmediates(rangeOffset, data, dataOffset, dataSize);
  }

  setVertexBuffer(slot: number, buffer: unknown, offset?: number, size?: number): void {
    this.#checkOpen();
    this.#inputs.setVertexBuffer(slot, buffer, offset, size);
  }

  setIndexBuffer(buffer: unknown, format: unknown, offset?: number, size?: number): void {
    this.#checkOpen();
    this.#inputs.setIndexBuffer(buffer, format, offset, size);
  }

  bindShadingRateImage(image: unknown): void {
    this.#checkOpen();
    const source = image === null ? null : checkShadingRateImage(this.#owner, image);
    checkIsNotWritten('image', source?.image, this.framebuffer.attachments);
    if (source?.image !== this.#rateImage?.image) this.#rateImage = source;
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    this.#checkOpen();
    this.#addDraw(checkDraw(this.#owner, vertexCount, instanceCount, firstVertex, firstInstance));
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): void {
    this.#checkOpen();
    const given = [indexCount, instanceCount, firstIndex, baseVertex, firstInstance];
    this.#addDraw(checkDrawIndexed(this.#owner, this.#inputs.indices(), given));
  }

  drawIndirect(buffer: unknown, offset: number): void {
    this.#checkOpen();
    this.#addDraw(checkDrawIndirect(null, buffer, offset));
  }

  drawIndexedIndirect(buffer: unknown, offset: number): void {
    this.#checkOpen();
    this.#addDraw(checkDrawIndirect(this.#inputs.indices(), buffer, offset));
  }

  multiDrawIndirect(
    buffer: unknown,
    offset: number,
    maxDrawCount: number,
    countBuffer?: unknown,
    countOffset = 0,
  ): void {
    this.#checkOpen();
    const given = [buffer, offset, maxDrawCount, countBuffer, countOffset];
    this.#addDraw(checkMultiDrawIndirect(this.#owner, null, given));
  }

  multiDrawIndexedIndirect(
    buffer: unknown,
    offset: number,
    maxDrawCount: number,
    countBuffer?: unknown,
    countOffset = 0,
  ): void {
    this.#checkOpen();
    const given = [buffer, offset, maxDrawCount, countBuffer, countOffset];
    this.#addDraw(checkMultiDrawIndirect(this.#owner, this.#inputs.indices(), given));
  }

  beginOcclusionQuery(queryIndex: number): void {
    this.#checkOpen();
    const { querySet } = this.framebuffer;
    if (!querySet) fail('beginOcclusionQuery needs an occlusionQuerySet in the pass descriptor');
    this.#queries.begin(querySet, queryIndex);
  }

  endOcclusionQuery(): void {
    this.#checkOpen();
    this.#queries.end('endOcclusionQuery');
  }

  // A counted draw's state is encoded in another way, so it must be another object.
  beginPipelineStatisticsQuery(value: unknown, queryIndex: number): void {
    this.beforeStateChange();
    const querySet = checkQuerySet('querySet', value, 'pipeline-statistics', this.#owner);
    const slots = this.#statistics.begin(querySet, queryIndex);
    this.#tallies = slots.map((slot) => [querySet.tally(slot)]);
  }

  endPipelineStatisticsQuery(): void {
    this.beforeStateChange();
    this.#statistics.end('endPipelineStatisticsQuery');
    this.#tallies = [];
  }

  // Draws merge into dispatches, so a group or a marker has no place among them to show.
  pushDebugGroup(groupLabel: string): void {
    this.insertDebugMarker(groupLabel);
    this.#debugGroups = [...this.#debugGroups, groupLabel];
  }

  popDebugGroup(): void {
    this.#checkOpen();
    if (this.#debugGroups.length === 0) fail('popDebugGroup has no debug group to end');
    this.#debugGroups = this.#debugGroups.slice(0, -1);
  }

  insertDebugMarker(markerLabel: string): void {
    this.#checkOpen();
    checkString('label', markerLabel);
  }

  end(): void {
    this.#checkOpen();
    this.#queries.checkEnded();
    this.#statistics.checkEnded();
    if (this.#debugGroups.length > 0) fail('Every debug group must end before the pass does');
    const { framebuffer } = this;
    for (const attachment of framebuffer.attachments) {
      for (const image of imagesOf(attachment)) {
        const member = image === attachment.view ? 'view' : 'resolveTarget';
        if (!isTexture(image)) image.checkAlive(`${attachmentPath(attachment)}.${member}`);
      }
    }
    for (const image of new Set(this.#draws.map(({ rateSource }) => rateSource?.image))) {
      if (image && !isTexture(image)) image.checkAlive('A rate image');
    }
    framebuffer.querySet?.checkAlive('occlusionQuerySet');
    for (const querySet of this.#statistics.used.keys()) querySet.checkAlive('A query set');
    this.#readTrace = this.#encode({
      framebuffer,
      draws: this.#draws,
      queries: [...this.#queries.used, ...this.#statistics.used].flatMap(([querySet, slots]) =>
        [...slots].map((slot) => querySet.queryRange(slot, 1)),
      ),
    });
    this.#hasEnded = true;
  }

  async readTrace(): Promise<PixelTrace> {
    if (!this.framebuffer.trace) fail('readTrace needs a trace member in the pass descriptor');
    if (!this.#readTrace) fail('readTrace must follow the end of the pass and its submission');
    return this.#readTrace();
  }

  protected beforeStateChange(): void {
    this.#checkOpen();
    this.#states.clear();
  }

  #checkOpen(): void {
    if (this.#hasEnded) fail('The pass has ended, and takes no more commands');
  }

  #drawState({ state: pipeline }: KernelPipeline): DrawState {
    const known = this.#states.get(pipeline);
    if (known) return known;
    const state = resolveState(pipeline, this.passState, this.framebuffer.orientation.size);
    checkDynamicUsage(pipeline, state);
    checkStateFits(this.framebuffer, pipeline, state);
    this.#states.set(pipeline, state);
    return state;
  }

  #rateSource({ shadingRateImageEnable, fragmentShadingRate }: DrawState): RateSource | null {
    const { densityMap, rateAttachment } = this.framebuffer;
    if (shadingRateImageEnable) return this.#rateImage;
    return fragmentShadingRate.combinerOps[1] === 'keep' ? densityMap : rateAttachment;
  }

  #addDraw(draw: DrawArguments): void {
    const pipeline =
      this.#pipeline ?? fail('A draw needs a pipeline, which setPipeline has not set');
    const slotsPerInstance = checkDrawSize(this.#owner, pipeline.state.primitive, draw);
    this.#inputs.checkVertexBuffers(pipeline, draw);
    const state = this.#drawState(pipeline);
    const bindings = this.#inputs.bindings(pipeline);
    if (this.#callCount === this.framebuffer.maxDrawCount) {
      fail(`The pass has had ${this.#callCount} draws, which is its maxDrawCount`);
    }
    const index = this.#callCount++;
    this.commands?.push({ pipeline, state, debugGroups: this.#debugGroups });
    if (slotsPerInstance * draw.instanceCount === 0) return;

    const { trace, orientation, densityMap } = this.framebuffer;
    const { active } = this.#queries;
    const rateSource = this.#rateSource(state);
    const countsFragments = this.#tallies.length > 0;
    const variant = {
      countsSamples: active !== null || countsFragments,
      countsFragments,
      countsOverdraw: false,
      trace: trace !== null,
      transformed: orientation.quarterTurns > 0,
      densityMap: densityMap !== null,
      perPixelRates: rateMapTileWords(rateSource) > 1,
      shaderVersion: pipeline.shaderVersionFor(bindings.fragment),
    };
    const vertexSources = this.#inputs.vertexSources(pipeline);
    // Spreading `draw` would cost more than the rest of the call.
    this.#views.forEach((view, rank) =>
      this.#draws.push({
        indices: draw.indices,
        indirect: draw.indirect,
        elementCount: draw.elementCount,
        firstElement: draw.firstElement,
        baseVertex: draw.baseVertex,
        firstInstance: draw.firstInstance,
        instanceCount: draw.instanceCount,
        index,
        view,
        pipeline,
        variant,
        state,
        bindings,
        vertexSources,
        rateSource,
        query: active === null ? null : active + rank,
        tallies: this.#tallies[rank] ?? NO_TALLIES,
        slotsPerInstance,
      }),
    );
  }
}
