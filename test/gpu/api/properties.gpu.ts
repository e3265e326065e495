import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';

gpuTest('mixedSamplesCombinations lists every M below N, in both modes', ({ device }) => {
  const pairs = ['2/1', '4/1', '4/2', '8/1', '8/2', '8/4', '16/1', '16/2', '16/4', '16/8'];
  const expected = ['merge', 'truncate'].flatMap((coverageReductionMode) =>
    pairs.flatMap((pair) => {
      const [rasterizationSamples, colorSamples] = pair.split('/').map(Number);
      const combination = { coverageReductionMode, rasterizationSamples, colorSamples };
      return [0, rasterizationSamples].map((it) => ({ ...combination, depthStencilSamples: it }));
    }),
  );
  expect(sharedRasterizer(device).mixedSamplesCombinations).to.have.deep.members(expected);
});

gpuTest('the properties state what the scenes rely on', ({ device }) => {
  expect(sharedRasterizer(device).properties).to.deep.include({
    sampleCounts: [1, 2, 4, 8, 16],
    subPixelPrecisionBits: 8,
    standardSampleLocations: true,
    maxDiscardRectangles: 16,
    earlyFragmentMultisampleCoverageAfterSampleCounting: true,
    earlyFragmentSampleMaskTestBeforeSampleCounting: true,
    shaderTileImageReadSampleFromPixelRateInvocation: true,
    shaderTileImageReadFromHelperInvocation: true,
  });
});

gpuTest(
  "default limits leave a user's shader four groups and six storage buffers",
  ({ device }) => {
    expect(sharedRasterizer(device).limits).to.include({
      maxBindGroups: 4,
      maxStorageBuffersPerShaderStage: 6,
      maxUniformBuffersPerShaderStage: 12,
      maxColorAttachments: 8,
    });
  },
);
