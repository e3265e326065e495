/** The state of the fragment operations. The odds let most draws get some fragments through. */
import fc from 'fast-check';
import type { Rectangle } from 'fragops';
import type { StencilFaceState, Viewport } from '../../reference/state.js';
import { wholeArea } from '../scene-defaults.js';
import type { DynamicKey, Size } from '../scene.js';
import { depthLevel, exactlyMany, fraction, sometimes, trueSometimes } from './choices.js';
import { vector4, word } from './choices.js';

/** Inside the target, and at least `share` of its width and height. */
export function rectangle([width, height]: Size, share: number): fc.Arbitrary<Rectangle> {
  const span = (pixels: number) =>
    fc
      .tuple(fc.integer({ min: Math.ceil(share * pixels), max: pixels }), fc.nat(pixels))
      .map(([length, start]) => [start % (pixels - length + 1), length] as const);
  return fc
    .tuple(span(width), span(height))
    .map(([[x, width], [y, height]]) => ({ x, y, width, height }));
}

export const FULL_RANGE = { minDepth: 0, maxDepth: 1 };

const depthRange = fc.record({ minDepth: fraction(0, 0.5, 8), maxDepth: fraction(0.5, 1, 8) });
const unrestrictedRange = fc.record({ minDepth: fraction(-2, 0, 4), maxDepth: fraction(1, 3, 4) });

export function wholePixelViewport(size: Size, isUnrestricted = false): fc.Arbitrary<Viewport> {
  return fc
    .tuple(
      sometimes(3, rectangle(size, 0.5), wholeArea(size)),
      sometimes(
        3,
        isUnrestricted ? fc.oneof(depthRange, unrestrictedRange) : depthRange,
        FULL_RANGE,
      ),
    )
    .map(([area, range]) => ({ ...area, ...range }));
}

/** Also fractional, and over the target's edges. Thirds of 1/128 are rounded, but never tie. */
export function viewport(size: Size, isUnrestricted: boolean): fc.Arbitrary<Viewport> {
  const shift = (least: number) => sometimes(5, fc.oneof(fraction(least, 3, 384), fc.nat(9)), 0);
  return fc
    .tuple(wholePixelViewport(size, isUnrestricted), shift(-3), shift(-3), shift(0), shift(0))
    .map(([base, left, up, wider, taller]) => ({
      ...base,
      x: base.x - left,
      y: base.y - up,
      width: base.width + wider,
      height: base.height + taller,
    }));
}

const compareFunction = fc.constantFrom<GPUCompareFunction>(
  ...(['always', 'less', 'less-equal', 'greater', 'greater-equal', 'not-equal'] as const),
  ...(['always', 'less', 'less-equal', 'greater', 'greater-equal', 'not-equal'] as const),
  'equal',
  'never',
);

const stencilOperation = fc.constantFrom<GPUStencilOperation>(
  'keep',
  'zero',
  'replace',
  'invert',
  'increment-clamp',
  'decrement-clamp',
  'increment-wrap',
  'decrement-wrap',
);

/** Near both ends, where operations clamp and wrap, and across the sign bit. */
export const STENCIL_VALUES = [0, 1, 2, 3, 0x81, 254, 255] as const;

/** Two of these are wider than the attachment. */
export const stencilValue = fc.constantFrom(...STENCIL_VALUES, 0x102, 0xffffff01);

const stencilFace: fc.Arbitrary<StencilFaceState> = fc.record({
  compare: compareFunction,
  failOp: stencilOperation,
  depthFailOp: stencilOperation,
  passOp: stencilOperation,
  compareMask: sometimes(3, word, 0xff),
  writeMask: sometimes(3, word, 0xff),
  reference: stencilValue,
});

export const stencilTest = fc.record({ front: stencilFace, back: stencilFace });

export const depthTest = fc.record({
  compare: compareFunction,
  write: sometimes(4, fc.constant(false), true),
});

export const blendConstant = vector4(fraction(-0.25, 1.25, 64));

/** Keeps three samples in four. */
export const sampleMask = fc.tuple(word, word).map(([a, b]) => (a | b) >>> 0);

/** What the pipeline and its attachments allow. */
export interface StateConstraints {
  size: Size;
  varied: readonly DynamicKey[];
  rasterizationSamples: number;
  viewportCount: number;
  targetCount: number;
  /** N / M. */
  samplesPerColorSample: number;
  integerLocations: number[];
  hasAlphaOutput: boolean;
  needsTruncation: boolean;
  depthRangeUnrestricted: boolean;
}

function discardRectangles(size: Size) {
  return fc.oneof(
    fc.record({
      mode: fc.constant('inclusive' as const),
      rectangles: fc.array(rectangle(size, 0.3), { minLength: 1, maxLength: 3 }),
    }),
    fc.record({
      mode: fc.constantFrom('inclusive', 'exclusive'),
      rectangles: fc.array(rectangle(size, 0).map(halve), {
        minLength: 1,
        maxLength: 16,
        size: 'max',
      }),
    }),
  );
}

const halve = (area: Rectangle): Rectangle => ({
  ...area,
  width: Math.ceil(area.width / 2),
  height: Math.ceil(area.height / 2),
});

const depthBounds = fc
  .tuple(depthLevel, depthLevel)
  .map(([below, above]) => ({ min: below / 2, max: 1 - above / 2 }));

export function operationStates(constraints: StateConstraints) {
  const { size, samplesPerColorSample: length, integerLocations } = constraints;
  const table = exactlyMany(fraction(-0.25, 1.25, 64), length);
  const coverageTargets = integerLocations.map((location) => ({ location }));
  return {
    viewport: viewport(size, constraints.depthRangeUnrestricted),
    blendConstant,
    discardRectangles: sometimes(4, discardRectangles(size), null),
    scissor: sometimes(4, rectangle(size, 0.4), wholeArea(size)),
    exclusiveScissor: sometimes(4, rectangle(size, 0).map(halve), null),
    sampleMask: sometimes(3, sampleMask, 0xffffffff),
    alphaToCoverage: constraints.hasAlphaOutput ? trueSometimes(3) : fc.constant(false),
    alphaToOne: trueSometimes(4),
    depthBounds: sometimes(5, depthBounds, null),
    stencilTest: fc.option(stencilTest, { freq: 3 }),
    depthTest: fc.option(depthTest, { freq: 4 }),
    representativeFragmentTest: trueSometimes(5),
    coverageToColor: fc.constantFrom(null, null, ...coverageTargets),
    coverageReduction: constraints.needsTruncation
      ? fc.constant('truncate')
      : fc.constantFrom('merge', 'merge', 'truncate'),
    coverageModulation: fc.record({
      mode: fc.constantFrom('none', 'rgb', 'alpha', 'rgba'),
      table: sometimes(3, table, undefined),
    }),
  };
}
