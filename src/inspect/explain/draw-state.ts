// A draw's state, as the few lines that bear on one pixel.
import type { DrawRecord, RecordedColorTarget, RecordedState } from '../record-types.js';
import { formatNumber } from './numbers.js';
import { describeRectangles } from './removal.js';

export function drawName({ pipeline, debugGroups }: DrawRecord): string {
  return [...debugGroups, pipeline || 'unlabelled pipeline'].join(' › ');
}

export function primitiveName({ topology }: RecordedState): string {
  return topology.replace(/-.*/, '');
}

function describeTarget({ blend, advancedBlend, writeMask }: RecordedColorTarget): string {
  const equation = ({ operation, srcFactor, dstFactor }: GPUBlendComponent): string =>
    `${operation}(${srcFactor}, ${dstFactor})`;
  const blending = blend && `colour ${equation(blend.color)}, alpha ${equation(blend.alpha)}`;
  const channels = [...'rgba'].filter((_, bit) => (writeMask >> bit) & 1).join('');
  return `${advancedBlend ?? blending ?? 'no blending'}; writes ${channels || 'nothing'}`;
}

export function stateLines(
  state: RecordedState,
  isFront: boolean,
): [name: string, value: string][] {
  const { depth, stencil, viewports, targets, logicOp } = state;
  const face = stencil?.[isFront ? 'front' : 'back'];
  const hex = (mask: number): string => `0x${(mask & 0xff).toString(16)}`;
  const ranges = viewports.map(
    (it) => `${formatNumber(it.minDepth)} to ${formatNumber(it.maxDepth)}`,
  );
  const lines: [string, string | null | undefined][] = [
    ['Primitive', `${state.topology}, frontFace ${state.frontFace}, cullMode ${state.cullMode}`],
    ['Viewport', `${describeRectangles(viewports)}, depth ${ranges.join(' and ')}`],
    ['Scissor', describeRectangles(state.scissors)],
    ['Depth', depth && `${depth.compare}, ${depth.writeEnabled ? 'writes' : 'does not write'}`],
    [
      'Stencil',
      face &&
        `${face.compare} ${face.reference}; on pass ${face.passOp}, on fail ${face.failOp}, on depth ` +
          `fail ${face.depthFailOp}; reads ${hex(face.readMask)}, writes ${hex(face.writeMask)}`,
    ],
    ['Logic operation', logicOp],
    ...targets.map((it, location): [string, string | null] => [
      `Colour ${location}`,
      it && describeTarget(it),
    ]),
  ];
  return lines.flatMap(([name, value]) => (value ? [[name, value]] : []));
}
