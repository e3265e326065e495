// A program with no engine, whose every value is known. Each draw is one flat triangle.
const code = /* wgsl */ `
  struct Layer { color: vec4f, depth: f32, size: f32 }
  @group(0) @binding(0) var<storage> layers: array<Layer>;
  struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) color: vec4f }

  // The right angle is at the top left corner. A size of 2 covers the target.
  @vertex fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) at: u32) -> Varyings {
    let corner = 2 * layers[at].size * vec2f(f32(index == 2), f32(index == 1));
    return Varyings(vec4f(corner.x - 1, 1 - corner.y, layers[at].depth, 1), layers[at].color);
  }
  @fragment fn fragment(varyings: Varyings) -> @location(0) vec4f { return varyings.color; }`;

export interface Layer {
  label: string;
  color: number[];
  depth: number;
  size: number;
}

export interface Pass {
  label: string;
  layers: Layer[];
  /** The side of a float target. Without it, the pass draws to the canvas with 4 samples. */
  side?: number;
  /** Ends with a draw that only the native pipeline takes. */
  isBeyondKernels?: boolean;
}

export const scene: Layer[] = [
  { label: 'wall', color: [0, 0, 1, 1], depth: 0.41, size: 2 },
  { label: 'hidden', color: [0, 1, 0, 1], depth: 0.73, size: 2 },
  { label: 'distant', color: [1, 1, 0, 1], depth: 1.5, size: 2 },
  { label: 'corner', color: [1, 0, 0, 1], depth: 0.25, size: 0.5 },
];

/** The kernels need some of a stage's storage buffers for themselves. */
function drawWithEveryBuffer(device: GPUDevice, pass: GPURenderPassEncoder, buffer: GPUBuffer) {
  const bindings = [...Array(device.limits.maxStorageBuffersPerShaderStage).keys()];
  const module = device.createShaderModule({
    code: `${bindings.map((it) => `@group(0) @binding(${it}) var<storage> b${it}: vec4f;`).join('')}
      @vertex fn vertex() -> @builtin(position) vec4f { return vec4f(1); }
      @fragment fn fragment() -> @location(0) vec4f { return b${bindings.join(' + b')}; }`,
  });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'rgba32float' }] },
    depthStencil: { format: 'depth32float', depthWriteEnabled: false },
  });
  const entries = bindings.map((binding) => ({ binding, resource: { buffer } }));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(3);
}

/** Returns a function that draws the passes, each in a submission of its own. */
export async function drawLayers(canvas: HTMLCanvasElement, passes: Pass[]) {
  const adapter = (await navigator.gpu.requestAdapter())!;
  const { maxStorageBuffersPerShaderStage } = adapter.limits;
  const device = await adapter.requestDevice({
    requiredLimits: { maxStorageBuffersPerShaderStage },
  });
  const context = canvas.getContext('webgpu')!;
  const canvasFormat = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format: canvasFormat });
  const module = device.createShaderModule({ code });
  const values = Float32Array.from(
    passes.flatMap((it) => it.layers).flatMap((it) => [...it.color, it.depth, it.size, 0, 0]),
  );
  const { STORAGE, COPY_DST } = GPUBufferUsage;
  const buffer = device.createBuffer({ size: values.byteLength, usage: STORAGE | COPY_DST });
  device.queue.writeBuffer(buffer, 0, values);

  const [onCanvas, offCanvas] = (
    [
      [canvasFormat, 4],
      ['rgba32float', 1],
    ] as const
  ).map(([format, count]) => {
    const pipeline = device.createRenderPipeline({
      label: 'flat',
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format }] },
      depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
      multisample: { count },
    });
    const entries = [{ binding: 0, resource: { buffer } }];
    const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    return { pipeline, group, format, sampleCount: count };
  });
  const prepared = passes.map((pass) => {
    const { format, sampleCount, ...bound } = pass.side ? offCanvas : onCanvas;
    const size = [pass.side ?? canvas.width, pass.side ?? canvas.height];
    const [color, depth] = [format, 'depth32float' as const].map((it) =>
      device
        .createTexture({
          label: pass.label,
          size,
          format: it,
          sampleCount,
          usage: GPUTextureUsage.RENDER_ATTACHMENT,
        })
        .createView(),
    );
    return { ...pass, ...bound, color, depth };
  });

  return () => {
    let layerIndex = 0;
    for (const {
      label,
      layers,
      side,
      pipeline,
      group,
      color,
      depth,
      isBeyondKernels,
    } of prepared) {
      const encoder = device.createCommandEncoder();
      const resolveTarget = side ? undefined : context.getCurrentTexture().createView();
      const pass = encoder.beginRenderPass({
        label,
        colorAttachments: [{ view: color, resolveTarget, loadOp: 'clear', storeOp: 'store' }],
        depthStencilAttachment: {
          view: depth,
          depthClearValue: 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'discard',
        },
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      for (const layer of layers) {
        pass.pushDebugGroup(layer.label);
        pass.draw(3, 1, 0, layerIndex++);
        pass.popDebugGroup();
      }
      if (isBeyondKernels) drawWithEveryBuffer(device, pass, buffer);
      pass.end();
      device.queue.submit([encoder.finish()]);
    }
  };
}
