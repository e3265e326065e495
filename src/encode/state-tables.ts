// The parts of a draw's state that are lists, and so go into `geometry` and not into parameters.
import { clamp, floatBits, range } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import { toStored, type Framebuffer } from '../pass/framebuffer.js';
import type { SampleGrid } from '../state/draw-state.js';
import { packSampleLocations, standardSampleLocations } from '../state/sample-locations.js';
import { recordLayout } from '../templates/records.js';
import { encodeRateTable, rateTableWords } from './rate-table.js';
import type { Tables } from './tables.js';
import { encodeViewport, packRectangle } from './viewport-record.js';

/** Their addresses, and the size of the sample grid. */
export type StateTables = {
  readonly [
    Name in
      | 'viewports'
      | 'discardRectangles'
      | 'coverageModulationTable'
      | 'shadingRates'
      | 'sampleLocations'
  ]: number;
} & { readonly sampleGrid: readonly number[] };

function modulationFactors({ state }: DrawCall): readonly number[] {
  return state.coverageModulationTableEnable ? state.coverageModulationTable : [];
}

function sampleGrid({ state, pipeline }: DrawCall): SampleGrid {
  if (state.sampleLocationsEnable) return state.sampleLocations;
  return { size: [1, 1], locations: standardSampleLocations(pipeline.state.samples) };
}

function encodeSampleGrid(call: DrawCall): number[][] {
  const { samples } = call.pipeline.state;
  const { locations } = sampleGrid(call);
  return range(call.fine.features.customLocations ? locations.length / samples : 0).map((cell) =>
    packSampleLocations(locations.slice(cell * samples, (cell + 1) * samples)),
  );
}

export function stateTableWords(call: DrawCall): number {
  const { viewport, discardRectangle } = call.state;
  const [across, down] = sampleGrid(call).size;
  const lists = 2 * discardRectangle.length + modulationFactors(call).length + 4 * across * down;
  return viewport.length * recordLayout('Viewport').words + lists + rateTableWords(call);
}

export function addStateTables(
  tables: Tables,
  framebuffer: Framebuffer,
  call: DrawCall,
): StateTables {
  const { viewport, discardRectangle } = call.state;
  const factors = modulationFactors(call).map((factor) => floatBits(clamp(factor, 0, 1)));
  const rectangles = discardRectangle.map((it) =>
    packRectangle(toStored(framebuffer.orientation, it)),
  );
  return {
    viewports: tables.add(
      viewport.map((it, index) => encodeViewport(framebuffer, call, it, index)),
    ),
    discardRectangles: tables.add(rectangles),
    coverageModulationTable: tables.add([factors]),
    shadingRates: tables.add([encodeRateTable(call, framebuffer.orientation)]),
    sampleLocations: tables.add(encodeSampleGrid(call)),
    sampleGrid: sampleGrid(call).size,
  };
}
