// A draw's state as the kernels read it. A pass encodes each state once, for all the draws that have it.
import { encodeDrawState } from '../../kernels/draw-state-record.js';
import type { FineFeatures } from '../../kernels/fine-features.js';
import { clamp, floatBits, range, sameLists } from '../../math.js';
import type { DrawCall } from '../../pass/draw-call.js';
import { toStored, type Framebuffer } from '../../pass/framebuffer.js';
import type { SampleGrid } from '../../state/draw-state.js';
import { packSampleLocations } from '../../state/sample-locations.js';
import type { Words } from '../../templates/records.js';
import { beginDrawRecord, sampleGridOf, type StatedDraw } from './draw-record.js';
import { depthSignOf, occludes } from './occlusion.js';
import { encodeRateTable } from './rate-table.js';
import { encodeViewport, packRectangle } from './viewport-record.js';

/** The parts of the state that are lists, and so go into the scratch and not into parameters. */
const STATE_LISTS = [
  'discardRectangles',
  'coverageModulationTable',
  'shadingRates',
  'sampleLocations',
] as const;

export type StateLists<List> = Readonly<Record<(typeof STATE_LISTS)[number], List>>;

export interface EncodedState {
  /** What each draw of a dispatch can have of its own. */
  readonly draw: StatedDraw;
  readonly viewports: readonly Words[];
  /** What the draws of a fine dispatch must share: a DrawState record, and the rest. */
  readonly fine: Words;
  readonly lists: StateLists<readonly number[]>;
  readonly sampleGrid: readonly number[];
  readonly depthSign: number;
}

function encodeSampleGrid({ locations }: SampleGrid, samples: number): number[] {
  return range(locations.length / samples).flatMap((cell) =>
    packSampleLocations(locations.slice(cell * samples, (cell + 1) * samples)),
  );
}

export function encodeState(
  framebuffer: Framebuffer,
  call: DrawCall,
  features: FineFeatures,
): EncodedState {
  const { pipeline, state } = call;
  const { orientation } = framebuffer;
  const grid = sampleGridOf(call);
  const factors = state.coverageModulationTableEnable ? state.coverageModulationTable : [];
  return {
    draw: beginDrawRecord(framebuffer, call, occludes(call, features)),
    viewports: state.viewport.map((it, index) => encodeViewport(framebuffer, call, it, index)),
    fine: encodeDrawState(pipeline.state, state),
    lists: {
      discardRectangles: state.discardRectangle.flatMap((it) =>
        packRectangle(toStored(orientation, it)),
      ),
      coverageModulationTable: factors.map((factor) => floatBits(clamp(factor, 0, 1))),
      shadingRates: encodeRateTable(call, features, orientation),
      sampleLocations: features.customLocations
        ? encodeSampleGrid(grid, pipeline.state.samples)
        : [],
    },
    sampleGrid: grid.size,
    depthSign: depthSignOf(framebuffer, call, features),
  };
}

export function sameFineState(a: EncodedState, b: EncodedState): boolean {
  return (
    a === b ||
    (sameLists(a.fine, b.fine) &&
      sameLists(a.sampleGrid, b.sampleGrid) &&
      a.depthSign === b.depthSign &&
      STATE_LISTS.every((name) => sameLists(a.lists[name], b.lists[name])))
  );
}
