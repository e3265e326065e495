import type { Image } from '../../reference/framebuffer/image.js';
import { exactly } from '../../reference/interval.js';
import type { ExecutionModes, FragmentInput, FragmentOutput } from '../../reference/shader.js';
import type { Expectation } from '../../support/run/expectation.js';
import { runOnReference } from '../../support/run/reference.js';
import type { Draw, SceneAttachment, ScenePass, Size } from '../../support/scene.js';
import type { FragmentStage } from '../../support/shaders/fragment-stage.js';

export interface Targets {
  size: Size;
  color?: SceneAttachment;
  depthStencil?: SceneAttachment;
  clearDepth?: number;
  clearStencil?: number;
}

/** One pass, whose draws each have a query, and which traces the top left pixel. */
export function render(targets: Targets, ...draws: Draw[]) {
  const { size, color, depthStencil, clearDepth, clearStencil } = targets;
  const pass: ScenePass = {
    colors: color && [{ attachment: 'color' }],
    depthStencil: depthStencil && { attachment: 'depthStencil', clearDepth, clearStencil },
    trace: { x: 0, y: 0 },
    draws: draws.map((draw, query) => ({ ...draw, query })),
  };
  const attachments = { ...(color && { color }), ...(depthStencil && { depthStencil }) };
  const expected: Expectation = runOnReference({ size, attachments, passes: [pass] });
  return {
    ...expected,
    ...expected.attachments.color,
    ...expected.attachments.depthStencil,
    trace: expected.traces[0]!,
  };
}

/** The values of an image that allows one value for each. */
export function valuesOf(image: Image | undefined): number[] {
  if (image?.low.join() !== image?.high.join()) throw new Error('The image allows several values.');
  return [...image!.low];
}

export const floats = (...components: number[]) =>
  ({ type: 'float', components: components.map(exactly) }) as const;

/** A shader for the reference alone. */
export const shader = (
  main: (input: FragmentInput) => Partial<FragmentOutput>,
  modes: ExecutionModes = {},
): FragmentStage => ({
  code: '',
  modes,
  model: { main: (input) => ({ colors: [], ...main(input) }) },
});
