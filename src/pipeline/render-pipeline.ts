import type { Tuning } from '../api/rasterizer.js';
import type { RenderPipeline } from '../api/resources.js';
import type { Kernel } from '../gpu/kernel.js';
import type { FineVariant } from '../kernels/fine-features.js';
import { fineKernelSource, fineShape, type FineShape } from '../kernels/fine-kernel.js';
import {
  assembleKernel,
  clipKernel,
  needsGeneralSetup,
  setupKernel,
} from '../kernels/geometry-kernels.js';
import {
  fetchedBuffers,
  vertexKernelSource,
  type FetchedBuffer,
  type VertexVariant,
} from '../kernels/vertex-kernel.js';
import type { BindingBudget, TabledResources } from '../kernels/user-kernel.js';
import { vertexRecord, type VertexRecord } from '../kernels/vertex-record.js';
import { sum } from '../math.js';
import { GroupLayout } from '../resources/layouts.js';
import { OwnedObject, type Owner } from '../resources/owner.js';
import { checkPipelineDescriptor } from '../state/check-descriptor.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { kernelsOfEveryDraw } from '../templates/fixed-kernels.js';
import { RasterValidationError } from '../validation/error.js';
import { checkBelowLimit } from '../validation/limits.js';
import type { Stage } from '../wgsl/index.js';
import { groupLayoutsOf } from './group-layouts.js';
import { StageBindings } from './stage-bindings.js';

export const PLAIN_VARIANT: FineVariant = {
  countsSamples: false,
  trace: false,
  transformed: false,
  densityMap: false,
  perPixelRates: false,
  primesDepth: false,
};

export interface FineProgram extends FineShape {
  readonly kernel: Kernel;
}

export interface GeometryKernels {
  readonly assemble: Kernel;
  readonly setup: Kernel;
  readonly isGeneral: boolean;
}

const KERNEL_KINDS = ['vertex', 'geometry', 'fine'] as const;

/** Mostly a number, since each draw looks up several kernels. */
function variantKey(
  kind: (typeof KERNEL_KINDS)[number],
  switches: readonly boolean[],
  tabled: TabledResources = [],
): number | string {
  const bits = switches.reduce((word, isOn) => 2 * word + Number(isOn), 0);
  const key = KERNEL_KINDS.length * bits + KERNEL_KINDS.indexOf(kind);
  return tabled.length === 0 ? key : `${key} ${tabled.join()}`;
}

/** A pipeline state object: its state, and the kernels that the state configures. */
export class KernelPipeline extends OwnedObject implements RenderPipeline {
  static readonly creator = 'createRenderPipeline';
  readonly [Symbol.toStringTag] = 'RenderPipeline';
  readonly state: PipelineState;
  readonly groupLayouts: readonly (GroupLayout | null)[];
  readonly bindings: Readonly<Record<Stage, StageBindings>>;
  readonly fetchedBuffers: readonly FetchedBuffer[];
  /** The vertex kernel has too few storage buffers left to bind the vertex buffers. */
  readonly alwaysStagesVertices: boolean;
  readonly vertexRecord: VertexRecord;
  readonly #tuning: Required<Tuning>;
  readonly #variants = new Map<number | string, unknown>();
  #mayWait: boolean;

  constructor(owner: Owner, tuning: Required<Tuning>, descriptor: unknown) {
    const { state, layout } = checkPipelineDescriptor(owner, descriptor);
    super(owner, state.label);
    this.state = state;
    this.groupLayouts = groupLayoutsOf(owner, state, layout);
    const bindingsOf = (stage: Stage): StageBindings =>
      new StageBindings(owner, stage, state[stage]?.shader, this.groupLayouts);
    this.bindings = { vertex: bindingsOf('vertex'), fragment: bindingsOf('fragment') };
    this.fetchedBuffers = fetchedBuffers(state);
    this.alwaysStagesVertices = this.fetchedBuffers.length > this.bindings.vertex.freeStorage;
    this.vertexRecord = vertexRecord(state);
    this.#tuning = tuning;
    this.#mayWait = tuning.waitsForFastPaths;
  }

  /** Whether some of its draws can take the path of src/encode/mesh-path.ts. */
  get suitsMeshPath(): boolean {
    const { primitive, vertex } = this.state;
    return (
      this.#tuning.fastPaths &&
      primitive.topology.joins === 'list' &&
      !needsGeneralSetup(this.state) &&
      !this.alwaysStagesVertices &&
      // The vertices beyond the buffers must all be alike, and an unused one must not loop for long.
      !vertex.shader.inputs.builtins.has('vertex_index') &&
      vertex.shader.effects.loopIterations === 0
    );
  }

  getBindGroupLayout(index: number): GroupLayout {
    checkBelowLimit('index', index, this.owner.limits, 'maxBindGroups');
    return this.groupLayouts[index] ?? new GroupLayout(this.owner, '', []);
  }

