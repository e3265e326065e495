// Each pixel keeps its nearest layers in a sorted list, and drops the rest. The interlock lets a
// fragment insert itself with plain loads and stores. A last draw blends the list back to front.
import type { FragmentState, RenderPipeline, VertexState } from 'fragops';
import type { Settings } from '../catalog/transparency.js';
import { card, facts } from '../panels/figures.js';
import type { Draw, Stage } from '../player/stage.js';
import { crossedDiscs, knot } from '../../common/scene/geometry.js';
import { clearColor, format } from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers } from '../../common/scene/shape.js';

const maxLayers = 8;
const blends = { over: 0, absorb: 1, difference: 2 };

const code = /* wgsl */ `
  // Nearness is 1 - depth, so a list of zeros is empty.
  struct Layer { nearness: f32, color: u32 }
  @group(1) @binding(0) var<storage, read_write> lists: array<array<Layer, ${maxLayers}>>;

  fn listAt(at: vec4f) -> u32 { return u32(at.y) * u32(scene.options.w) + u32(at.x); }
  fn glass(bare: Surface) -> vec4f {
    let surface = painted(bare);
    return vec4f(mix(lit(surface), sqrt(surface.color), 0.4), scene.options.x * opacityOf(bare));
  }

  fn blend(front: vec4f, back: vec3f) -> vec3f {
    switch u32(scene.options.y) {
      case ${blends.absorb}: { return back * pow(front.rgb + 0.001, vec3f(front.a)); }
      case ${blends.difference}: { return mix(back, abs(back - front.rgb), front.a); }
      // In linear light, which fixed-function blending cannot do on this format.
      default: { return sqrt(mix(back * back, front.rgb * front.rgb, front.a)); }
    }
  }

  @fragment fn blendAsDrawn(surface: Surface) -> @location(0) vec4f {
    return vec4f(blend(glass(surface), colorAttachmentRead(0, 0).rgb), 1);
  }

  @fragment fn insert(surface: Surface) {
    let list = &lists[listAt(surface.position)];
    let color = glass(surface);
    var carried = Layer(select(0.0, 1 - surface.position.z, color.a > 0), pack4x8unorm(color));
    beginInvocationInterlock();
    for (var index = 0u; index < u32(scene.options.z) && carried.nearness > 0; index++) {
      let held = (*list)[index];
      if (carried.nearness > held.nearness) {
        (*list)[index] = carried;
        carried = held;
      }
    }
    endInvocationInterlock();
  }

  @fragment fn blendSorted(@builtin(position) position: vec4f) -> @location(0) vec4f {
    var color = colorAttachmentRead(0, 0).rgb;
    for (var index = ${maxLayers - 1}; index >= 0; index--) {
      color = blend(unpack4x8unorm(lists[listAt(position)][index].color), color);
    }
    return vec4f(color, 1);
  }`;

export async function setUp(stage: Stage, { order }: Settings): Promise<Draw<Settings>> {
  const { device, raster } = stage;
  const shapes = [stage.upload(stage.model ?? knot()), stage.upload(crossedDiscs())];
  const module = raster.createShaderModule({ code: sceneCode + stage.paintCode + code });
  const create = (vertex: VertexState, fragment: Partial<FragmentState>): Promise<RenderPipeline> =>
    raster.createRenderPipelineAsync({
      layout: stage.storageLayout,
      vertex,
      fragment: { module, targets: [{ format }], ...fragment },
    });

  const shapeVertex = { module, entryPoint: 'shapeVertex', buffers };
  const [surfaces, composite] = await Promise.all(
    order === 'as-drawn'
      ? [create(shapeVertex, { entryPoint: 'blendAsDrawn' })]
      : ([
          create(shapeVertex, {
            entryPoint: 'insert',
            interlock: 'pixel-ordered',
            targets: [{ format, writeMask: 0 }],
          }),
          create({ module, entryPoint: 'screenVertex' }, { entryPoint: 'blendSorted' }),
        ] as const),
  );
  const targetsFor = stage.perSize((size) => {
    const lists = stage.createStorage(8 * maxLayers * size.width * size.height);
    const color = raster.createAttachment({ size, format });
    return { color, lists, listsGroup: stage.storageGroup(lists) };
  });

  return (frame) => {
    const { color, lists, listsGroup } = targetsFor(frame);
    const { opacity, blend, layers } = frame.settings;
    stage.setOptions(opacity, blends[blend], layers, frame.size.width);

    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(lists);
    const clearValue = [0.93, 0.92, 0.89, 1];
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: frame.target(), clearValue, ...clearColor }],
    });
    pass.setBindGroup(1, listsGroup);
    pass.setPipeline(surfaces);
    for (const shape of shapes) stage.drawPainted(pass, shape);
    if (composite) {
      pass.setPipeline(composite);
      pass.draw(3);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);

    const list = composite ? `${8 * layers} bytes` : 'none';
    return () => [card('Memory for a pixel', facts({ Colour: '4 bytes', 'Sorted layers': list }))];
  };
}
