/** All the state that a setup lets its draws vary. */
import fc from 'fast-check';
import { LOGIC_OPS } from '../../reference/framebuffer/logic-operations.js';
import type { SettableState, Viewport } from '../../reference/state.js';
import { NO_BIAS } from '../scene-defaults.js';
import { exactlyMany, sometimes } from './choices.js';
import { depthBias } from './fixed-state.js';
import * as rates from './rates.js';
import { operationStates, type StateConstraints } from './settable-state.js';

export type VariedState = Partial<SettableState> & { viewport: Viewport };

/** None is a tie between sixteenths, or between the whole widths of a Bresenham line. */
const lineWidth = fc.constantFrom(1, 1, 1, 0.3, 1.25, 2, 2.7, 4.4, 7);

const lineStipple = fc.record({
  factor: fc.constantFrom(1, 1, 2, 3, 7),
  pattern: fc.integer({ min: 1, max: 0xffff }),
});

const colorWriteMask = fc.oneof(fc.constantFrom(15, 15, 0), fc.nat(15));

export function drawState(constraints: StateConstraints): fc.Arbitrary<VariedState> {
  const { rasterizationSamples, viewportCount, targetCount, varied } = constraints;
  const operations = operationStates(constraints);
  const { viewport, scissor, exclusiveScissor, blendConstant } = operations;
  const otherViewport = fc.record({ viewport, scissor, exclusiveScissor });
  const states = {
    ...operations,
    shadingRatePalettes: rates.shadingRatePalettes(viewportCount),
    coarseSampleOrder: rates.coarseSampleOrder(rasterizationSamples),
    fragmentShadingRate: rates.fragmentShadingRate,
    sampleLocations: rates.sampleLocations(rasterizationSamples),
    lineWidth,
    lineStipple: sometimes(2, lineStipple, null),
    cullMode: sometimes(3, fc.constantFrom('front', 'back', 'front-and-back'), 'none' as const),
    frontFace: fc.constantFrom('ccw', 'cw'),
    depthBias: sometimes(2, depthBias, NO_BIAS),
    logicOp: sometimes(2, fc.constantFrom(...LOGIC_OPS), null),
    colorWriteMasks: exactlyMany(colorWriteMask, targetCount),
  };
  return fc.record({
    viewport,
    blendConstant,
    otherViewports: exactlyMany(otherViewport, viewportCount - 1),
    ...Object.fromEntries(varied.map((key) => [key, states[key]])),
  });
}
