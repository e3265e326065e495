// Base-level sampling. Where the bound texture and sampler give the same sample at every level of
// detail, a draw takes a version of its fragment shader that asks for level 0.
import { ignoresLevel } from '../gpu/sampling-facts.js';
import type { StageResources } from '../resources/bind-group.js';
import { WgslError, type TranslatedStage } from '../wgsl/index.js';

/** Each costs a compile, and a batch of sprites can bind textures in endless combinations. */
const MAX_VERSIONS = 4;

interface Version {
  /** For each of the shader's levelled samples, whether it reads level 0. */
  readonly chosen: readonly boolean[];
  readonly shader: TranslatedStage;
}

/** Version 0 is the shader as it was written. */
export class BaseLevelShaders {
  readonly #versions: Version[];
  readonly #ofGroups = new WeakMap<GPUBindGroup, number>();

  constructor(shader: TranslatedStage) {
    this.#versions = [{ chosen: shader.levelledSamples().map(() => false), shader }];
  }

  shader(version: number): TranslatedStage {
    return (this.#versions[version] as Version).shader;
  }

  versionFor({ group, resources }: StageResources): number {
    let version = this.#ofGroups.get(group);
    if (version === undefined) {
      const allowed = this.shader(0)
        .levelledSamples()
        .map(({ textures, samplers }) =>
          textures.every((texture) =>
            samplers.every((it) => ignoresLevel(resources[texture] ?? {}, resources[it] ?? {})),
          ),
        );
      this.#ofGroups.set(group, (version = this.#bestWithin(allowed)));
    }
    return version;
  }

  #bestWithin(allowed: readonly boolean[]): number {
    const gains = this.#versions.map(({ chosen }) =>
      chosen.some((it, index) => it && !allowed[index]) ? -1 : chosen.filter(Boolean).length,
    );
    const most = Math.max(...gains);
    const isFinal = most === allowed.filter(Boolean).length || gains.length === MAX_VERSIONS;
    if (isFinal) return gains.indexOf(most);
    try {
      return (
        this.#versions.push({ chosen: allowed, shader: this.shader(0).atBaseLevel(allowed) }) - 1
      );
    } catch (error) {
      // The rewritten code is a little longer and deeper, and so may pass a limit.
      if (error instanceof WgslError) return gains.indexOf(most);
      throw error;
    }
  }
}
