import type { RenderPass } from '../api/render-pass.js';
import type { PixelTrace } from '../api/trace.js';
import { KernelPipeline } from '../pipeline/render-pipeline.js';
import { TiledAttachment } from '../resources/attachment.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import type { DrawState } from '../state/draw-state.js';
import { checkDynamicUsage } from '../state/valid-usage.js';
import { checkInteger, checkString, MAX_I32, MAX_U32 } from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { attachmentPath } from './check-pass-descriptor.js';
import { checkPipelineFits, checkStateFits } from './compatibility.js';
import type { DrawCall, IndexSource } from './draw-call.js';
import { DrawInputs } from './draw-inputs.js';
import { DynamicStateRecorder } from './dynamic-state-commands.js';
import type { Framebuffer } from './framebuffer.js';
import { resolveState } from './resolve-state.js';

export interface RecordedPass {
  readonly framebuffer: Framebuffer;
  readonly draws: readonly DrawCall[];
  /** Those that were begun, with draws or without. */
  readonly queries: readonly number[];
}

/** Encodes a pass that has ended. It returns the way to read the trace, if there is one. */
export type PassEncoder = (pass: RecordedPass) => (() => Promise<PixelTrace>) | undefined;

/** Checks and records commands. Nothing reaches the GPU before `end`. */
export class PassRecorder extends DynamicStateRecorder implements RenderPass {
  readonly label: string;
  protected readonly framebuffer: Framebuffer;
  readonly #owner: Owner;
  readonly #encode: PassEncoder;
  readonly #inputs: DrawInputs;
  readonly #draws: DrawCall[] = [];
  readonly #queries = new Set<number>();
  #callCount = 0;
  #pipeline: KernelPipeline | undefined;
  #state: DrawState | undefined;
  #query: number | null = null;
  #debugDepth = 0;
  #hasEnded = false;
  #readTrace: ReturnType<PassEncoder>;

  constructor(owner: Owner, framebuffer: Framebuffer, encode: PassEncoder) {
    super();
    this.label = framebuffer.label;
    this.framebuffer = framebuffer;
    this.#owner = owner;
    this.#encode = encode;
    this.#inputs = new DrawInputs(owner);
  }

