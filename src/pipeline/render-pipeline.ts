import type { RenderPipeline } from '../api/resources.js';
import type { Kernel } from '../gpu/kernel.js';
import { PLAIN_VARIANT, type FineRole, type FineVariant } from '../kernels/fine-features.js';
import { fineKernelSource, fineShape, type FineShape } from '../kernels/fine-kernel.js';
import {
  assembleKernel,
  clipKernel,
  meshSetupKernel,
  needsGeneralSetup,
  setupKernel,
} from '../kernels/geometry-kernels.js';
import {
  allowsShading,
  bestShading,
  hasStaticShading,
  type Shading,
} from '../kernels/hidden-fragments.js';
import type { Settings } from '../kernels/tuning.js';
import {
  fetchedBuffers,
  vertexKernelSource,
  type FetchedBuffer,
  type VertexVariant,
} from '../kernels/vertex-kernel.js';
import type { BindingBudget, TabledResources } from '../kernels/user-kernel.js';
import { vertexRecord, type VertexRecord } from '../kernels/vertex-record.js';
import { sum } from '../math.js';
import type { StageResources } from '../resources/bind-group.js';
import { GroupLayout } from '../resources/layouts.js';
import { OwnedObject, type Owner } from '../resources/owner.js';
import { checkPipelineDescriptor } from '../state/check-descriptor.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { fixedKernel } from '../templates/fixed-kernels.js';
import { RasterValidationError } from '../validation/error.js';
import { checkBelowLimit } from '../validation/limits.js';
import type { Stage } from '../wgsl/index.js';
import { BaseLevelShaders } from './base-level-shaders.js';
import { groupLayoutsOf } from './group-layouts.js';
import { StageBindings } from './stage-bindings.js';
import { variantKey } from './variant-key.js';

export interface FineProgram extends FineShape {
  readonly kernel: Kernel;
}

/** What draws a call's fragments. The user's shader is in `shade` if there is one. */
export interface FragmentPrograms {
  readonly fine: FineProgram;
  readonly shade: FineProgram | null;
}

export function kernelsOf({ fine, shade }: FragmentPrograms): Kernel[] {
  return shade ? [fine.kernel, shade.kernel] : [fine.kernel];
}

export interface GeometryKernels {
  /** The kernel that reads the indices. On the mesh path it also sets up. */
  readonly assemble: Kernel;
  readonly setup: Kernel | null;
  readonly isGeneral: boolean;
}

const NO_USER_CODE: BindingBudget = { userEntries: [], freeStorage: 2, bindsParameters: true };

