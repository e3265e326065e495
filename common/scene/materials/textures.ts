// Makes a model's images into textures with mip levels. That is preparation, so it is plain WebGPU.
import type { AlphaMap, ModelImage } from '../../models/material.js';

const code = /* wgsl */ `
  struct Extraction { channelWeights: vec4f, cutoff: f32 }
  struct Place { @builtin(position) position: vec4f, @location(0) uv: vec2f }
  @group(0) @binding(0) var source: texture_2d<f32>;
  @group(0) @binding(1) var bilinear: sampler;
  @group(0) @binding(2) var<uniform> extraction: Extraction;

  @vertex fn cover(@builtin(vertex_index) index: u32) -> Place {
    let uv = vec2f(select(0.0, 2.0, index == 1), select(0.0, 2.0, index == 2));
    return Place(vec4f(2 * uv.x - 1, 1 - 2 * uv.y, 0, 1), uv);
  }
  // Four taps, since one would skip texels of a level whose size is odd.
  @fragment fn halve(place: Place) -> @location(0) vec4f {
    let reach = 0.25 * fwidth(place.uv);
    let across = vec2f(reach.x, -reach.y);
    return 0.25 * (tap(place.uv - reach) + tap(place.uv + reach) + tap(place.uv - across) + tap(place.uv + across));
  }
  fn tap(uv: vec2f) -> vec4f { return textureSampleLevel(source, bilinear, uv, 0); }

  @fragment fn extractAlpha(place: Place) -> @location(0) vec4f {
    let alpha = dot(textureLoad(source, vec2u(place.position.xy), 0), extraction.channelWeights);
    return vec4f(alpha, step(extraction.cutoff, alpha + 1e-4), 0, 1);
  }`;

const levelOf = (texture: GPUTexture, baseMipLevel: number): GPUTextureView =>
  texture.createView({ baseMipLevel, mipLevelCount: 1 });

export class TextureMaker {
  readonly #pipelines = new Map<string, GPURenderPipeline>();

  constructor(readonly device: GPUDevice) {}

  /** The format decodes sRGB, so filtering and mip levels work in linear light. */
  colorTexture({ bitmap }: ModelImage): GPUTexture {
    const texture = this.#create(bitmap, 'rgba8unorm-srgb');
    this.#copy(bitmap, texture);
    return this.#fillLevels(texture);
  }

  /** The `alphaMap` of material.wgsl. */
  alphaTexture({ image: { bitmap }, channelWeights }: AlphaMap, cutoff: number): GPUTexture {
    const stored = this.#create(bitmap, 'rgba8unorm', 1);
    this.#copy(bitmap, stored);
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ size: 32, usage });
    this.device.queue.writeBuffer(buffer, 0, Float32Array.of(...channelWeights, cutoff));
    const texture = this.#create(bitmap, 'rg8unorm');
    this.#draw('extractAlpha', texture, 0, [
      { binding: 0, resource: stored.createView() },
      { binding: 2, resource: { buffer } },
    ]);
    stored.destroy();
    buffer.destroy();
    return this.#fillLevels(texture);
  }

  #create(
    { width, height }: ImageBitmap,
    format: GPUTextureFormat,
    mipLevelCount = 32 - Math.clz32(Math.max(width, height)),
  ): GPUTexture {
    const { TEXTURE_BINDING, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
    const usage = TEXTURE_BINDING | COPY_DST | RENDER_ATTACHMENT;
    return this.device.createTexture({ size: [width, height], format, mipLevelCount, usage });
  }

  #copy(source: ImageBitmap, texture: GPUTexture): void {
    const size = [source.width, source.height];
    this.device.queue.copyExternalImageToTexture({ source }, { texture }, size);
  }

  #fillLevels(texture: GPUTexture): GPUTexture {
    const bilinear = this.device.createSampler({ minFilter: 'linear', magFilter: 'linear' });
    for (let level = 1; level < texture.mipLevelCount; level++) {
      this.#draw('halve', texture, level, [
        { binding: 0, resource: levelOf(texture, level - 1) },
        { binding: 1, resource: bilinear },
      ]);
    }
    return texture;
  }

  #pipelineFor(entryPoint: string, format: GPUTextureFormat): GPURenderPipeline {
    const key = `${entryPoint} ${format}`;
    let pipeline = this.#pipelines.get(key);
    if (!pipeline) {
      const module = this.device.createShaderModule({ code });
      const fragment = { module, entryPoint, targets: [{ format }] };
      pipeline = this.device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment });
      this.#pipelines.set(key, pipeline);
    }
    return pipeline;
  }

  #draw(entryPoint: string, target: GPUTexture, level: number, entries: GPUBindGroupEntry[]): void {
    const pipeline = this.#pipelineFor(entryPoint, target.format);
    const layout = pipeline.getBindGroupLayout(0);
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: levelOf(target, level), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.device.createBindGroup({ layout, entries }));
    pass.draw(3);
    pass.end();
    this.device.queue.submit([encoder.finish()]);
  }
}
