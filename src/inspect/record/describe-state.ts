// A draw's state in the words of the record.
import type { Rectangle } from '../../api/pipeline-descriptor.js';
import { lowBits, range } from '../../math.js';
import { toStored, type Framebuffer } from '../../pass/framebuffer.js';
import type { DrawCommand } from '../../pass/render-pass.js';
import { sampleGridOf } from '../../plan/state/draw-record.js';
import type { DrawState } from '../../state/draw-state.js';
import { colorTargets, type PipelineState } from '../../state/pipeline-state.js';
import type { RecordedState, RecordedStencilFace } from '../record-types.js';
import type { Point } from './probe.js';

const SHAPES = ['point', 'line', 'triangle'];

function intersection(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(Math.min(a.x + a.width, b.x + b.width) - x, 0);
  return { x, y, width, height: Math.max(Math.min(a.y + a.height, b.y + b.height) - y, 0) };
}

function stencilFace(state: DrawState, face: 0 | 1): RecordedStencilFace {
  const { compareOp: compare, ...operations } = state.stencilOp[face];
  return {
    compare,
    ...operations,
    reference: state.stencilReference[face] ?? 0,
    readMask: state.stencilCompareMask[face],
    writeMask: state.stencilWriteMask[face],
  };
}

function targetsOf(pipeline: PipelineState, state: DrawState): RecordedState['targets'] {
  const targets = colorTargets(pipeline);
  return range((targets.at(-1)?.location ?? -1) + 1).map((location) => {
    const target = targets.find((it) => it.location === location);
    const isWritten = state.colorWriteEnable[location] !== false;
    if (!target) return null;
    return {
      blend: target.blend,
      advancedBlend: target.advancedBlend?.operation ?? null,
      writeMask: isWritten ? (state.colorWriteMask[location] ?? 0) : 0,
    };
  });
}

/** Sample locations belong to the stored image, so `storedPixel` chooses their cell. */
export function describeState(
  { extent, orientation, renderArea }: Framebuffer,
  command: DrawCommand,
  storedPixel: Point,
): RecordedState {
  const [{ state }, pipeline] = [command, command.pipeline.state];
  const { samples, primitive, depthStencil } = pipeline;
  const { depth, stencil } = depthStencil?.format ?? {};
  const quarterTurns = (4 - orientation.quarterTurns) % 4;
  const area = toStored({ size: extent, quarterTurns }, renderArea);
  const { size, locations } = sampleGridOf(command);
  const cell = (storedPixel.y % size[1]) * size[0] + (storedPixel.x % size[0]);
  const unturned = ([x, y]: readonly [number, number]): [number, number] => {
    const pixel = { size: { width: 16, height: 16 }, quarterTurns };
    const place = toStored(pixel, { x, y, width: 0, height: 0 });
    return [place.x / 16, place.y / 16];
  };
  // The copy keeps a reader's changes from the state of later draws.
  return structuredClone({
    topology: `${SHAPES[primitive.topology.corners - 1]}-${primitive.topology.joins}`,
    cullMode: state.cullMode,
    frontFace: state.frontFace,
    viewports: [...state.viewport],
    scissors: state.scissor.map((it) => intersection(it ?? area, area)),
    exclusiveScissors: state.viewport.map(
      (_, at) => (state.exclusiveScissorEnable[at] && state.exclusiveScissor[at]) || null,
    ),
    discardRectangles: state.discardRectangleEnable
      ? { mode: state.discardRectangleMode, rectangles: [...state.discardRectangle] }
      : null,
    sampleCount: samples,
    sampleLocations: locations.slice(cell * samples, (cell + 1) * samples).map(unturned),
    sampleMask: state.sampleMask.mask & lowBits(samples),
    hasFragmentShader: pipeline.fragment !== null,
    alphaToCoverage: state.alphaToCoverageEnable,
    depthBounds: depth && state.depthBoundsTestEnable ? [...state.depthBounds] : null,
    stencil:
      stencil && state.stencilTestEnable
        ? { front: stencilFace(state, 0), back: stencilFace(state, 1) }
        : null,
    depth:
      depth && state.depthTestEnable
        ? { compare: state.depthCompareOp, writeEnabled: state.depthWriteEnable }
        : null,
    targets: targetsOf(pipeline, state),
    blendConstant: [...state.blendConstants],
    logicOp: state.logicOpEnable ? state.logicOp : null,
  });
}
