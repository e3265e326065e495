import { decodeColor } from '../framebuffer/conversion.js';
import { exactly } from '../interval.js';
import { lowBits, pixelCenter, sampleLocation, samplesOf, type Point } from '../samples.js';
import type { FragmentInput } from '../shader.js';
import type { Fragment, Operation, PrimitiveContext } from './fragment.js';
import { isSupersampled, sampleGroups, type SampleGroup } from './sample-shading.js';

/**
 * The coverage that the shader is shown. That is what the sample mask test left, because
 * post-depth coverage, which alone reveals the early tests, moves that test behind them.
 */
function inputCoverage(fragment: Fragment): number {
  return fragment.operations.find(({ operation }) => operation === 'sample-mask-test')!.coverage;
}

function centroid(pixel: Point, covered: number, sampleCount: number): Point {
  if (covered === 0 || covered === lowBits(sampleCount)) return pixelCenter(pixel);
  return sampleLocation(pixel, samplesOf(covered)[0]!, sampleCount);
}

/** `fragment` is missing where a quad reaches a pixel that has none. */
function fragmentInput(
  pixel: Point,
  fragment: Fragment | undefined,
  group: SampleGroup,
  context: PrimitiveContext,
): FragmentInput {
  const { primitive, framebuffer, precision } = context;
  const sampleCount = context.state.rasterizationSamples;
  const sampleIndex = samplesOf(group.ownSamples)[0]!;
  const ownPoint = sampleLocation(pixel, sampleIndex, sampleCount);
  // A plain varying may lie anywhere in the pixel. It moves if the state asks to supersample.
  const points = {
    center: isSupersampled(context) ? ownPoint : pixelCenter(pixel),
    centroid: centroid(pixel, (fragment?.rasterized ?? 0) & group.ownSamples, sampleCount),
    sample: ownPoint,
  };
  return {
    pixel,
    frontFacing: primitive.frontFacing,
    sampleIndex,
    samplePosition: [ownPoint.x - pixel.x, ownPoint.y - pixel.y],
    sampleMask: fragment ? inputCoverage(fragment) & group.visibleSamples : 0,
    helperInvocation: ((fragment?.coverage ?? 0) & group.ownSamples) === 0,
    position() {
      const at = context.shader?.usesSampleInputs ? ownPoint : points.center;
      return [exactly(at.x), exactly(at.y), primitive.planeDepth(at), primitive.inverseW(at)];
    },
    flat: (name) => primitive.flat(name),
    varying: (name, interpolation, sampling) =>
      primitive.varying(name, interpolation, points[sampling]),
    colorAttachmentRead(location, sample) {
      const { format, image } = framebuffer.colors[location]!;
      return decodeColor(format, image.getComponents(pixel, sample), precision);
    },
    depthAttachmentRead: (sample) => framebuffer.depth!.image.get(pixel, sample),
    stencilAttachmentRead: (sample) => framebuffer.stencil!.get(pixel, sample).low,
    lane(column, row) {
      const [x, y] = [pixel.x - (pixel.x % 2) + column, pixel.y - (pixel.y % 2) + row];
      const there = context.fragments.find((other) => other.pixel.x === x && other.pixel.y === y);
      return fragmentInput({ x, y }, there, group, context);
    },
  };
}

/** Never skips an invocation, so a shader's side effects are those that must happen. */
export const fragmentShading: Operation = (fragment, context) => {
  if (!context.shader) return fragment.coverage;
  let coverage = fragment.coverage;
  for (const group of sampleGroups(context)) {
    const { ownSamples } = group;
    const input = fragmentInput(fragment.pixel, fragment, group, context);
    if (input.helperInvocation) continue;
    const output = context.shader.main(input);
    if (output.discarded) coverage &= ~ownSamples;
    else fragment.invocations.push({ ownSamples, replacedSamples: coverage & ownSamples, output });
  }
  return coverage;
};