  /** The size of a vertex's record, which holds its staged attributes before the shader has run. */
  vertexWords(staged: boolean): number {
    const stagedWords = staged ? 1 + sum(this.fetchedBuffers.map(({ words }) => words.length)) : 0;
    return Math.max(this.vertexRecord.members.length, stagedWords);
  }

  vertexKernel(variant: VertexVariant): Kernel {
    const { staged, tabled } = variant;
    return this.#variant(variantKey('vertex', [staged], tabled), () =>
      this.owner.kernels.kernel(vertexKernelSource(this.state, this.bindings.vertex, variant)),
    );
  }

  /** `passNeedsGeneral` is for a pass whose views or transform plain set-up cannot follow. */
  geometryKernels(restarts: boolean, passNeedsGeneral: boolean): GeometryKernels {
    return this.#variant(variantKey('geometry', [restarts, passNeedsGeneral]), () => {
      const { kernels } = this.owner;
      const { primitive } = this.state;
      const isGeneral = restarts || passNeedsGeneral || needsGeneralSetup(this.state);
      const assemble = assembleKernel(kernels, primitive, restarts);
      return { assemble, setup: setupKernel(kernels, primitive, isGeneral), isGeneral };
    });
  }

  fineProgram(variant: FineVariant, tabled: TabledResources = []): FineProgram {
    const { countsSamples, trace, transformed, densityMap, perPixelRates, primesDepth } = variant;
    const switches = [countsSamples, trace, transformed, densityMap, perPixelRates, primesDepth];
    return this.#variant(variantKey('fine', switches, tabled), () => {
      const { state, budget, tuning } = primesDepth
        ? this.#withoutShading(variant)
        : { state: this.state, budget: this.bindings.fragment, tuning: this.#tuning };
      const shape = fineShape(state, variant, budget, tuning);
      const source = fineKernelSource(state, budget, shape, tabled);
      return { ...shape, kernel: this.owner.kernels.kernel(source) };
    });
  }

  compile(): this {
    for (const kernel of this.#certainKernels()) kernel.compileAndCheck();
    return this;
  }

  async compileAsync(): Promise<this> {
    this.#mayWait = false;
    try {
      await Promise.all(this.#certainKernels().map((kernel) => kernel.compileAsync()));
      return this;
    } catch (error) {
      await this.#blameShader('vertex');
      await this.#blameShader('fragment');
      const message = `The pipeline's kernels did not compile: ${(error as Error).message}`;
      throw Object.assign(new RasterValidationError(message), { cause: error });
    }
  }

  /**
   * Whether a draw may take a fast path that needs these kernels. If it may not wait for them, they
   * compile in the background, and until then draws do without.
   */
  mayUse(kernels: readonly Kernel[]): boolean {
    if (this.#mayWait) return true;
    const missing = kernels.filter(({ isCompiled }) => !isCompiled);
    if (missing.length > 0) void Promise.allSettled(missing.map((kernel) => kernel.compileAsync()));
    return missing.length === 0;
  }

  /** The device's message points into a kernel, so the user's own module is asked first. */
  async #blameShader(stage: Stage): Promise<void> {
    const module = this.state[stage]?.module;
    const info = await module?.getCompilationInfo();
    const message = info?.messages.find(({ type }) => type === 'error');
    if (module && message) throw module.errorAt(`${stage}.module`, message);
  }

  /** A priming kernel takes the same list of tiles as the shading one, and so the same blocks. */
  #withoutShading(variant: FineVariant): {
    state: PipelineState;
    budget: BindingBudget;
    tuning: Required<Tuning>;
  } {
    const { blockSize } = this.fineProgram({ ...variant, primesDepth: false });
    return {
      state: { ...this.state, fragment: null, targets: null, minSampleShading: 0 },
      budget: { userEntries: [], freeStorage: 1 },
      tuning: { ...this.#tuning, blockSize },
    };
  }

  /** Those that an ordinary draw uses, whichever path it takes. */
  #certainKernels(): Kernel[] {
    const { kernels } = this.owner;
    const { assemble, setup, isGeneral } = this.geometryKernels(false, false);
    const vertex = this.vertexKernel({ staged: this.alwaysStagesVertices, tabled: [] });
    return [
      vertex,
      this.fineProgram(PLAIN_VARIANT).kernel,
      ...(this.suitsMeshPath ? [] : [assemble, setup]),
      clipKernel(kernels, isGeneral),
      ...kernelsOfEveryDraw(kernels),
    ];
  }

  #variant<Value>(key: number | string, create: () => Value): Value {
    if (!this.#variants.has(key)) this.#variants.set(key, create());
    return this.#variants.get(key) as Value;
  }
}
