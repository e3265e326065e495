// Up to 16 coverage samples over fewer colour samples, beside the native pipeline's 4.
//
// Modulation scales each fragment by its share of a colour sample. A depth draw first settles what
// each coverage sample sees, so the shares add up to 1, and an additive blend gives their mean.
// The stencil admits one fragment to a sample, since a model may have faces that coincide.
// A masked material turns its alpha into coverage, and blended ones are drawn last.
import type { RenderPass } from 'fragops';
import type { Settings } from '../catalog/anti-aliasing.js';
import { magnifier } from '../panels/magnifier.js';
import { memoryCard } from '../panels/memory.js';
import type { Draw, Stage } from '../player/stage.js';
import { knot, spokes } from '../../common/scene/geometry.js';
import { oneForEachColorSample, prepareDraws } from '../../common/scene/materials/draws.js';
import materialCode from '../../common/scene/materials/material.wgsl?raw';
import { createNativePane } from '../scene/native-pane.js';
import {
  blendOver,
  clearColor,
  clearDepth,
  clearStencil,
  format,
  nearestWins,
  seeThrough,
} from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers } from '../../common/scene/shape.js';

const nearest = { ...nearestWins, format: 'depth24plus-stencil8' } as const;
const firstOnly = { compare: 'equal', passOp: 'increment-clamp' } as const;
const nearestOnce: GPUDepthStencilState = {
  ...nearest,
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

  const module = raster.createShaderModule({ code: sceneCode + materialCode });
  const prepare = (
    kind: 'solid' | 'blended',
    target: Partial<GPUColorTargetState>,
    depthStencil: GPUDepthStencilState,
    mask?: number,
  ): Promise<(pass: RenderPass) => void> =>
    prepareDraws(kind, shapes, stage.groupOf, ({ entryPoint, cullMode, isMasked }) =>
      raster.createRenderPipelineAsync({
        layout: stage.layout,
        vertex: { module, entryPoint: 'shapeVertex', buffers },
        fragment: { module, entryPoint, targets: [{ format, ...target }] },
        primitive: { cullMode },
        depthStencil,
        multisample: {
          count: samples,
          colorSampleCount: colorSamples,
          mask,
          alphaToCoverageEnabled: isMasked,
          alphaToOneEnabled: isMasked,
        },
        dynamicState: ['coverageReductionMode', 'coverageModulationMode'],
      }),
    );
  const sumOfShares: GPUBlendState = {
    // In alpha mode the share arrives in alpha alone, and the blend carries it to the colour.
    color: { srcFactor: modulation === 'alpha' ? 'src-alpha' : 'one', dstFactor: 'one' },
    alpha: { srcFactor: 'one', dstFactor: 'one' },
  };
  const isWeighted = colorSamples < samples && reduction === 'merge' && modulation !== 'none';
  const blendMask =
    reduction === 'merge' ? oneForEachColorSample(samples, colorSamples) : undefined;
  const [drawBlended, ...solidDraws] = await Promise.all([
    prepare('blended', { blend: blendOver }, { ...nearest, ...seeThrough }, blendMask),
    prepare('solid', isWeighted ? { writeMask: 0 } : {}, nearest),
    ...(isWeighted ? [prepare('solid', { blend: sumOfShares }, nearestOnce)] : []),
  ]);

  const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = RENDER_ATTACHMENT | COPY_SRC | COPY_DST;
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format, sampleCount: colorSamples }),
    depth: raster.createAttachment({ size, format: nearest.format, sampleCount: samples }),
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
    pass.setCoverageReductionMode(reduction);
    pass.setCoverageModulationMode(isWeighted ? modulation : 'none');
    for (const draw of solidDraws) draw(pass);
    pass.setCoverageModulationMode('none');
    drawBlended(pass);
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
