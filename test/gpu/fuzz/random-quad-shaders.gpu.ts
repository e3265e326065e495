import { caseFailure, seedBatches } from '../../fuzz/random.js';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { pipelineWith } from '../../fuzz/wgsl/compiles.js';
import { exchangeResources } from '../../fuzz/wgsl/quads/exchanges.js';
import { randomQuadShader, SHAPES } from '../../fuzz/wgsl/quads/random-quad-shader.js';
import { randomShader } from '../../fuzz/wgsl/random-shader.js';
import { gpuTest, type GpuTestContext } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { expectNativePicture } from '../wgsl/expectations.js';
import { expectSilentKernels, passForSwiftShader, watchModules } from '../wgsl/watch-modules.js';

/** Every other batch has the bypasses on any adapter. */
async function setUp({ adapter, requestDevice }: GpuTestContext, batch: number) {
  const hasHalves = adapter.features.has('shader-f16');
  const device = await requestDevice({ requiredFeatures: hasHalves ? ['shader-f16'] : [] });
  if (batch % 2 === 1) passForSwiftShader(device);
  return { device, hasHalves, watched: watchModules(device) };
}

seedBatches(1, SHAPES.length).forEach((seeds, batch) => {
  gpuTest(`derivatives of derivatives are the native ones: from ${seeds[0]}`, async (context) => {
    const { device, hasHalves, watched } = await setUp(context, batch);
    for (const seed of seeds) {
      const code = randomQuadShader(seed, { hasHalves });
      const nativeCode = randomQuadShader(seed, { hasHalves, isNative: true });
      try {
        await expectNativePicture(device, { code, nativeCode, resources: exchangeResources });
        await expectSilentKernels(watched);
      } catch (error) {
        throw caseFailure(seed, error, code);
      }
    }
  });
});

seedBatches(1, SHAPES.length).forEach((seeds, batch) => {
  gpuTest(`a random shader's kernel gets no message: from ${seeds[0]}`, async (context) => {
    const { device, hasHalves, watched } = await setUp(context, batch);
    onlyValidate(device);
    const raster = sharedRasterizer(device);
    for (const seed of seeds) {
      const tangled = randomShader(seed, { storagePointers: false });
      for (const code of [randomQuadShader(seed, { hasHalves }), tangled]) {
        try {
          raster.createRenderPipeline(
            pipelineWith(code, (it) => raster.createShaderModule({ code: it })),
          );
          await expectSilentKernels(watched);
        } catch (error) {
          throw caseFailure(seed, error, code);
        }
      }
    }
  });
});
