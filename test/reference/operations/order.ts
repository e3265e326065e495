import type { FragmentOperation } from 'fragops';
import type { FragmentShader } from '../shader.js';
import { discardRectanglesTest, exclusiveScissorTest } from './area-tests.js';
import { sampleMaskTest, scissorTest } from './area-tests.js';
import { coverageModulation, coverageReduction, coverageToColor } from './color-coverage.js';
import { depthBoundsTest, depthTest } from './depth-tests.js';
import { fragmentShading } from './fragment-shading.js';
import { hasEarlyTests, type Operation } from './fragment.js';
import { multisampleCoverage } from './multisample-coverage.js';
import { stencilTest } from './stencil-test.js';
import { representativeFragmentTest, sampleCounting } from './survivors.js';

/** In the order that holds when the shader asks for no other. */
export const OPERATIONS: Record<FragmentOperation, Operation> = {
  'discard-rectangles-test': discardRectanglesTest,
  'scissor-test': scissorTest,
  'exclusive-scissor-test': exclusiveScissorTest,
  'sample-mask-test': sampleMaskTest,
  'fragment-shading': fragmentShading,
  'multisample-coverage': multisampleCoverage,
  'depth-bounds-test': depthBoundsTest,
  'stencil-test': stencilTest,
  'depth-test': depthTest,
  'representative-fragment-test': representativeFragmentTest,
  'sample-counting': sampleCounting,
  'coverage-to-color': coverageToColor,
  'coverage-reduction': coverageReduction,
  'coverage-modulation': coverageModulation,
};

/**
 * The depth and stencil reference layouts play no part: while a shader keeps its promise, the
 * early rejection that they permit changes no attachment.
 */
export function operationOrder(shader: FragmentShader | undefined): FragmentOperation[] {
  let order = Object.keys(OPERATIONS) as FragmentOperation[];
  function moveAfter(anchor: FragmentOperation, ...moved: FragmentOperation[]) {
    order = order
      .filter((operation) => !moved.includes(operation))
      .flatMap((operation) => (operation === anchor ? [anchor, ...moved] : [operation]));
  }
  if (hasEarlyTests(shader))
    moveAfter('sample-counting', 'fragment-shading', 'multisample-coverage');
  if (shader?.modes.postDepthCoverage) moveAfter('depth-test', 'sample-mask-test');
  return order;
}
