// Draws one triangle with a shader under test, on fragops or on the native pipeline.
import { createRasterizer } from 'fragops';
import { CLEAR, SIZE } from './target.js';

export const STORAGE_WORDS = 256;
const format = 'rgba32float';

/** The triangle's long edge cuts through quads, so that there are helper invocations. */
export const isCovered = (x: number, y: number) => x + y < 12;

const VERTEX_STAGE = `
@vertex fn scene_vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(array(vec2f(-1, 1), vec2f(2.125, 1), vec2f(-1, -2.125))[index], 0.5, 1);
}`;

export interface Scene {
  /** A fragment stage, and a vertex stage if the default triangle will not do. */
  code: string;
  /** What the native pipeline runs instead, if it needs other words for the same meaning. */
  nativeCode?: string;
  /** The vertex stage's module, if it is another. */
  vertexCode?: string;
  /** Default 3. */
  vertexCount?: number;
  constants?: Record<string, number>;
  /** Bound in group 0 from binding 1. Binding 0 is a zeroed buffer, if the shader declares it. */
  resources?: (device: GPUDevice) => GPUBindingResource[];
}

export interface Picture {
  pixels: Float32Array;
  storage: Uint32Array;
}

function pipelineOf<Module>(scene: Scene, compile: (code: string) => Module) {
  const module = compile(scene.code);
  const hasVertexStage = scene.code.includes('@vertex');
  return {
    layout: 'auto' as const,
    vertex: { module: hasVertexStage ? module : compile(scene.vertexCode ?? VERTEX_STAGE) },
    fragment: { module, constants: scene.constants, targets: [{ format } as const] },
  };
}

function bindingsOf(device: GPUDevice, scene: Scene) {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: STORAGE_WORDS * 4, usage });
  const entries = [{ buffer }, ...(scene.resources?.(device) ?? [])]
    .map((resource, binding) => ({ binding, resource }))
    .slice(scene.code.includes('@binding(0)') ? 0 : 1);
  return { buffer, entries };
}

async function readBack(
  device: GPUDevice,
  size: number,
  copy: (encoder: GPUCommandEncoder, staging: GPUBuffer) => void,
) {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ size, usage });
  const encoder = device.createCommandEncoder();
  copy(encoder, staging);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const bytes = staging.getMappedRange().slice(0);
  staging.destroy();
  return bytes;
}

export async function readStorage(device: GPUDevice, buffer: GPUBuffer) {
  const bytes = await readBack(device, buffer.size, (encoder, staging) =>
    encoder.copyBufferToBuffer(buffer, 0, staging, 0, buffer.size),
  );
  return new Uint32Array(bytes);
}

const clearing = { clearValue: CLEAR, loadOp: 'clear', storeOp: 'store' } as const;

export async function drawWithFragops(device: GPUDevice, scene: Scene): Promise<Picture> {
  const raster = createRasterizer(device);
  const descriptor = pipelineOf(scene, (code) => raster.createShaderModule({ code }));
  const interlock = scene.code.includes('beginInvocationInterlock') ? 'pixel-ordered' : undefined;
  const pipeline = await raster.createRenderPipelineAsync({
    ...descriptor,
    fragment: { ...descriptor.fragment, interlock },
  });
  const { buffer, entries } = bindingsOf(device, scene);
  const view = raster.createAttachment({ size: [SIZE, SIZE], format });
  const encoder = device.createCommandEncoder();
  const pass = raster.beginRenderPass(encoder, { colorAttachments: [{ view, ...clearing }] });
  pass.setPipeline(pipeline);
  if (entries.length > 0) {
    const layout = pipeline.getBindGroupLayout(0);
    pass.setBindGroup(0, raster.createBindGroup({ layout, entries }));
  }
  pass.draw(scene.vertexCount ?? 3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  const pixels = Float32Array.from(await view.read());
  view.destroy();
  raster.destroy();
  return { pixels, storage: await readStorage(device, buffer) };
}

export async function drawNatively(device: GPUDevice, scene: Scene): Promise<Picture> {
  const pipeline = await device.createRenderPipelineAsync(
    pipelineOf(scene, (code) => device.createShaderModule({ code })),
  );
  const { buffer, entries } = bindingsOf(device, scene);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [SIZE, SIZE], format, usage });
  const bytesPerRow = 256;
  const bytes = await readBack(device, bytesPerRow * SIZE, (encoder, staging) => {
    const view = texture.createView();
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, ...clearing }] });
    pass.setPipeline(pipeline);
    if (entries.length > 0) {
      const layout = pipeline.getBindGroupLayout(0);
      pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
    }
    pass.draw(scene.vertexCount ?? 3);
    pass.end();
    encoder.copyTextureToBuffer({ texture }, { buffer: staging, bytesPerRow }, [SIZE, SIZE]);
  });
  const pixels = new Float32Array(bytes).filter((_, i) => i % (bytesPerRow / 4) < SIZE * 4);
  return { pixels, storage: await readStorage(device, buffer) };
}