/** The state of a shade kernel, which has no tests and sees only colour samples. */
function shadeState(state: PipelineState): PipelineState {
  return { ...state, depthStencil: null, samples: state.colorSamples };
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
  /** How an ordinary draw is shaded, and the best that one can be. */
  readonly usualShading: Shading;
  readonly bestShading: Shading;
  readonly #tuning: Settings;
  readonly #variants = new Map<number | string, unknown>();
  readonly #shaders: BaseLevelShaders | undefined;
  /** Whether a draw waits for a fast path's kernels to compile, or does without them. */
  #mayWait: boolean;
  #hasDrawn = false;

  constructor(owner: Owner, tuning: Settings, descriptor: unknown) {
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
    const shader = state.fragment?.shader;
    if (tuning.fastPaths && shader?.levelledSamples().length)
      this.#shaders = new BaseLevelShaders(shader);
    const best = bestShading(state, tuning);
    const isStatic = hasStaticShading(state);
    const isPossible =
      (!isStatic || allowsShading(state, state.staticState, best)) &&
      (best !== 'deferred' ||
        this.#shapeOf(PLAIN_VARIANT, 'shades-visible', shadeState(state)).slotsPerDispatch > 0);
    this.bestShading = isPossible ? best : 'ordered';
    this.usualShading = isStatic ? this.bestShading : 'ordered';
  }

  /** Whether some of its draws can take the path of src/plan/calls/mesh-path.ts. */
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
  geometryKernels(restarts: boolean, passNeedsGeneral: boolean, counts = false): GeometryKernels {
    return this.#variant(variantKey('geometry', [restarts, passNeedsGeneral, counts]), () => {
      const { kernels } = this.owner;
      const { primitive } = this.state;
      const isGeneral = restarts || passNeedsGeneral || needsGeneralSetup(this.state);
      const assemble = assembleKernel(kernels, this.#tuning.indexSources, primitive, restarts);
      return { assemble, setup: setupKernel(kernels, primitive, isGeneral, counts), isGeneral };
    });
  }

  meshKernels(): GeometryKernels {
    return this.#variant(variantKey('mesh', []), () => {
      const assemble = meshSetupKernel(this.owner.kernels, this.#tuning.indexSources);
      return { assemble, setup: null, isGeneral: false };
    });
  }

  fragmentPrograms(
    variant: FineVariant,
    shading: Shading,
    tabled: TabledResources = [],
  ): FragmentPrograms {
    const { countsSamples, trace, transformed, densityMap, perPixelRates } = variant;
    const switches = [countsSamples, trace, transformed, densityMap, perPixelRates];
    switches.push(variant.countsFragments, variant.countsOverdraw);
    return this.#variant(variantKey(shading, switches, tabled, variant.shaderVersion), () => {
      const state = this.#stateWithShader(variant.shaderVersion);
      const program = (role: FineRole, of: PipelineState): FineProgram => {
        const shape = this.#shapeOf(variant, role, of);
        const source = fineKernelSource(of, this.#budgetOf(of), shape, of.fragment ? tabled : []);
        return { ...shape, kernel: this.owner.kernels.kernel(source) };
      };
      if (shading === 'ordered') return { fine: program('draws', state), shade: null };
      const shaderless = { ...state, fragment: null, minSampleShading: 0 };
      if (shading === 'skipped') return { fine: program('draws', shaderless), shade: null };
      return {
        fine: program('defers-shading', shaderless),
        shade: program('shades-visible', shadeState(state)),
      };
    });
  }

  /** The version of the fragment shader for a draw that binds these. */
  shaderVersionFor(resources: StageResources | undefined): number {
    this.#hasDrawn = true;
    const version = (resources && this.#shaders?.versionFor(resources)) ?? 0;
    if (version === 0 || !this.#shaderKernel(0).isCompiled) return version;
    return this.mayUse([this.#shaderKernel(version)]) ? version : 0;
  }

  /**
   * Engines make a pipeline just before its first draw, which may want a base-level version of the
   * shader. So the kernel of the shader as written is only checked here. It compiles in the background
   * if the caller's script ends without a draw.
   */
  compile(): this {
    if (this.owner.kernels.postponesCompiles) return this;
    const postponed = this.#shaders && !this.#mayWait ? this.#shaderKernel(0) : undefined;
    for (const kernel of this.#certainKernels()) {
      if (kernel === postponed) kernel.check();
      else kernel.compileAndCheck();
    }
    if (postponed) queueMicrotask(() => this.#hasDrawn || postponed.compileInBackground());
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
    for (const kernel of missing) this.owner.kernels.wanted.add(kernel);
    return missing.length === 0;
  }

  /** The device's message points into a kernel, so the user's own module is asked first. */
  async #blameShader(stage: Stage): Promise<void> {
    const module = this.state[stage]?.module;
    const info = await module?.getCompilationInfo();
    const message = info?.messages.find(({ type }) => type === 'error');
    if (module && message) throw module.errorAt(`${stage}.module`, message);
  }

  #stateWithShader(version: number): PipelineState {
    const { state } = this;
    const shader = this.#shaders?.shader(version);
    return shader && state.fragment ? { ...state, fragment: { ...state.fragment, shader } } : state;
  }

  /** The kernel that runs the fragment shader in an ordinary draw. */
  #shaderKernel(shaderVersion: number): Kernel {
    const variant = { ...PLAIN_VARIANT, shaderVersion };
    const { fine, shade } = this.fragmentPrograms(variant, this.usualShading);
    return (shade ?? fine).kernel;
  }

  #budgetOf({ fragment }: PipelineState): BindingBudget {
    return fragment ? this.bindings.fragment : NO_USER_CODE;
  }

  #shapeOf(variant: FineVariant, role: FineRole, state: PipelineState): FineShape {
    return fineShape(state, variant, role, this.#budgetOf(state), this.#tuning);
  }

  /** Those that an ordinary draw uses, whichever path it takes. */
  #certainKernels(): Kernel[] {
    const { kernels } = this.owner;
    const { assemble, setup, isGeneral } = this.geometryKernels(false, false);
    return [
      this.vertexKernel({ staged: this.alwaysStagesVertices, tabled: [] }),
      ...kernelsOf(this.fragmentPrograms(PLAIN_VARIANT, this.usualShading)),
      ...(this.suitsMeshPath ? [] : [assemble, setup as Kernel]),
      clipKernel(kernels, isGeneral),
      fixedKernel(kernels, 'binLarge'),
      fixedKernel(kernels, 'sizeDispatches'),
    ];
  }

  #variant<Value>(key: number | string, create: () => Value): Value {
    if (!this.#variants.has(key)) this.#variants.set(key, create());
    return this.#variants.get(key) as Value;
  }
}
