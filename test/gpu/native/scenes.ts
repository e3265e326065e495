import fc from 'fast-check';
import { sometimes } from '../../support/generators/choices.js';
import { scenes } from '../../support/generators/scenes.js';
import * as settable from '../../support/generators/settable-state.js';
import type { Setup } from '../../support/generators/setup.js';
import { wholeArea } from '../../support/scene-defaults.js';
import type { Scene, Size } from '../../support/scene.js';
import type { DriverFaults } from './driver-faults.js';

const ALL_SAMPLES = 0xffffffff;

const sharedMasksAndReference = settable.stencilTest.map(({ front, back }) => {
  const { compareMask, writeMask, reference } = front;
  return { front, back: { ...back, compareMask, writeMask, reference } };
});

/** Scenes with only the state that WebGPU has. */
export function nativeScenes(setup: Setup, faults: DriverFaults): fc.Arbitrary<Scene> {
  const isMultisampled = setup.rasterizationSamples > 1;
  const replacesDepth = setup.pipelines.some((it) => it.fragment?.model?.replacesDepthOrStencil);
  const depthRange = replacesDepth && faults.leavesReplacedDepthUnclamped && settable.FULL_RANGE;
  const state = ({ size }: { size: Size }) =>
    fc.record({
      viewport: settable.wholePixelViewport(size).map((it) => ({ ...it, ...depthRange })),
      blendConstant: settable.blendConstant,
      scissor:
        isMultisampled && faults.leaksPastScissor
          ? fc.constant(wholeArea(size))
          : sometimes(3, settable.rectangle(size, 0.4), wholeArea(size)),
      sampleMask:
        !isMultisampled && faults.ignoresMaskOfOneSample
          ? fc.constant(ALL_SAMPLES)
          : sometimes(3, settable.sampleMask, ALL_SAMPLES),
      stencilTest: fc.option(sharedMasksAndReference, { freq: 3 }),
      depthTest: fc.option(settable.depthTest, { freq: 4 }),
    });
  const shapes =
    isMultisampled && faults.mirrorsSampleDepth ? (['levelOnSampleGrid'] as const) : setup.shapes;
  return scenes({ ...setup, shapes }, { state, keepsToWebGpu: true });
}
