import fc from 'fast-check';
import { viewCountOf } from '../scene-defaults.js';
import type { Scene, SceneAttachment, ScenePass, Size } from '../scene.js';
import { STORAGE_WORDS } from '../shaders/output-features.js';
import { word } from './choices.js';
import { noiseContents } from './contents.js';
import { passes, type PassOptions } from './passes.js';
import type { Setup } from './setup.js';

export interface SceneOptions extends PassOptions {
  /** Default: two or three 8x8 tiles each way, the last of them cut short. */
  size?: fc.Arbitrary<Size>;
}

const side = fc.integer({ min: 9, max: 22 }).map((pixels) => (pixels < 16 ? pixels : pixels + 1));

/** Turns each draw's `query` from a step into an index. A pass starts a new query. */
function numberQueries(passes: ScenePass[]): ScenePass[] {
  let [query, firstFree] = [0, 0];
  return passes.map((pass) => ({
    ...pass,
    draws: pass.draws.map((draw, index) => {
      if (index === 0 || draw.query)
        [query, firstFree] = [firstFree, firstFree + viewCountOf(pass)];
      return { ...draw, query };
    }),
  }));
}

function attachments(setup: Setup, passes: ScenePass[]): [string, SceneAttachment][] {
  const { layers, rendersToSingleSampled } = setup.passes;
  const found = new Map<string, SceneAttachment>();
  function add(
    use: { attachment: string; resolveTo?: string } | null | undefined,
    format: GPUTextureFormat | null | undefined,
    sampleCount: number,
  ) {
    if (!use || !format) return;
    found.set(use.attachment, {
      format,
      layers,
      sampleCount: rendersToSingleSampled ? 1 : sampleCount,
    });
    if (use.resolveTo) found.set(use.resolveTo, { format, layers });
  }
  for (const { colors = [], depthStencil } of passes) {
    colors.forEach((use, location) => add(use, setup.colorFormats[location], setup.colorSamples));
    add(depthStencil, setup.depthStencilFormat, setup.rasterizationSamples);
  }
  return [...found];
}

/** Scenes of up to three passes of up to five draws. They may hold close calls: see `settle`. */
export function scenes(setup: Setup, options: SceneOptions = {}): fc.Arbitrary<Scene> {
  return (options.size ?? fc.tuple(side, side)).chain((size) =>
    fc
      .tuple(fc.array(passes(setup, size, options), { minLength: 1, maxLength: 3 }), word)
      .map(([passes, seed]): Scene => {
        const fill = ([name, it]: [string, SceneAttachment], index: number) => [
          name,
          options.keepsToWebGpu ? it : { ...it, contents: noiseContents(size, it, seed + index) },
        ];
        return {
          size,
          attachments: Object.fromEntries(attachments(setup, passes).map(fill)),
          storageWords: STORAGE_WORDS,
          passes: numberQueries(passes),
        };
      }),
  );
}
