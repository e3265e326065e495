export type Stage = 'vertex' | 'fragment';
export type ScalarType = 'f32' | 'i32' | 'u32';

/** A `@location` input or output. The kernel sees f16 as f32. */
export interface LocationVariable {
  readonly location: number;
  /** `@blend_src`, or 0. */
  readonly blendSource: number;
  readonly scalar: ScalarType;
  /** 1 to 4. */
  readonly components: number;
  /** Defaults are filled in. */
  readonly interpolation: 'perspective' | 'linear' | 'flat';
  readonly sampling: 'center' | 'centroid' | 'sample' | 'first' | 'either';
}

/** `@builtin(barycentric)` or `@builtin(barycentric_no_perspective)`. */
export interface BarycentricInput extends Pick<LocationVariable, 'interpolation' | 'sampling'> {
  readonly name: string;
}

export interface StageVariables {
  /** In the order of their locations. */
  readonly locations: readonly LocationVariable[];
  /** Each `@builtin` by name, with its element count if it is an array and 1 otherwise. */
  readonly builtins: ReadonlyMap<string, number>;
  /** These are among `builtins` too. */
  readonly barycentrics: readonly BarycentricInput[];
}

/** A resource that the entry point uses statically. */
export interface ResourceUse {
  readonly name: string;
  readonly group: number;
  readonly binding: number;
  /** The entry that WebGPU's default pipeline layout gives it, `minBindingSize` included. */
  readonly layout: Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;
  /** Whether `withTabledUniforms` takes it: a small uniform of 32-bit scalars. */
  readonly canBeTabled: boolean;
  /** Set for `var<immediate>`, which the kernel declares in this address space. */
  readonly immediateSpace?: 'uniform' | 'storage';
}

export interface SamplerPair {
  readonly texture: ResourceUse;
  readonly sampler: ResourceUse;
}

/** The resources that may reach one call of a sampling function, by their indices. */
export interface SampledResources {
  readonly textures: readonly number[];
  readonly samplers: readonly number[];
}

/** What an entry point may do, through any depth of calls. */
export interface StageEffects {
  /** `discard` or `terminateInvocation()`. */
  readonly discards: boolean;
  /** Stores, atomics and texture stores. */
  readonly writesStorage: boolean;
  /** A derivative, a texture sample that takes one, or a quad operation. */
  readonly needsQuads: boolean;
  readonly usesInterlock: boolean;
  /** The locations given to `colorAttachmentRead`. */
  readonly colorReads: readonly number[];
  readonly readsDepth: boolean;
  readonly readsStencil: boolean;
  /** An estimate from above of the loop iterations of one invocation, with its share of its quad's. */
  readonly loopIterations: number;
  /** A rough count of the scalar operations of one invocation. */
  readonly cost: number;
}

/**
 * How a shader gets its derivatives. With slices, a quad first evaluates only their operands, and each
 * real lane then runs the shader by itself. In lockstep, all four lanes go through it together.
 */
export type QuadMethod = 'slices' | 'lockstep';

/** One entry point, ready to be joined to a kernel. */
export interface TranslatedStage {
  readonly entryPoint: string;
  readonly inputs: StageVariables;
  readonly outputs: StageVariables;
  /** In the order of group and binding. Resource i is declared at `@group(1) @binding(i)`. */
  readonly resources: readonly ResourceUse[];
  /** A texture and a sampler, both among those wanted, that the entry point uses together. */
  findSamplerPair(isWanted: (resource: ResourceUse) => boolean): SamplerPair | undefined;
  /** The calls that choose a level of detail. */
  levelledSamples(): readonly SampledResources[];
  /** The same stage, with the same resources, in which the chosen ones of those calls read level 0. */
  atBaseLevel(chosen: readonly boolean[]): TranslatedStage;
  readonly effects: StageEffects;
  /** Set when `effects.needsQuads`. */
  readonly quadMethod: QuadMethod | undefined;
  /** Whether the binding after the last resource takes the texture that measures a sampler's anisotropy. */
  readonly probesAnisotropy: boolean;
  /** Whether each thread must first call `user_hoist_uniforms()`. */
  readonly hoistsUniforms: boolean;
  /** `enable`, `requires` and `diagnostic` lines, for the top of the kernel. */
  readonly directives: string;
  /**
   * The declarations that the entry point reaches, and one of these to call it:
   *
   *     fn user_main(input: ShaderInput) -> ShaderOutput
   *     fn user_main_quad(inputs: array<ShaderInput, 4>) -> array<ShaderOutput, 4>
   *
   * The second stands in lockstep, with lanes 0 and 1 above 2 and 3. With slices, the kernel first
   * calls `user_prepare_quad()`, which calls its `lane_input(lane: u32) -> ShaderInput`. It then sets
   * `user_lane` before each call of `user_main`. Every name that the code declares at module scope
   * starts with `user_`, and no name of a kernel does. The kernel also declares `always_true()`.
   *
   * The kernel declares both structs. They have a member for each of the shader's built-ins, under its name, and
   * `location_L` for each location (`location_L_1` for `@blend_src(1)`). In the fragment stage the
   * input always has `helper_invocation: bool`, and the output `discarded: bool`.
   *
   * For attachment reads the kernel declares `read_color_attachment_L`, `read_depth_attachment` and
   * `read_stencil_attachment`, each taking `(lane: u32, sample: u32)`. Without quads the lane is 0.
   */
  readonly code: string;
  /**
   * `code`, with the resources of these indices as private variables, and a function to fill them:
   *
   *     fn user_load_uniforms(address: u32)
   *
   * They lie from that word on, in the order given, each taking its `minBindingSize`. The kernel
   * declares `load_words_1(address: u32) -> u32`, and `_2` to `_4` that return vectors.
   */
  withTabledUniforms(indices: readonly number[]): string;
}