  setPipeline(value: unknown): void {
    this.#checkOpen();
    const pipeline = checkOwned('The pipeline', value, KernelPipeline, this.#owner);
    if (pipeline === this.#pipeline) return;
    checkPipelineFits(this.framebuffer, pipeline.state);
    this.#pipeline = pipeline;
    this.#state = undefined;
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

  setVertexBuffer(slot: number, buffer: unknown, offset?: number, size?: number): void {
    this.#checkOpen();
    this.#inputs.setVertexBuffer(slot, buffer, offset, size);
  }

  setIndexBuffer(buffer: unknown, format: unknown, offset?: number, size?: number): void {
    this.#checkOpen();
    this.#inputs.setIndexBuffer(buffer, format, offset, size);
  }

  draw(vertexCount: number, instanceCount = 1, firstVertex = 0, firstInstance = 0): void {
    this.#checkOpen();
    const count = checkInteger('vertexCount', vertexCount);
    const firstElement = checkInteger(
      'firstVertex',
      firstVertex,
      0,
      Math.min(2 ** 32 - count, MAX_U32),
    );
    this.#addDraw(count, {
      indices: null,
      firstElement,
      baseVertex: 0,
      instanceCount,
      firstInstance,
    });
  }

  drawIndexed(
    indexCount: number,
    instanceCount = 1,
    firstIndex = 0,
    baseVertex = 0,
    firstInstance = 0,
  ): void {
    this.#checkOpen();
    const indices: IndexSource =
      this.#inputs.indices ??
      fail('drawIndexed needs an index buffer, which setIndexBuffer has not set');
    const end = checkInteger('indexCount', indexCount) + checkInteger('firstIndex', firstIndex);
    const held = Math.floor(indices.size / indices.indexBytes);
    if (end > held)
      refuse('firstIndex + indexCount', end, `at most the index buffer's ${held} indices`);
    checkInteger('baseVertex', baseVertex, -MAX_I32 - 1, MAX_I32);
    this.#addDraw(indexCount, {
      indices,
      firstElement: firstIndex,
      baseVertex,
      instanceCount,
      firstInstance,
    });
  }

  beginOcclusionQuery(queryIndex: number): void {
    this.#checkOpen();
    const { querySet } = this.framebuffer;
    if (!querySet) fail('beginOcclusionQuery needs an occlusionQuerySet in the pass descriptor');
    const index = checkInteger('queryIndex', queryIndex, 0, querySet.count - 1);
    if (this.#query !== null) fail(`Occlusion query ${this.#query} is still active`);
    if (this.#queries.has(index))
      fail(`Occlusion query ${index} has been used in this pass already`);
    this.#queries.add(index);
    this.#query = index;
  }

  endOcclusionQuery(): void {
    this.#checkOpen();
    if (this.#query === null) fail('endOcclusionQuery has no active query to end');
    this.#query = null;
  }

  // Draws merge into dispatches, so a group or a marker has no place among them to show.
  pushDebugGroup(groupLabel: string): void {
    this.insertDebugMarker(groupLabel);
    this.#debugDepth++;
  }

  popDebugGroup(): void {
    this.#checkOpen();
    if (this.#debugDepth === 0) fail('popDebugGroup has no debug group to end');
    this.#debugDepth--;
  }

  insertDebugMarker(markerLabel: string): void {
    this.#checkOpen();
    checkString('label', markerLabel);
  }

  end(): void {
    this.#checkOpen();
    if (this.#query !== null) fail(`Occlusion query ${this.#query} must end before the pass does`);
    if (this.#debugDepth > 0) fail('Every debug group must end before the pass does');
    const { framebuffer } = this;
    for (const { view, resolveTarget, slot } of framebuffer.attachments) {
      const path = attachmentPath({ slot });
      view.checkAlive(`${path}.view`);
      if (resolveTarget instanceof TiledAttachment)
        resolveTarget.checkAlive(`${path}.resolveTarget`);
    }
    framebuffer.querySet?.checkAlive('occlusionQuerySet');
    this.#readTrace = this.#encode({
      framebuffer,
      draws: this.#draws,
      queries: [...this.#queries],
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
    this.#state = undefined;
  }

  #checkOpen(): void {
    if (this.#hasEnded) fail('The pass has ended, and takes no more commands');
  }

  #drawState({ state: pipeline }: KernelPipeline): DrawState {
    if (this.#state) return this.#state;
    const state = resolveState(pipeline, this.passState, this.framebuffer.extent);
    checkDynamicUsage(pipeline, state);
    checkStateFits(this.framebuffer, pipeline, state);
    return (this.#state = state);
  }

  #addDraw(
    elementCount: number,
    call: Pick<
      DrawCall,
      'indices' | 'firstElement' | 'baseVertex' | 'instanceCount' | 'firstInstance'
    >,
  ): void {
    const instanceCount = checkInteger('instanceCount', call.instanceCount);
    checkInteger(
      'firstInstance',
      call.firstInstance,
      0,
      Math.min(2 ** 32 - instanceCount, MAX_U32),
    );
    const pipeline =
      this.#pipeline ?? fail('A draw needs a pipeline, which setPipeline has not set');
    const primitivesPerInstance = Math.floor(elementCount / 3);
    const primitives = primitivesPerInstance * instanceCount;
    const limit = this.#owner.limits.maxDrawPrimitives;
    if (primitives > limit) {
      fail(`The draw has ${primitives} primitives, but limits.maxDrawPrimitives is ${limit}`);
    }
    const vertexEnd = call.indices ? 0 : call.firstElement + elementCount;
    this.#inputs.checkVertexBuffers(pipeline, vertexEnd, call.firstInstance + instanceCount);
    const draw: DrawCall = {
      ...call,
      pipeline,
      state: this.#drawState(pipeline),
      bindings: this.#inputs.bindings(pipeline),
      vertexSources: this.#inputs.vertexSources(pipeline),
      query: this.#query,
      primitivesPerInstance,
      index: this.#callCount++,
    };
    if (primitives > 0) this.#draws.push(draw);
  }
}
