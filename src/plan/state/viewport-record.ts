import type { Rectangle } from '../../api/pipeline-descriptor.js';
import type { Viewport } from '../../api/render-pass.js';
import { hasFloatDepth } from '../../formats/depth-stencil-formats.js';
import { isObserved } from '../../kernels/fine-features.js';
import {
  GUARD_BAND_SUB_PIXELS,
  MAX_ATTACHMENT_DIMENSION,
  MAX_PRIMITIVE_WIDTH,
  SUB_PIXELS,
} from '../../limits.js';
import { clamp, floorPowerOfTwo } from '../../math.js';
import type { DrawCall } from '../../pass/draw-call.js';
import { toStored, type Framebuffer, type Orientation } from '../../pass/framebuffer.js';
import { EMPTY_RECTANGLE } from '../../state/draw-state.js';
import type { PipelineState } from '../../state/pipeline-state.js';
import { encodeRecord, type Words } from '../../templates/records.js';

const LARGEST_DEPTH = 2 ** 127;

/** One axis of a viewport, in sub-pixels. */
interface Axis {
  readonly center: number;
  readonly halfExtent: number;
  readonly guardBand: number;
  /** The pixels that it touches. */
  readonly start: number;
  readonly length: number;
}

function viewportAxis(start: number, extent: number, guardBand: number): Axis {
  // Half of the extent must be whole sub-pixels.
  const near = Math.round((start * SUB_PIXELS) / 2) * 2;
  const halfExtent = Math.round((extent * SUB_PIXELS) / 2);
  const far = near + 2 * halfExtent;
  const first = Math.floor(Math.min(near, far) / SUB_PIXELS);
  // Bounds cut at pixel borders, so any other edge needs real clipping.
  const isAligned = near % SUB_PIXELS === 0 && far % SUB_PIXELS === 0;
  const room = (guardBand - 1) / Math.max(Math.abs(halfExtent), 1);
  return {
    center: near + halfExtent,
    halfExtent,
    guardBand: isAligned ? floorPowerOfTwo(room) : 1,
    start: first,
    length: Math.ceil(Math.max(near, far) / SUB_PIXELS) - first,
  };
}

/** The x and the y axis of the stored image. */
function storedAxes({ size, quarterTurns }: Orientation, x: Axis, y: Axis): [Axis, Axis] {
  const mirrored = (axis: Axis, side: number): Axis => ({
    ...axis,
    center: side * SUB_PIXELS - axis.center,
    halfExtent: -axis.halfExtent,
    start: side - axis.start - axis.length,
  });
  if (quarterTurns === 1) return [mirrored(y, size.height), x];
  if (quarterTurns === 2) return [mirrored(x, size.width), mirrored(y, size.height)];
  return quarterTurns === 3 ? [y, mirrored(x, size.width)] : [x, y];
}

function contains(outer: Rectangle, { x, y, width, height }: Rectangle): boolean {
  return (
    outer.x <= x &&
    outer.y <= y &&
    outer.x + outer.width >= x + width &&
    outer.y + outer.height >= y + height
  );
}

/** The intersection of the rectangles, as two packed corners. */
export function packRectangle(...rectangles: readonly Rectangle[]): number[] {
  const within = (value: number): number => clamp(value, 0, MAX_ATTACHMENT_DIMENSION);
  const left = within(Math.max(...rectangles.map(({ x }) => x)));
  const top = within(Math.max(...rectangles.map(({ y }) => y)));
  const right = within(Math.min(...rectangles.map(({ x, width }) => x + width)));
  const bottom = within(Math.min(...rectangles.map(({ y, height }) => y + height)));
  return [left | (top << 16), right | (bottom << 16)];
}

function depthClamp(pipeline: PipelineState, { minDepth, maxDepth }: Required<Viewport>): number[] {
  const { primitive, depthStencil } = pipeline;
  const range = primitive.depthClamp
    ? [Math.min(minDepth, maxDepth), Math.max(minDepth, maxDepth)]
    : [-LARGEST_DEPTH, LARGEST_DEPTH];
  const isUnrestricted = depthStencil?.depthRangeUnrestricted && hasFloatDepth(depthStencil.format);
  return isUnrestricted ? range : range.map((depth) => clamp(depth, 0, 1));
}

export function encodeViewport(
  { extent, orientation, renderArea }: Framebuffer,
  { pipeline, state, variant }: DrawCall,
  viewport: Required<Viewport>,
  index: number,
): Words {
  const { shape, conservative } = pipeline.state.primitive;
  // A line's width must fit too.
  const reserved = shape === 'fill' && !conservative ? 0 : MAX_PRIMITIVE_WIDTH * SUB_PIXELS;
  const across = viewportAxis(viewport.x, viewport.width, GUARD_BAND_SUB_PIXELS - reserved);
  const down = viewportAxis(viewport.y, viewport.height, GUARD_BAND_SUB_PIXELS - reserved);
  // Clip y points up.
  const [x, y] = storedAxes(orientation, across, { ...down, halfExtent: -down.halfExtent });
  const touched = { x: x.start, y: y.start, width: x.length, height: y.length };
  // Points and lines are clipped before they are widened, and so may reach past the viewport.
  const needsTrueClip = shape === 'line' && !contains(touched, renderArea);
  const limits = [{ x: 0, y: 0, ...extent }, ...(shape === 'fill' ? [touched] : [])];

  const scissor = state.scissor[index];
  const scissors = [scissor ? toStored(orientation, scissor) : renderArea, renderArea];
  const exclusive = state.exclusiveScissorEnable[index] ? state.exclusiveScissor[index] : undefined;
  const [near, far] = [Math.fround(viewport.minDepth), Math.fround(viewport.maxDepth)];
  return encodeRecord('Viewport', {
    center: [x.center, y.center],
    halfExtent: [x.halfExtent, y.halfExtent],
    guardBand: needsTrueClip ? [1, 1] : [x.guardBand, y.guardBand],
    depthTransform: [near, far - near],
    depthClamp: depthClamp(pipeline.state, viewport),
    bounds: packRectangle(...limits, ...(isObserved(variant) ? [] : scissors)),
    scissor: packRectangle(...scissors),
    exclusiveScissor: packRectangle(toStored(orientation, exclusive ?? EMPTY_RECTANGLE)),
  });
}
