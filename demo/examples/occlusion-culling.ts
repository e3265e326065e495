// The first pass draws the walls, then tests each object's box against them in a query of its own.
// The second draws the objects whose boxes had a sample left.
import type { RenderPass, RenderPassDescriptor } from 'fragops';
import type { Settings } from '../catalog/occlusion-culling.js';
import { floorPlanCard } from '../panels/floor-plan.js';
import type { Draw, Stage } from '../player/stage.js';
import { boundingBox, courtyard, objectRadius, places } from '../scene/courtyard.js';
import { knot } from '../../common/scene/geometry.js';
import {
  blendOver,
  clearColor,
  clearDepth,
  format,
  nearestWins,
} from '../../common/scene/presets.js';
import { readBuffer } from '../scene/read-buffer.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers, drawShape } from '../../common/scene/shape.js';

const sampleCount = 4;
const placements = places.map(({ x, z }) => `vec4f(${x}, -0.24, ${z}, ${objectRadius})`);

const code = /* wgsl */ `
  @group(1) @binding(0) var<storage, read_write> invocations: atomic<u32>;
  // An offset and a scale for each object, and last for the walls.
  const placements = array(${placements.join()}, vec4f(0, 0, 0, 1));

  @vertex fn placedVertex(vertex: Vertex, @builtin(instance_index) index: u32) -> Surface {
    let placement = placements[index];
    return surfaceAt(placement.xyz + placement.w * vertex.position, vertex);
  }
  @fragment fn boxFragment(surface: Surface) -> @location(0) vec4f {
    atomicAdd(&invocations, 1);
    return vec4f(scene.options.rgb * (0.5 + 0.5 * lit(surface)), scene.options.a);
  }`;

export async function setUp(stage: Stage): Promise<Draw<Settings>> {
  const { device, raster } = stage;
  const [walls, box] = [stage.upload(courtyard()), stage.upload(boundingBox())];
  const object = stage.upload(knot(48, 6));
  const module = raster.createShaderModule({ code: sceneCode + code });
  const shared = {
    layout: stage.storageLayout,
    vertex: { module, entryPoint: 'placedVertex', buffers },
    primitive: { cullMode: 'back' },
    multisample: { count: sampleCount },
  } as const;
  const [solid, proxy] = await Promise.all([
    raster.createRenderPipelineAsync({
      ...shared,
      fragment: { module, entryPoint: 'litFragment', targets: [{ format }] },
      depthStencil: nearestWins,
    }),
    raster.createRenderPipelineAsync({
      ...shared,
      fragment: {
        module,
        entryPoint: 'boxFragment',
        targets: [{ format, blend: blendOver }],
        earlyFragmentTests: true,
      },
      depthStencil: { ...nearestWins, depthWriteEnabled: false },
      dynamicState: ['representativeFragmentTestEnable', 'depthTestEnable', 'colorWriteEnable'],
    }),
  ]);
  const queries = stage.own(raster.createQuerySet({ type: 'occlusion', count: places.length }));
  const invocations = stage.own(stage.createStorage(4));
  const groups = [stage.sceneGroup, stage.storageGroup(invocations)];
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format, sampleCount }),
    depth: raster.createAttachment({ size, format: 'depth32float', sampleCount }),
  }));

  const submit = (descriptor: RenderPassDescriptor, record: (pass: RenderPass) => void): void => {
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(invocations);
    const pass = raster.beginRenderPass(encoder, descriptor);
    groups.forEach((group, index) => pass.setBindGroup(index, group));
    record(pass);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };

  return async (frame) => {
    const { color, depth } = targetsFor(frame);
    const { culling, representative, show } = frame.settings;
    stage.setOptions(...(show === 'tested' ? [0.5, 1, 0.8, 0.9] : [1, 0.3, 0.35, 0.22]));

    const testing = {
      colorAttachments: [{ view: color, ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth },
      occlusionQuerySet: queries,
    };
    submit(testing, (pass) => {
      pass.setPipeline(solid);
      drawShape(pass, walls, places.length);
      pass.setPipeline(proxy);
      pass.setRepresentativeFragmentTestEnable(representative);
      pass.setDepthTestEnable(true);
      pass.setColorWriteEnable([show === 'tested']);
      for (const index of places.keys()) {
        pass.beginOcclusionQuery(index);
        drawShape(pass, box, index);
        pass.endOcclusionQuery();
      }
    });
    const [results, shaded] = await Promise.all([queries.read(), readBuffer(device, invocations)]);
    const counts = Array.from(results, Number);
    const hidden = [...places.keys()].filter((index) => counts[index] === 0);
    const drawn = [...places.keys()].filter((index) => !culling || !hidden.includes(index));

    const drawing: RenderPassDescriptor = {
      colorAttachments: [
        { view: color, resolveTarget: frame.target(), loadOp: 'load', storeOp: 'store' },
      ],
      depthStencilAttachment: { view: depth, depthLoadOp: 'load', depthStoreOp: 'store' },
    };
    submit(drawing, (pass) => {
      pass.setPipeline(proxy);
      pass.setRepresentativeFragmentTestEnable(false);
      pass.setDepthTestEnable(false);
      pass.setColorWriteEnable([true]);
      if (show === 'hidden') for (const index of hidden) drawShape(pass, box, index);
      pass.setPipeline(solid);
      for (const index of drawn) drawShape(pass, object, index);
    });

    const [boxInvocations = 0] = new Uint32Array(shaded);
    return () => [floorPlanCard(frame, { counts, drawn: drawn.length, boxInvocations })];
  };
}
