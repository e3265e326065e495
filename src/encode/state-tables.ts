// The parts of a draw's state that are lists, and so go into `geometry` and not into parameters.
import { clamp, floatBits } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { recordLayout } from '../templates/records.js';
import type { Tables } from './tables.js';
import { encodeViewport, packRectangle } from './viewport-record.js';

/** Their addresses. */
export interface StateTables {
  readonly viewports: number;
  readonly discardRectangles: number;
  readonly coverageModulationTable: number;
}

function modulationFactors({ state }: DrawCall): readonly number[] {
  return state.coverageModulationTableEnable ? state.coverageModulationTable : [];
}

export function stateTableWords(call: DrawCall): number {
  const { viewport, discardRectangle } = call.state;
  const viewports = viewport.length * recordLayout('Viewport').words;
  return viewports + 2 * discardRectangle.length + modulationFactors(call).length;
}

export function addStateTables(
  tables: Tables,
  framebuffer: Framebuffer,
  call: DrawCall,
): StateTables {
  const { viewport, discardRectangle } = call.state;
  const factors = modulationFactors(call).map((factor) => floatBits(clamp(factor, 0, 1)));
  return {
    viewports: tables.add(
      viewport.map((it, index) => encodeViewport(framebuffer, call, it, index)),
    ),
    discardRectangles: tables.add(discardRectangle.map((rectangle) => packRectangle(rectangle))),
    coverageModulationTable: tables.add([factors]),
  };
}
