// Up to 16 coverage samples over fewer colour samples, beside the native pipeline's 4.
//
// Modulation scales each fragment by its share of a colour sample. A depth draw first settles what
// each coverage sample sees, so the shares add up to 1, and an additive blend gives their mean.
// The stencil admits one fragment to a sample, since a model may have faces that coincide.
import type { RenderPipelineDescriptor } from 'fragops';
import type { Settings } from '../catalog/anti-aliasing.js';
import { magnifier } from '../panels/magnifier.js';
import { memoryCard } from '../panels/memory.js';
import type { Draw, Stage } from '../player/stage.js';
import { knot, spokes } from '../../common/scene/geometry.js';
import { createNativePane } from '../scene/native-pane.js';
import {
  clearColor,
  clearDepth,
  clearStencil,
  format,
  nearestWins,
} from '../../common/scene/presets.js';
import code from '../../common/scene/scene.wgsl?raw';
import { buffers, drawShape } from '../../common/scene/shape.js';

const depthStencil = { ...nearestWins, format: 'depth24plus-stencil8' } as const;
const firstOnly = { compare: 'equal', passOp: 'increment-clamp' } as const;
const nearestOnce: GPUDepthStencilState = {
  ...depthStencil,
  depthWriteEnabled: false,
  depthCompare: 'equal',
  stencilFront: firstOnly,
  stencilBack: firstOnly,
};

export async function setUp(stage: Stage, settings: Settings): Promise<Draw<Settings>> {
  const { device, raster, canvasFormat } = stage;
  const { samples, colorSamples, reduction, modulation } = settings;
  const shapes = [stage.upload(stage.model ?? knot()), stage.upload(spokes())];
  const native = await createNativePane(stage, shapes);

  const module = raster.createShaderModule({ code });
  const drawing = (target: Partial<GPUColorTargetState>): RenderPipelineDescriptor => ({
    layout: stage.layout,
    vertex: { module, entryPoint: 'shapeVertex', buffers },
    fragment: { module, targets: [{ format, ...target }] },
    depthStencil,
    multisample: { count: samples, colorSampleCount: colorSamples },
    dynamicState: ['cullMode', 'coverageReductionMode', 'coverageModulationMode'],
  });
  const sumOfShares: GPUBlendState = {
    // In alpha mode the share arrives in alpha alone, and the blend carries it to the colour.
    color: { srcFactor: modulation === 'alpha' ? 'src-alpha' : 'one', dstFactor: 'one' },
    alpha: { srcFactor: 'one', dstFactor: 'one' },
  };
  const depthThenSum: RenderPipelineDescriptor[] = [
    drawing({ writeMask: 0 }),
    { ...drawing({ blend: sumOfShares }), depthStencil: nearestOnce },
  ];
  const isWeighted = colorSamples < samples && reduction === 'merge' && modulation !== 'none';
  const pipelines = await Promise.all(
    (isWeighted ? depthThenSum : [drawing({})]).map((it) => raster.createRenderPipelineAsync(it)),
  );

  const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = RENDER_ATTACHMENT | COPY_SRC | COPY_DST;
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format, sampleCount: colorSamples }),
    depth: raster.createAttachment({ size, format: depthStencil.format, sampleCount: samples }),
    texture: device.createTexture({ size, format: canvasFormat, usage }),
  }));

  return (frame) => {
    const { color, depth, texture } = targetsFor(frame);
    const encoder = device.createCommandEncoder();
    native.draw(encoder, frame);

    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: texture, ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth, ...clearStencil },
    });
    pass.setBindGroup(0, stage.sceneGroup);
    pass.setCoverageReductionMode(reduction);
    pass.setCoverageModulationMode(isWeighted ? modulation : 'none');
    for (const pipeline of pipelines) {
      pass.setPipeline(pipeline);
      for (const shape of shapes) {
        pass.setCullMode(shape.cullMode);
        drawShape(pass, shape);
      }
    }
    pass.end();
    const rightHalf = { texture: frame.target(), origin: [frame.size.width, 0] };
    encoder.copyTextureToTexture({ texture }, rightHalf, frame.size);
    device.queue.submit([encoder.finish()]);

    return async () => {
      const colors = await color.read();
      const depths = await depth.read({ aspect: 'depth-only' });
      const pictures = {
        'Native 4×': await native.readSamples(frame),
        [`fragops ${samples}×, ${colorSamples} colour`]: {
          count: samples,
          colorCount: colorSamples,
          colors,
          isCovered: (sample: number) => depths[sample] !== 1,
          isTruncated: reduction === 'truncate',
        },
      };
      return [magnifier(frame, pictures), memoryCard(frame.size, samples, colorSamples)];
    };
  };
}
