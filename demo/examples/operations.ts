// One pipeline has every operation, and dynamic state switches them.
import type { Rectangle } from 'fragops';
import type { WrappedRenderPass } from 'fragops/webgpu';
import type { Settings } from '../catalog/operations.js';
import { card, facts } from '../panels/figures.js';
import { inspectedStage } from '../player/inspected-stage.js';
import type { Draw, Frame, Stage } from '../player/stage.js';
import { createDottedWall, wallDepth } from '../scene/dotted-wall.js';
import { readBuffer } from '../scene/read-buffer.js';
import { knot } from '../../common/scene/geometry.js';
import {
  blendOver,
  clearColor,
  clearDepth,
  clearStencil,
  nearestWins,
} from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers } from '../../common/scene/shape.js';

const [samples, colorSamples] = [8, 2];
const nowhere = { x: 0, y: 0, width: 0, height: 0 };

const code = /* wgsl */ `
  @fragment fn shapeFragment(surface: Surface) -> @location(0) vec4f {
    if (scene.options.x > 0 && fract(7 * (surface.world.x + surface.world.y)) < 0.4) { discard; }
    let opacity = opacityOf(surface);
    if (opacity == 0) { discard; }
    return vec4f(lit(painted(surface)), opacity * saturate(0.65 + 0.7 * surface.world.y));
  }
  @fragment fn maskFragment() -> @location(0) vec4f {
    let mask = colorAttachmentRead(1, 0).r | colorAttachmentRead(1, 1).r;
    return vec4f(0.6 + 0.4 * cos(f32(mask) * 2.4 + vec3f(0, 4, 2)), select(0.0, 0.9, mask != 0));
  }`;

function switchOperations(pass: WrappedRenderPass, { settings: on, size }: Frame<Settings>): void {
  const area = (x: number, y: number, width: number, height: number): Rectangle => ({
    x: Math.round(x * size.width),
    y: Math.round(y * size.height),
    width: Math.round(width * size.width),
    height: Math.round(height * size.height),
  });
  pass.setDiscardRectangleEnable(on.discardRectangles);
  pass.setDiscardRectangle(0, [area(0.39, 0, 0.025, 1), area(0, 0.62, 1, 0.04)]);
  pass.setScissors(0, [on.scissor ? area(0, 0.25, 1, 0.5) : area(0, 0, 1, 1)]);
  pass.setExclusiveScissorEnable(0, [on.exclusiveScissor]);
  pass.setExclusiveScissor(0, [area(0.5, 0.3, 0.125, 0.2)]);
  pass.setSampleMask(on.sampleMask ? 0b00001101 : 0xff);
  pass.setAlphaToCoverageEnable(on.alphaToCoverage);
  pass.setDepthBoundsTestEnable(on.depthBounds);
  pass.setStencilTestEnable(on.stencil);
  pass.setStencilOp('front-and-back', 'keep', 'keep', 'keep', 'equal');
  pass.setDepthTestEnable(on.depth);
  pass.setCoverageToColorEnable(on.coverageToColor);
  pass.setCoverageReductionMode(on.truncate ? 'truncate' : 'merge');
  pass.setCoverageModulationMode(on.modulation ? 'alpha' : 'none');
}

export async function setUp(stage: Stage, settings: Settings): Promise<Draw<Settings>> {
  const inspected = inspectedStage(stage);
  const { device, layout, sceneGroup, canvasFormat: format } = inspected;
  const shape = stage.upload(stage.model ?? knot());
  const module = device.createShaderModule({ code: sceneCode + stage.paintCode + code });
  const targets: GPUColorTargetState[] = [{ format, blend: blendOver }, { format: 'r8uint' }];
  const multisample = { count: samples, colorSampleCount: colorSamples };
  const depthStencil = { ...nearestWins, format: 'depth24plus-stencil8' } as const;
  // The representative test needs early tests, which move operations 7 to 11 before shading.
  const earlyFragmentTests = settings.representative;

  const [wall, subject, masks] = await Promise.all([
    createDottedWall(inspected, targets, { depthStencil, multisample }),
    device.createRenderPipelineAsync({
      label: 'shape',
      layout,
      vertex: { module, entryPoint: 'shapeVertex', buffers },
      fragment: { module, entryPoint: 'shapeFragment', targets, earlyFragmentTests },
      multisample: { ...multisample, alphaToOneEnabled: true },
      depthStencil: { ...depthStencil, depthBounds: { min: 0, max: wallDepth } },
      representativeFragmentTest: settings.representative,
      discardRectangles: { mode: 'exclusive', rectangles: [nowhere, nowhere] },
      coverageToColor: { location: 1 },
      // prettier-ignore
      dynamicState: [
        'discardRectangleEnable', 'discardRectangle', 'exclusiveScissorEnable', 'exclusiveScissor',
        'sampleMask', 'alphaToCoverageEnable', 'depthBoundsTestEnable', 'stencilTestEnable',
        'stencilOp', 'depthTestEnable', 'coverageToColorEnable', 'coverageReductionMode',
        'coverageModulationMode',
      ],
    }),
    settings.coverageToColor &&
      device.createRenderPipelineAsync({
        label: 'mask view',
        layout,
        vertex: { module, entryPoint: 'screenVertex' },
        fragment: { module, entryPoint: 'maskFragment', targets },
        multisample,
        depthStencil: { ...depthStencil, depthWriteEnabled: false },
      }),
  ]);
  const queries = stage.own(device.createQuerySet({ type: 'occlusion', count: 1 }));
  const { QUERY_RESOLVE, COPY_SRC } = GPUBufferUsage;
  const counted = stage.own(device.createBuffer({ size: 8, usage: QUERY_RESOLVE | COPY_SRC }));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const targetsFor = stage.perSize((size) => ({
    color: device.createTexture({ size, usage, format, sampleCount: colorSamples }),
    coverage: device.createTexture({ size, usage, format: 'r8uint', sampleCount: colorSamples }),
    depth: device.createTexture({ size, usage, format: depthStencil.format, sampleCount: samples }),
  }));

  function draw(frame: Frame<Settings>): void {
    const { color, coverage, depth } = targetsFor(frame);
    const { shading, counting } = frame.settings;
    stage.setOptions(shading, frame.size.height / 18);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      label: 'operations',
      colorAttachments: [
        { view: color, resolveTarget: frame.target(), ...clearColor },
        { view: coverage, ...clearColor },
      ],
      depthStencilAttachment: { view: depth, ...clearDepth, ...clearStencil },
      occlusionQuerySet: queries,
    });
    pass.setBindGroup(0, sceneGroup);
    pass.setPipeline(wall);
    pass.draw(3);

    pass.setPipeline(subject);
    switchOperations(pass, frame);
    if (counting) pass.beginOcclusionQuery(0);
    inspected.drawPainted(pass, shape);
    if (counting) pass.endOcclusionQuery();

    if (masks) {
      pass.setPipeline(masks);
      pass.draw(3);
    }
    pass.end();
    encoder.resolveQuerySet(queries, 0, 1, counted, 0);
    device.queue.submit([encoder.finish()]);
  }

  return (frame) => {
    draw(frame);
    return async () => {
      const [count = 0] = frame.settings.counting
        ? new BigUint64Array(await readBuffer(device, counted))
        : ['not counted'];
      const counts = card('Sample counting', facts({ "The shape's samples that passed": count }));
      return [await inspected.inspect(frame, () => draw(frame)), counts];
    };
  };
}
