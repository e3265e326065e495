import type { RenderPass } from 'fragops';
import { rectangle, SAMPLE_LOCATIONS, SAMPLE_ORDERS, type Kind } from './valid-descriptors.js';
import type { Call } from './valid-program.js';

/** Sets every dynamic state. */
export function setEveryState(call: Call, pass: RenderPass, kind: Kind) {
  const rectangles = [rectangle(), rectangle()];
  const viewport = { ...rectangle(), minDepth: 0, maxDepth: 1 };
  call(pass, 'setViewport', 0, 0, 32, 24, 0, 1);
  call(pass, 'setViewports', 0, [viewport, viewport]);
  call(pass, 'setScissorRect', 0, 0, 16, 16);
  call(pass, 'setScissors', 0, rectangles);
  call(pass, 'setBlendConstant', { r: 0, g: 0.5, b: 1, a: 1 });
  call(pass, 'setDiscardRectangle', 0, rectangles);
  call(pass, 'setDiscardRectangleEnable', true);
  call(pass, 'setDiscardRectangleMode', 'inclusive');
  call(pass, 'setExclusiveScissor', 0, rectangles);
  call(pass, 'setExclusiveScissorEnable', 0, [true, false]);
  call(pass, 'setSampleMask', 4, [5]);
  call(pass, 'setAlphaToCoverageEnable', true);
  call(pass, 'setAlphaToOneEnable', false);
  call(pass, 'setDepthBoundsTestEnable', true);
  call(pass, 'setDepthBounds', 0, 0.5);
  call(pass, 'setStencilTestEnable', true);
  call(pass, 'setStencilOp', 'front-and-back', 'keep', 'replace', 'zero', 'equal');
  call(pass, 'setStencilCompareMask', 'front-and-back', 3);
  call(pass, 'setStencilWriteMask', 'front-and-back', 3);
  call(pass, 'setStencilReference', 1);
  call(pass, 'setStencilReference', 'back', 2);
  call(pass, 'setDepthTestEnable', true);
  call(pass, 'setDepthCompareOp', 'greater');
  call(pass, 'setDepthWriteEnable', true);
  call(pass, 'setRepresentativeFragmentTestEnable', false);
  call(pass, 'setCoverageToColorEnable', true);
  call(pass, 'setCoverageToColorLocation', 1);
  call(pass, 'setCoverageReductionMode', 'merge');
  call(pass, 'setCoverageModulationMode', 'alpha');
  call(pass, 'setCoverageModulationTableEnable', kind === 'mixed samples');
  call(pass, 'setCoverageModulationTable', [0.25, 1]);
  call(pass, 'setShadingRateImageEnable', kind === 'rate image');
  call(pass, 'setViewportShadingRatePalette', 0, [['4x4'], ['no-invocations', '2-per-pixel']]);
  call(pass, 'setCoarseSampleOrder', 'custom', SAMPLE_ORDERS);
  call(pass, 'setFragmentShadingRate', { width: 1, height: 1 }, ['keep', 'keep']);
  call(pass, 'setSampleLocationsEnable', true);
  call(pass, 'setSampleLocations', SAMPLE_LOCATIONS);
  call(pass, 'setLineWidth', 3);
  call(pass, 'setLineStippleEnable', true);
  call(pass, 'setLineStipple', 3, 0xff);
  call(pass, 'setCullMode', 'front');
  call(pass, 'setFrontFace', 'ccw');
  call(pass, 'setDepthBiasEnable', true);
  call(pass, 'setDepthBias', 1, 0, 2);
  call(pass, 'setLogicOpEnable', false);
  call(pass, 'setLogicOp', 'xor');
  call(pass, 'setColorWriteEnable', [true, false]);
  call(pass, 'setColorWriteMask', 0, [15, 1]);
}

export function drawInEveryWay(call: Call, pass: RenderPass, geometry: GPUBuffer) {
  call(pass, 'setVertexBuffer', 0, geometry, 0, 256);
  call(pass, 'setVertexBuffer', 1, geometry, 256, 256);
  call(pass, 'setIndexBuffer', geometry, 'uint16', 512, 64);
  call(pass, 'pushDebugGroup', 'group');
  call(pass, 'beginOcclusionQuery', 1);
  call(pass, 'draw', 4, 2, 1, 1);
  call(pass, 'endOcclusionQuery');
  call(pass, 'insertDebugMarker', 'marker');
  call(pass, 'drawIndexed', 6, 2, 1, -1, 1);
  call(pass, 'drawIndirect', geometry, 768);
  call(pass, 'multiDrawIndirect', geometry, 768, 2, geometry, 772);
  call(pass, 'drawIndexedIndirect', geometry, 800);
  call(pass, 'popDebugGroup');
}
