// A rate image has a byte for each 16x16 pixels, which picks a rate from the viewport's palette.
import type { ShadingRatePaletteEntry } from 'fragops';
import type { Settings } from '../catalog/shading-rates.js';
import { ratesCard, rateTints } from '../panels/rates.js';
import type { Draw, Stage } from '../player/stage.js';
import { box, fromPolygons, knot } from '../../common/scene/geometry.js';
import { clearColor, clearDepth, format, nearestWins } from '../../common/scene/presets.js';
import { readBuffer } from '../scene/read-buffer.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers } from '../../common/scene/shape.js';

// A coverage mask has 32 bits, so a 4x4 fragment has room for two samples a pixel.
const sampleCount = 2;

const tints = rateTints.map(({ tint }) => `vec3f(${tint.join()})`);

const code = /* wgsl */ `
  struct Counts { samples: atomic<u32>, invocations: array<atomic<u32>, 5> }
  @group(1) @binding(0) var<storage, read_write> counts: Counts;
  const tints = array(${tints.join()});

  @fragment fn marble(
    surface: Surface,
    @builtin(fragment_size) size: vec2u,
    @builtin(sample_mask) coverage: u32,
  ) -> @location(0) vec4f {
    let rate = firstLeadingBit(size.x * size.y);
    atomicAdd(&counts.invocations[rate], 1);
    atomicAdd(&counts.samples, countOneBits(coverage));

    if (opacityOf(surface) == 0) { discard; }
    var point = 4 * surface.world / max(0.6 * length(surface.world), 1);
    for (var fold = 1.0; fold < 4; fold += 1) { point += 0.6 / fold * sin(fold * point.yzx); }
    let color = lit(painted(surface)) * (0.88 + 0.2 * sin(12 * (point.x + point.y)));
    // The tint is light that is added, so the dark room shows it and the shape keeps its colours.
    let tint = 0.2 * (1 - color) * tints[rate];
    return vec4f(select(color, color + tint, scene.options.x > 0 && rate > 0), 1);
  }`;

const palettes: Record<Settings['periphery'], ShadingRatePaletteEntry[]> = {
  '2x2': ['1x1', '2x1', '2x2', '2x2', '2x2'],
  '4x2': ['1x1', '2x1', '2x2', '4x2', '4x2'],
  '4x4': ['1x1', '2x1', '2x2', '4x2', '4x4'],
  none: ['1x1', '2x1', '2x2', '4x2', 'no-invocations'],
};

export async function setUp(stage: Stage): Promise<Draw<Settings>> {
  const { device, raster } = stage;
  const room = fromPolygons(box([0, 0, 0], [5, 5, 5], [0.012, 0.015, 0.025]));
  const shapes = [stage.upload(stage.model ?? knot()), stage.upload(room)];
  const module = raster.createShaderModule({ code: sceneCode + stage.paintCode + code });
  // Without early tests, a shader with side effects runs for hidden fragments too. With them, the
  // holes in a model's leaves would hide what lies behind.
  const earlyFragmentTests = !stage.model?.parts?.some((it) => it.material.alphaMap);
  const pipeline = await raster.createRenderPipelineAsync({
    layout: stage.storageLayout,
    vertex: { module, entryPoint: 'shapeVertex', buffers },
    fragment: { module, entryPoint: 'marble', targets: [{ format }], earlyFragmentTests },
    depthStencil: nearestWins,
    multisample: { count: sampleCount },
    shadingRateImage: {},
    dynamicState: ['cullMode', 'shadingRateImageEnable', 'viewportShadingRatePalette'],
  });

  const counts = stage.own(stage.createStorage(24));
  const countsGroup = stage.storageGroup(counts);
  const [texel] = raster.properties.shadingRateTexelSize;
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format, sampleCount }),
    depth: raster.createAttachment({ size, format: 'depth32float', sampleCount }),
    rates: raster.createAttachment({
      size: [Math.ceil(size.width / texel), Math.ceil(size.height / texel)],
      format: 'r8uint',
    }),
  }));

  return (frame) => {
    const { color, depth, rates } = targetsFor(frame);
    const { pixel, size, settings } = frame;
    const ringOf = (_: unknown, index: number): number => {
      const [column, row] = [index % rates.width, Math.floor(index / rates.width)];
      const distance = Math.hypot((column + 0.5) * texel - pixel.x, (row + 0.5) * texel - pixel.y);
      return Math.min(Math.max(Math.ceil((distance / size.height - settings.radius) / 0.11), 0), 4);
    };
    rates.write(Uint8Array.from({ length: rates.width * rates.height }, ringOf));
    stage.setOptions(settings.overlay);

    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(counts);
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: frame.target(), ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth },
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(1, countsGroup);
    pass.bindShadingRateImage(rates);
    pass.setShadingRateImageEnable(settings.foveated);
    pass.setViewportShadingRatePalette(0, [palettes[settings.periphery]]);
    for (const shape of shapes) {
      pass.setCullMode(shape.cullMode);
      stage.drawPainted(pass, shape);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);

    return async () => {
      const [samples = 0, ...invocations] = new Uint32Array(await readBuffer(device, counts));
      return [ratesCard(invocations, samples / sampleCount)];
    };
  };
}
