/** Plans passes with no GPU. The device only hands out empty objects, and counts the calls. */
import { createRasterizer, type RasterizerOptions, type RenderPass } from 'fragops';
import { Scratch } from '../../../src/commands/scratch.js';
import { chooseSettings } from '../../../src/kernels/tuning.js';
import { checkPassDescriptor } from '../../../src/pass/check-pass-descriptor.js';
import { PassRecorder } from '../../../src/pass/render-pass.js';
import { planPass } from '../../../src/plan/plan-pass.js';

const limits = {
  maxBindGroups: 4,
  maxStorageBuffersPerShaderStage: 8,
  maxUniformBuffersPerShaderStage: 12,
  maxDynamicUniformBuffersPerPipelineLayout: 8,
  maxDynamicStorageBuffersPerPipelineLayout: 4,
  maxStorageBufferBindingSize: 2 ** 27,
  maxBufferSize: 2 ** 28,
};

const STORAGE = 0x80;

function emptyDevice() {
  const calls: string[] = [];
  const members = {
    limits,
    features: new Set(),
    adapterInfo: { device: 'a GPU' },
    queue: { writeBuffer() {} },
    popErrorScope: async () => null,
    createBuffer: (descriptor) => ({
      ...descriptor,
      mapAsync() {},
      [Symbol.toStringTag]: 'GPUBuffer',
    }),
  };
  const get = (_, name) => {
    calls.push(name);
    return members[name] ?? (() => ({ getBindGroupLayout() {} }));
  };
  return { device: new Proxy({}, { get }) as GPUDevice, calls };
}

const code = /* wgsl */ `
  @vertex fn place(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }
  @fragment fn red() -> @location(0) vec4f { return vec4f(1, 0, 0, 1); }
  @fragment fn green() -> @location(0) vec4f { return vec4f(0, 1, 0, 1); }`;

export function planner(
  { scratchBytes = 2 ** 27, tuning = {} }: RasterizerOptions = {},
  size = [1920, 1080],
) {
  const { device, calls } = emptyDevice();
  const raster = createRasterizer(device, { scratchBytes, tuning });
  const module = raster.createShaderModule({ code });
  const color = raster.createAttachment({ size, format: 'rgba8unorm' });
  const depth = raster.createAttachment({ size, format: 'depth32float' });
  const owner = color['owner'];
  const engine = {
    kernels: owner.kernels,
    scratch: new Scratch(device, scratchBytes),
    settings: chooseSettings(device, tuning),
    bindingBytes: limits.maxStorageBufferBindingSize,
    indirectPrimitives: { guaranteed: 2 ** 16, most: 2 ** 22 },
  };
  const descriptor = {
    colorAttachments: [{ view: color, loadOp: 'load', storeOp: 'store' }],
    depthStencilAttachment: { view: depth, depthLoadOp: 'load', depthStoreOp: 'store' },
  };
  return {
    scratch: engine.scratch,
    statistics: () => raster.createQuerySet({ type: 'pipeline-statistics', count: 1 }),
    buffer: (size = 48) => device.createBuffer({ size, usage: STORAGE }),
    pipeline: (entryPoint: string, target = {}, more = {}) =>
      raster.createRenderPipeline({
        layout: 'auto',
        vertex: {
          module,
          buffers: [
            {
              arrayStride: 16,
              attributes: [{ format: 'float32x4', offset: 0, shaderLocation: 0 }],
            },
          ],
        },
        fragment: { module, entryPoint, targets: [{ format: 'rgba8unorm', ...target }] },
        depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
        ...more,
      }),
    /** The commands, their kernels' labels or else their kinds, and what planning asked of the device. */
    plan(draw: (pass: RenderPass) => void) {
      let recorded;
      const pass = new PassRecorder(
        owner,
        checkPassDescriptor(owner, descriptor),
        (it) => void (recorded = it),
      );
      draw(pass);
      pass.end();
      calls.length = 0;
      const commands = planPass(engine, recorded, null);
      const names = commands.map((it) => (it.kind === 'dispatch' ? it.kernel.label : it.kind));
      return {
        commands,
        names,
        deviceCalls: [...calls],
        count: (name: string) => names.filter((it) => it === name).length,
      };
    },
  };
}
