import type { Tuning } from '../api/rasterizer.js';
import type { RenderPipeline } from '../api/resources.js';
import type { Kernel } from '../gpu/kernel.js';
import {
  fineKernelSource,
  fineShape,
  type FineShape,
  type FineVariant,
} from '../kernels/fine-kernel.js';
import { kernelsOfEveryDraw } from '../kernels/fixed-kernels.js';
import {
  fetchedBuffers,
  vertexKernelSource,
  type FetchedBuffer,
} from '../kernels/vertex-kernel.js';
import { vertexRecord } from '../kernels/vertex-record.js';
import { sum } from '../math.js';
import { GroupLayout } from '../resources/layouts.js';
import { OwnedObject, type Owner } from '../resources/owner.js';
import { checkPipelineDescriptor } from '../state/check-descriptor.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { checkInteger } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import type { Stage } from '../wgsl/index.js';
import { groupLayoutsOf } from './group-layouts.js';
import { StageBindings } from './stage-bindings.js';

const PLAIN: FineVariant = { countsSamples: false, trace: false };

/** A pipeline state object: its state, and the kernels that the state configures. */
export class KernelPipeline extends OwnedObject implements RenderPipeline {
  static readonly creator = 'createRenderPipeline';
  readonly state: PipelineState;
  readonly groupLayouts: readonly (GroupLayout | null)[];
  readonly bindings: Readonly<Record<Stage, StageBindings>>;
  readonly fetchedBuffers: readonly FetchedBuffer[];
  /** The vertex kernel has too few storage buffers left to bind the vertex buffers. */
  readonly alwaysStagesVertices: boolean;
  readonly fine: FineShape;
  readonly #vertexWords: number;
  readonly #kernels = new Map<string, Kernel>();

  constructor(owner: Owner, tuning: Required<Tuning>, descriptor: unknown) {
    const { state, layout } = checkPipelineDescriptor(owner, descriptor);
    super(owner, state.label);
    this.state = state;
    this.groupLayouts = groupLayoutsOf(owner, state, layout);
    const bindingsOf = (stage: Stage): StageBindings =>
      new StageBindings(owner, stage, state[stage]?.shader.resources ?? [], this.groupLayouts);
    this.bindings = { vertex: bindingsOf('vertex'), fragment: bindingsOf('fragment') };
    this.fetchedBuffers = fetchedBuffers(state);
    this.alwaysStagesVertices = this.fetchedBuffers.length > this.bindings.vertex.freeStorage;
    this.fine = fineShape(state, this.bindings.fragment, tuning);
    this.#vertexWords = vertexRecord(state).words;
  }

  getBindGroupLayout(index: number): GroupLayout {
    checkInteger('index', index, 0, this.owner.limits.maxBindGroups - 1);
    return this.groupLayouts[index] ?? new GroupLayout(this.owner, '', []);
  }

  /** The size of a vertex's record, which holds its staged attributes before the shader has run. */
  vertexWords(staged: boolean): number {
    const stagedWords = staged ? 1 + sum(this.fetchedBuffers.map(({ words }) => words.length)) : 0;
    return Math.max(this.#vertexWords, stagedWords);
  }

  vertexKernel(staged: boolean): Kernel {
    return this.#kernel(`vertex ${staged}`, () =>
      this.owner.kernels.kernel(vertexKernelSource(this.state, this.bindings.vertex, staged)),
    );
  }

  fineKernel(variant: FineVariant): Kernel {
    const { state, bindings, fine } = this;
    return this.#kernel(`fine ${variant.countsSamples} ${variant.trace}`, () =>
      this.owner.kernels.kernel(fineKernelSource(state, bindings.fragment, fine, variant)),
    );
  }

  compile(): this {
    for (const kernel of this.#usualKernels()) kernel.compile();
    return this;
  }

  async compileAsync(): Promise<this> {
    try {
      await Promise.all(this.#usualKernels().map((kernel) => kernel.compileAsync()));
      return this;
    } catch (error) {
      await this.#blameShader('vertex');
      await this.#blameShader('fragment');
      return fail(`The pipeline's kernels did not compile: ${(error as Error).message}`);
    }
  }

  /** The device's message points into a kernel, so the user's own module is asked first. */
  async #blameShader(stage: Stage): Promise<void> {
    const module = this.state[stage]?.module;
    const info = await module?.getCompilationInfo();
    const message = info?.messages.find(({ type }) => type === 'error');
    if (module && message) throw module.errorAt(`${stage}.module`, message);
  }

  #usualKernels(): Kernel[] {
    const own = [this.vertexKernel(this.alwaysStagesVertices), this.fineKernel(PLAIN)];
    return [...own, ...kernelsOfEveryDraw(this.owner.kernels)];
  }

  #kernel(key: string, create: () => Kernel): Kernel {
    const kernel = this.#kernels.get(key) ?? create();
    this.#kernels.set(key, kernel);
    return kernel;
  }
}
