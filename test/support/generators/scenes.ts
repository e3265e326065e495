import fc from 'fast-check';
import { COLOR_FORMATS, fromLowBits, isInteger } from '../../reference/framebuffer/formats.js';
import type { SettableState, Vector4, Viewport } from '../../reference/state.js';
import { DYNAMIC_KEYS } from '../run/dynamic-state.js';
import type { Draw, Scene, SceneAttachment, ScenePass, Size } from '../scene.js';
import { STORAGE_WORDS_PER_PIXEL } from '../shaders/output-features.js';
import { knobsToUniforms } from '../shaders/probe.js';
import { color, depthLevel, sometimes, trueSometimes, word } from './choices.js';
import { noiseContents } from './contents.js';
import { geometry } from './geometry.js';
import { rectangle, settableState, stencilValue, type StateConstraints } from './settable-state.js';
import type { Setup } from './setup.js';

export interface SceneOptions {
  /** Default: two or three 8x8 tiles each way, the last of them cut short. */
  size?: fc.Arbitrary<Size>;
  /** Default: all that the constraints allow. It is all set dynamically. */
  state?: (
    constraints: StateConstraints,
  ) => fc.Arbitrary<Partial<SettableState> & { viewport: Viewport }>;
  /** No initial contents and no render area, which WebGPU lacks. */
  keepsToWebGpu?: boolean;
}

const side = fc.integer({ min: 9, max: 22 }).map((pixels) => (pixels < 16 ? pixels : pixels + 1));

function constraintsOf(setup: Setup, pipeline: Setup['pipelines'][number], size: Size) {
  const { fragment, state } = pipeline;
  const formats = fragment ? setup.colorFormats : [];
  const isSampleShaded =
    Boolean(state.minSampleShading) || Boolean(fragment?.model?.usesSampleInputs);
  return {
    size,
    samplesPerColorSample: setup.rasterizationSamples / setup.colorSamples,
    integerLocations: formats.flatMap((format, location) =>
      format && isInteger(COLOR_FORMATS[format]!) ? [location] : [],
    ),
    hasAlphaOutput: Boolean(formats[0]),
    needsTruncation: isSampleShaded && setup.colorSamples < setup.rasterizationSamples,
    depthRangeUnrestricted: state.depthRangeUnrestricted ?? false,
  } satisfies StateConstraints;
}

function draw(setup: Setup, size: Size, options: SceneOptions): fc.Arbitrary<Draw> {
  const { rasterizationSamples, colorSamples } = setup;
  const drawWith = (pipeline: Setup['pipelines'][number]) =>
    fc
      .record({
        state: (options.state ?? settableState)(constraintsOf(setup, pipeline, size)),
        place: geometry(setup.shapes),
        // Draws with all features on and no seed have equal bindings, which lets the library merge them.
        knobs: sometimes(2, fc.record({ enabled: fc.nat(0xffff), seed: word }), {
          enabled: 0xffff,
          seed: 0,
        }),
      })
      .map(({ state, place, knobs }): Draw => ({
        ...place(state.viewport),
        fragment: pipeline.fragment,
        state: { rasterizationSamples, ...pipeline.state, ...state },
        dynamic: DYNAMIC_KEYS,
        uniforms: knobsToUniforms({
          ...knobs,
          width: size[0],
          height: size[1],
          rasterizationSamples,
          colorSamples,
          frontReference: pipeline.fragment?.modes?.stencilRefLayout
            ? (state.stencilTest?.front.reference ?? 0)
            : 0,
          backReference: pipeline.fragment?.modes?.stencilRefLayout
            ? (state.stencilTest?.back.reference ?? 0)
            : 0,
        }),
      }));
  return fc.oneof(...setup.pipelines.map(drawWith));
}

function colorUse(name: GPUTextureFormat | null, location: number, canResolve: boolean) {
  if (!name) return fc.constant(null);
  const format = COLOR_FORMATS[name]!;
  const integer = word.map((bits): Vector4 => [fromLowBits(format, bits), 0, 0, 0]);
  return fc.record({
    attachment: fc.constant(`color${location}`),
    clear: sometimes(3, isInteger(format) ? integer : color, undefined),
    resolveTo: fc.constantFrom(undefined, canResolve ? `resolved${location}` : undefined),
  });
}

function pass(setup: Setup, size: Size, options: SceneOptions): fc.Arbitrary<ScenePass> {
  const { colorFormats, colorSamples, depthStencilFormat } = setup;
  const { keepsToWebGpu } = options;
  const canResolve = (format: GPUTextureFormat | null) =>
    !keepsToWebGpu || (colorSamples > 1 && format !== null && !isInteger(COLOR_FORMATS[format]!));
  const depthStencil = fc.record({
    attachment: fc.constant('depthStencil'),
    clearDepth: fc.option(depthLevel, { nil: undefined, freq: keepsToWebGpu ? 4 : 2 }),
    clearStencil: fc.option(stencilValue, { nil: undefined, freq: 2 }),
  });
  const hasRenderArea = !keepsToWebGpu && (depthStencilFormat || colorFormats.some(Boolean));
  return fc.record({
    colors: fc.tuple(...colorFormats.map((format, i) => colorUse(format, i, canResolve(format)))),
    depthStencil: depthStencilFormat ? depthStencil : fc.constant(undefined),
    renderArea: hasRenderArea
      ? sometimes(4, rectangle(size, 0.5), undefined)
      : fc.constant(undefined),
    draws: fc
      .array(fc.tuple(draw(setup, size, options), trueSometimes(4)), { minLength: 1, maxLength: 5 })
      .map((draws) => draws.map(([it, sharesQuery]) => ({ ...it, query: sharesQuery ? 0 : 1 }))),
  });
}

/** Turns each draw's `query` from a step, 0 or 1, into an index. A pass starts a new query. */
function numberQueries(passes: ScenePass[]): ScenePass[] {
  let query = -1;
  return passes.map((it) => ({
    ...it,
    draws: it.draws.map((draw, index) => {
      query += index === 0 ? 1 : draw.query!;
      return { ...draw, query };
    }),
  }));
}

function attachments(setup: Setup, passes: ScenePass[]): [string, SceneAttachment][] {
  const { colorFormats, depthStencilFormat, colorSamples, rasterizationSamples } = setup;
  const found = new Map<string, SceneAttachment>();
  for (const { colors = [], depthStencil } of passes) {
    colors.forEach((use, location) => {
      const format = colorFormats[location]!;
      if (use) found.set(use.attachment, { format, sampleCount: colorSamples });
      if (use?.resolveTo) found.set(use.resolveTo, { format });
    });
    if (!depthStencil) continue;
    const format = depthStencilFormat!;
    found.set(depthStencil.attachment, { format, sampleCount: rasterizationSamples });
  }
  return [...found];
}

/** Scenes of up to three passes of up to five draws. They may hold close calls: see `settle`. */
export function scenes(setup: Setup, options: SceneOptions = {}): fc.Arbitrary<Scene> {
  return (options.size ?? fc.tuple(side, side)).chain((size) =>
    fc
      .tuple(fc.array(pass(setup, size, options), { minLength: 1, maxLength: 3 }), word)
      .map(([passes, seed]): Scene => {
        const fill = ([name, it]: [string, SceneAttachment], index: number) => [
          name,
          options.keepsToWebGpu ? it : { ...it, contents: noiseContents(size, it, seed + index) },
        ];
        return {
          size,
          attachments: Object.fromEntries(attachments(setup, passes).map(fill)),
          storageWords: size[0] * size[1] * STORAGE_WORDS_PER_PIXEL,
          passes: numberQueries(passes),
        };
      }),
  );
}
