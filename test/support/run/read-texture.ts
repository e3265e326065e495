/** Reads every sample of a native texture, in the form that `Attachment.read` gives. */
import type { SampleArray } from 'fragops';
import { COLOR_FORMATS, isInteger } from '../../reference/framebuffer/formats.js';
import { memoize } from '../memoize.js';
import type { Aspect } from '../scene.js';
import { readBuffer } from './read-buffer.js';

/** Through this view format an sRGB texture shows its codes. */
export const withoutSrgb = (format: GPUTextureFormat) =>
  format.replace('-srgb', '') as GPUTextureFormat;

/** A multisampled texture cannot be copied, so a shader loads it: four words to a sample. */
function loaderWgsl(scalar: string, sampleCount: number): string {
  const dimension = sampleCount > 1 ? 'multisampled_2d' : '2d';
  const type =
    scalar === 'depth' ? `texture_depth_${dimension}` : `texture_${dimension}<${scalar}>`;
  return /* wgsl */ `
    @group(0) @binding(0) var image: ${type};
    @group(0) @binding(1) var<storage, read_write> samples: array<vec4u>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
      let index = (id.y * textureDimensions(image).x + id.x) * ${sampleCount}u + id.z;
      samples[index] = bitcast<vec4u>(vec4(textureLoad(image, id.xy, i32(id.z))));
    }`;
}

const loadersOf = memoize((device: GPUDevice) =>
  memoize((code: string) =>
    device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    }),
  ),
);

async function loadSamples(device: GPUDevice, texture: GPUTexture, aspect: Aspect, scalar: string) {
  const { width, height, sampleCount } = texture;
  const pipeline = loadersOf(device)(loaderWgsl(scalar, sampleCount));
  const buffer = device.createBuffer({
    size: 16 * width * height * sampleCount,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
  });
  const view = texture.createView(
    aspect === 'color' ? { format: withoutSrgb(texture.format) } : { aspect: `${aspect}-only` },
  );
  const entries = [view, { buffer }].map((resource, binding) => ({ binding, resource }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(width, height, sampleCount);
  pass.end();
  device.queue.submit([encoder.finish()]);
  const bytes = await readBuffer(device, buffer);
  buffer.destroy();
  return bytes;
}

const LOADED_ARRAYS = { f32: Float32Array, depth: Float32Array, u32: Uint32Array, i32: Int32Array };

function scalarOf(format: GPUTextureFormat, aspect: Aspect): keyof typeof LOADED_ARRAYS {
  if (aspect !== 'color') return aspect === 'depth' ? 'depth' : 'u32';
  const color = COLOR_FORMATS[format]!;
  if (!isInteger(color)) return 'f32';
  return color.type === 'uint' ? 'u32' : 'i32';
}

/** Integers come in 32 bits, whatever their width. */
export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  aspect: Aspect,
): Promise<SampleArray> {
  const scalar = scalarOf(texture.format, aspect);
  const loaded = new LOADED_ARRAYS[scalar](await loadSamples(device, texture, aspect, scalar));
  const { type, bits = [], channels = [0] } = COLOR_FORMATS[texture.format] ?? {};
  const isNormalized = type === 'unorm' || type === 'srgb';
  return loaded.subarray(0, (loaded.length / 4) * channels.length).map((_, index) => {
    const sample = Math.floor(index / channels.length);
    const value = loaded[4 * sample + channels[index % channels.length]!]!;
    return isNormalized ? Math.round(value * (2 ** bits[index % channels.length]! - 1)) : value;
  });
}
