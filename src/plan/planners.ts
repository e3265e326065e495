// Who turns a pass that has ended into commands. `fragops/inspect` takes the place of the usual planner.
import type { RenderPass } from '../api/render-pass.js';
import type { PixelTrace } from '../api/trace.js';
import type { Command } from '../commands/command.js';
import type { RecordedPass } from '../pass/render-pass.js';
import type { Owner } from '../resources/owner.js';
import { PixelTracer } from '../trace/pixel-tracer.js';
import type { Engine } from './context.js';
import { planPass } from './plan-pass.js';

export interface PlannedPass {
  readonly commands: readonly Command[];
  readonly readTrace?: () => Promise<PixelTrace>;
}

export type PassPlanner = (owner: Owner, engine: Engine, pass: RecordedPass) => PlannedPass;

export const otherPlanners = new WeakMap<RenderPass, PassPlanner>();

export const usualPlanner: PassPlanner = (owner, engine, pass) => {
  const { trace } = pass.framebuffer;
  const tracer = trace && new PixelTracer(owner, engine.scratch, pass, trace);
  return { commands: planPass(engine, pass, tracer), readTrace: tracer?.read.bind(tracer) };
};
