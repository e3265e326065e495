// The scenery of the operations example, which gives its tests something to test against.
import type { RenderPipelineDescriptor } from 'fragops';
import type { InspectedStage } from '../player/inspected-stage.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';

/** The wall's depth in the middle of the picture. It grows to the right. */
export const wallDepth = 0.94;

// `scene.options.y` is the distance between dots, in pixels.
const code = /* wgsl */ `
  struct Wall { @builtin(position) position: vec4f, @location(0) across: f32 }
  struct Paint { @location(0) color: vec4f, @builtin(stencil_ref) stencil: u32 }

  @vertex fn wallVertex(@builtin(vertex_index) index: u32) -> Wall {
    let corner = screenCorner(index);
    return Wall(vec4f(corner, ${wallDepth} + 0.04 * corner.x, 1), corner.x);
  }
  @fragment fn wallFragment(wall: Wall) -> Paint {
    let isDot = length(fract(wall.position.xy / scene.options.y) - 0.5) < 0.3;
    let shade = 0.9 - 0.3 * wall.across + 0.3 * f32(isDot);
    return Paint(vec4f(shade * vec3f(0.09, 0.11, 0.16), 1), u32(isDot));
  }`;

/** Three vertices fill the picture with a wall whose stencil is 1 in its dots, and 0 between. */
export function createDottedWall(
  { device, layout }: InspectedStage,
  targets: GPUColorTargetState[],
  {
    depthStencil,
    multisample,
  }: Required<Pick<RenderPipelineDescriptor, 'depthStencil' | 'multisample'>>,
): Promise<GPURenderPipeline> {
  const module = device.createShaderModule({ code: sceneCode + code });
  return device.createRenderPipelineAsync({
    label: 'wall',
    layout,
    vertex: { module, entryPoint: 'wallVertex' },
    fragment: { module, entryPoint: 'wallFragment', targets },
    depthStencil: { ...depthStencil, stencilFront: { passOp: 'replace' } },
    multisample,
  });
}
