import fc from 'fast-check';
import type { PassTransform } from 'fragops';
import { COLOR_FORMATS, fromLowBits, isInteger } from '../../reference/framebuffer/formats.js';
import { Orientation } from '../../reference/geometry/pass-transform.js';
import type { Vector4 } from '../../reference/state.js';
import type { ScenePass, Size } from '../scene.js';
import { color, depthLevel, sometimes, trueSometimes, vector4, word } from './choices.js';
import { draws, type StateSource } from './draws.js';
import { fragmentDensityMap, fragmentShadingRateAttachment } from './rates.js';
import { rectangle, stencilValue } from './settable-state.js';
import type { Setup } from './setup.js';

export interface PassOptions {
  /** Default: all that the setup varies. It is all set dynamically. */
  state?: StateSource;
  /** No initial contents and no render area, which WebGPU lacks. */
  keepsToWebGpu?: boolean;
}

const when = <T>(condition: unknown, arbitrary: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> =>
  condition ? arbitrary : fc.constant(undefined);

function colorUse(setup: Setup, location: number, { keepsToWebGpu }: PassOptions) {
  const name = setup.colorFormats[location];
  if (!name) return fc.constant(null);
  const format = COLOR_FORMATS[name]!;
  const integers = vector4(word).map(
    (words) =>
      words.map((it, i) => (format.bits[i] ? fromLowBits(format, it, i) : 0)) as unknown as Vector4,
  );
  const canResolve = keepsToWebGpu
    ? setup.colorSamples > 1 && !isInteger(format)
    : !setup.passes.rendersToSingleSampled;
  return fc.record({
    attachment: fc.constant(`color${location}`),
    clear: sometimes(3, isInteger(format) ? integers : color, undefined),
    resolveTo: when(canResolve, fc.constantFrom(undefined, `resolved${location}`)),
    resolveMode: fc.constant(setup.passes.resolveModes?.colors[location]),
  });
}

function depthStencilUse({ passes }: Setup, { keepsToWebGpu }: PassOptions) {
  const canResolve = passes.resolveModes && !passes.rendersToSingleSampled;
  return fc
    .record({
      attachment: fc.constant('depthStencil'),
      clearDepth: fc.option(depthLevel, { nil: undefined, freq: keepsToWebGpu ? 4 : 2 }),
      clearStencil: fc.option(stencilValue, { nil: undefined, freq: 2 }),
      resolveTo: when(canResolve, fc.constant('resolvedDepthStencil')),
    })
    .map((use) => ({ ...use, ...passes.resolveModes?.depthStencil }));
}

function passUnder(transform: PassTransform, setup: Setup, size: Size, options: PassOptions) {
  const { colorFormats, depthStencilFormat, rasterizationSamples: count } = setup;
  const { layers, isMultiview, rendersToSingleSampled, rateSource } = setup.passes;
  const { applicationSize } = new Orientation(transform, size);
  const hasRenderArea =
    !options.keepsToWebGpu && (depthStencilFormat || colorFormats.some(Boolean));
  const drawAndStep = fc
    .tuple(draws(setup, applicationSize, options.state), trueSometimes(4))
    .map(([draw, sharesQuery]) => ({ ...draw, query: sharesQuery ? 0 : 1 }));
  return fc.record({
    colors: fc.tuple(...colorFormats.map((_, location) => colorUse(setup, location, options))),
    depthStencil: when(depthStencilFormat, depthStencilUse(setup, options)),
    renderArea: when(hasRenderArea, sometimes(4, rectangle(applicationSize, 0.5), undefined)),
    transform: fc.constant(transform),
    viewMask: when(isMultiview, fc.integer({ min: 1, max: 2 ** layers - 1 })),
    renderToSingleSampled: when(rendersToSingleSampled, fc.constant({ count })),
    fragmentShadingRateAttachment: when(
      rateSource === 'attachment',
      fragmentShadingRateAttachment(size, layers),
    ),
    fragmentDensityMap: when(
      rateSource === 'density-map',
      fragmentDensityMap(isMultiview ? layers : 1),
    ),
    draws: fc.array(drawAndStep, { minLength: 1, maxLength: 5 }),
  });
}

/** Each draw's `query` is a step: 1 to begin a query, and 0 to share that of the draw before. */
export function passes(setup: Setup, size: Size, options: PassOptions): fc.Arbitrary<ScenePass> {
  const { transforms = ['identity'] } = setup.passes;
  return fc.oneof(...transforms.map((transform) => passUnder(transform, setup, size, options)));
}
