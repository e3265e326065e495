/** What an invocation is given. Positions and the quad are in the application's orientation. */
import { decodeColor } from '../framebuffer/conversion.js';
import { Orientation } from '../geometry/pass-transform.js';
import { emptyFragment } from '../geometry/rasterization.js';
import { exactly, TooCloseToCall } from '../interval.js';
import { toCoverageOrder } from '../rates/coverage-order.js';
import { centerOf, contains } from '../rectangles.js';
import { keepSamples, pixelCenter, samplesOf, type Point } from '../samples.js';
import type { FragmentInput, Sampling } from '../shader.js';
import type { Fragment, PrimitiveContext, SampleGroup } from './fragment.js';

const floor = ({ x, y }: Point): Point => ({ x: Math.floor(x), y: Math.floor(y) });

/**
 * The coverage that the shader is shown. That is what the sample mask test left, because
 * post-depth coverage, which alone reveals the early tests, moves that test behind them.
 */
function inputCoverage({ history }: Fragment, { ownSamples, maskBitOf }: SampleGroup): number {
  const coverage = history.find(({ step }) => step === 'sample-mask-test')?.coverage ?? 0;
  return samplesOf(coverage & ownSamples).reduce((mask, it) => mask | (1 << maskBitOf(it)), 0);
}

function rasterizedInScissor(fragment: Fragment, { state, framebuffer }: PrimitiveContext): number {
  const [rasterized] = fragment.history;
  return keepSamples(rasterized?.coverage ?? 0, (index) =>
    rasterized!.pixels[Math.floor(index / state.rasterizationSamples)]!.some(
      (pixel) => contains(state.scissor, pixel) && contains(framebuffer.renderArea, pixel),
    ),
  );
}

function samplingPoint(
  sampling: Sampling,
  fragment: Fragment,
  { ownSamples }: SampleGroup,
  context: PrimitiveContext,
): Point {
  const { area, locations, rate } = fragment;
  const sample = locations[samplesOf(ownSamples)[0]!]!;
  if (sampling === 'sample') return sample;
  // A plain varying may lie anywhere in the fragment. It moves to a sample that stands for it all.
  const center = rate.isSupersampled || locations.length === 1 ? sample : centerOf(area);
  if (sampling === 'center') return center;

  const covered = samplesOf(rasterizedInScissor(fragment, context) & ownSamples);
  if (covered.length === 0) return center;
  if (covered.length < locations.length) return locations[covered[0]!]!;
  // Custom locations need not surround the centre. Any point of the primitive may then replace it.
  if (context.state.sampleLocations && !context.primitive.covers(center, area)) {
    throw new TooCloseToCall('the centre of a covered fragment lies outside the primitive');
  }
  return center;
}

/** A quad's fragments are all of one size. A lane that has no such fragment is a helper. */
function quadOf(
  { area, rate }: Fragment,
  group: SampleGroup,
  context: PrimitiveContext,
): Pick<FragmentInput, 'placeInQuad' | 'lane'> {
  const { width, height } = area;
  const quad = new Orientation(context.framebuffer.orientation.transform, [2, 2]);
  const own = { x: (area.x / width) % 2, y: (area.y / height) % 2 };
  return {
    placeInQuad: floor(quad.toApplication(pixelCenter(own))),
    lane(column, row) {
      const place = floor(quad.toStored(pixelCenter({ x: column, y: row })));
      const [x, y] = [area.x + (place.x - own.x) * width, area.y + (place.y - own.y) * height];
      const there = context.fragments.find(
        ({ area: it }) => it.x === x && it.y === y && it.width === width && it.height === height,
      );
      return fragmentInput(there ?? emptyFragment({ x, y }, rate, context), group, context);
    },
  };
}

export function fragmentInput(
  fragment: Fragment,
  group: SampleGroup,
  context: PrimitiveContext,
): FragmentInput {
  const { primitive, framebuffer, precision } = context;
  const { area, cells, rate } = fragment;
  const pointFor = (sampling: Sampling) => samplingPoint(sampling, fragment, group, context);
  const ownSample = pointFor('sample');
  const isAtSample = rate.isSupersampled || context.shader?.usesSampleInputs;
  const shadingPoint = isAtSample ? ownSample : centerOf(area);
  const position = framebuffer.orientation.toApplication(shadingPoint);
  const samplePosition = new Orientation(framebuffer.orientation.transform, [1, 1]).toApplication({
    x: ownSample.x - area.x,
    y: ownSample.y - area.y,
  });
  return {
    pixel: floor(position),
    frontFacing: primitive.frontFacing,
    primitiveIndex: primitive.index,
    viewIndex: context.viewIndex,
    fragmentSize: framebuffer.orientation.turnExtent([area.width, area.height]),
    invocationsPerPixel: rate.invocations,
    sampleIndex: samplesOf(group.ownSamples)[0]!,
    samplePosition: [samplePosition.x, samplePosition.y],
    sampleMask: toCoverageOrder(inputCoverage(fragment, group), fragment, context),
    helperInvocation: (fragment.coverage & group.ownSamples) === 0,
    fullyCovered: () => cells.every((cell) => primitive.fullyCovers?.(cell)),
    pointCoord: () => primitive.pointCoord!(shadingPoint),
    position: () => [
      exactly(position.x),
      exactly(position.y),
      primitive.planeDepth(shadingPoint),
      primitive.inverseW(shadingPoint),
    ],
    flat: (name) => primitive.provokingVertex.varyings[name]!,
    varying: (name, interpolation, sampling) =>
      primitive.varying(name, interpolation, pointFor(sampling)),
    colorAttachmentRead(location, sample) {
      const { format, image } = framebuffer.colors[location]!;
      return decodeColor(format, image.getComponents(area, sample), precision);
    },
    depthAttachmentRead: (sample) => framebuffer.depth!.image.get(area, sample),
    stencilAttachmentRead: (sample) => framebuffer.stencil!.get(area, sample).low,
    ...quadOf(fragment, group, context),
  };
}
