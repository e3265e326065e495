// The dispatches that draw a batch's fragments: each fine run in order, and after fine runs that
// defer their shading, the shade runs.
import { dispatch, type Command } from '../../commands/command.js';
import type { FineProgram } from '../../pipeline/render-pipeline.js';
import { beginRecord, completeRecord, type Words } from '../../templates/records.js';
import type { AttachmentBindings } from '../attachments/bindings.js';
import { spareDispatches } from '../batches/indirect-room.js';
import { fragmentBindings, type FineRun, type TileRun } from '../batches/pieces.js';
import { encodeRun, firstOf, slotsOf, type ClosedBatch } from './closed-batch.js';
import { withParameters } from './user-dispatch.js';

/** Adds commands for one repeat of the batch in one region. */
type Step = (commands: Command[], repeat: number, attachments: AttachmentBindings) => void;
type Parameters = (run: TileRun, isFirst: boolean, isLast: boolean) => Words;

function parameterEncoder({ context, placed }: ClosedBatch): Parameters {
  const { framebuffer, passWords } = context;
  const ofPass = beginRecord('FineDispatch', {
    touchedTiles: passWords.touchedTiles,
    unfinishedList: placed.unfinished,
    framebufferSize: [framebuffer.extent.width, framebuffer.extent.height],
    quarterTurns: framebuffer.orientation.quarterTurns,
    zero: 0,
  });
  return (run, isFirst, isLast) => {
    const { call, tables, fine } = firstOf(run);
    return completeRecord(ofPass, {
      state: call.state.fine,
      run: encodeRun(run),
      tileCounter: run.tiles.counter,
      tileItems: run.tiles.items,
      tileMarks: run.tiles.marks,
      discardRectangles: tables.discardRectangles,
      coverageModulationTable: tables.coverageModulationTable,
      shadingRates: tables.shadingRates,
      sampleLocations: tables.sampleLocations,
      sampleGrid: call.state.sampleGrid,
      depthSign: call.state.depthSign,
      occluders: fine.occluders,
      rateMap: fine.rateMap,
      sampleCounter: fine.sampleCounter,
      unfinishedCounter: fine.unfinishedCounter,
      isFirst,
      isLast,
    });
  };
}

function runStep(
  closed: ClosedBatch,
  run: TileRun,
  program: FineProgram,
  counter: number,
  parameters: Words,
): Step {
  const { scratch } = closed.context;
  const { kernel, features } = program;
  const user = features.hasShader ? fragmentBindings(firstOf(run).call) : undefined;
  return (commands, _, attachments) => {
    const storage = attachments.bind(
      commands,
      program,
      features.defersShading ? closed.split : closed.whole,
    );
    commands.push(
      ...withParameters(
        scratch,
        dispatch(kernel, scratch.sizeOf(counter), storage, parameters, user),
      ),
    );
  };
}

/** Enough for a tile that all the run's primitives touch, or all those that are guaranteed. */
function dispatchCount({ batch }: ClosedBatch, run: FineRun, repeat: number): number {
  const { fine } = firstOf(run).call;
  if (!batch.isIndirect) return Math.ceil(slotsOf(run) / fine.slotsPerDispatch);
  const guaranteed = Math.min(batch.guaranteedSlots - repeat * batch.slotCount, batch.slotCount);
  const all = Math.ceil(batch.slotCount / fine.slotsPerDispatch);
  return Math.min(
    Math.max(Math.ceil(guaranteed / fine.slotsPerDispatch), spareDispatches(fine)),
    all,
  );
}

/** Dispatches after the first take on the threads that reached the loop budget. */
function fineStep(closed: ClosedBatch, run: FineRun, parameters: Parameters): Step {
  const stepOf = (isFirst: boolean, isLast: boolean): Step => {
    const counter = isFirst ? run.tiles.counter : run.unfinishedCounter;
    return runStep(closed, run, firstOf(run).call.fine, counter, parameters(run, isFirst, isLast));
  };
  if (dispatchCount(closed, run, 0) === 1) return stepOf(true, true);
  const [first, middle, last] = [stepOf(true, false), stepOf(false, false), stepOf(false, true)];
  return (commands, repeat, attachments) => {
    first(commands, repeat, attachments);
    commands.push(closed.sizeDispatches);
    for (let left = dispatchCount(closed, run, repeat) - 2; left > 0; left--)
      middle(commands, repeat, attachments);
    last(commands, repeat, attachments);
  };
}

export function fineStage(
  closed: ClosedBatch,
): (repeat: number, attachments: AttachmentBindings) => Command[] {
  const parameters = parameterEncoder(closed);
  const { pieces } = closed.batch;
  const steps: Step[] = [];
  const deferred: Step[] = [];
  pieces.forEach((piece, index) => {
    const { fine, shade, call } = piece;
    if (firstOf(fine) === piece) steps.push(fineStep(closed, fine, parameters));
    if (!shade || !call.shade) return;
    if (firstOf(shade) === piece)
      deferred.push(
        runStep(closed, shade, call.shade, shade.tiles.counter, parameters(shade, true, true)),
      );
    if (!pieces[index + 1]?.shade)
      steps.push((commands) => commands.push(closed.sizeDispatches), ...deferred.splice(0));
  });
  return (repeat, attachments) => {
    const commands: Command[] = [];
    for (const step of steps) step(commands, repeat, attachments);
    return commands;
  };
}
