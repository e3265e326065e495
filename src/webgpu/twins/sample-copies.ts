// Copies one aspect between a native multisampled texture and one with a layer for each sample. No
// copy command can, so a native draw does it. Each instance carries one sample.
import { SHADER_STAGE } from '../flags.js';
import { clearingPass } from '../resources/clear-layers.js';

const SAMPLES = 4;
const STENCIL_BITS = 8;
const label = 'fragops copy samples';

interface Copy {
  readonly format: GPUTextureFormat;
  readonly aspect: GPUTextureAspect;
  readonly isToLayers: boolean;
}

interface Pipelines {
  readonly layout: GPUBindGroupLayout;
  /** A shader cannot write stencil, so that takes a draw for each bit. */
  readonly draws: readonly GPURenderPipeline[];
}

const cache = new WeakMap<GPUDevice, Map<string, Pipelines>>();

function sampleTypeOf({ format, aspect }: Copy): 'uint' | 'sint' | 'unfilterable-float' {
  if (aspect === 'stencil-only' || format.endsWith('uint')) return 'uint';
  return format.endsWith('sint') ? 'sint' : 'unfilterable-float';
}

function codeOf(copy: Copy, bit: number): string {
  const { aspect, isToLayers } = copy;
  const scalar = { uint: 'u32', sint: 'i32', 'unfilterable-float': 'f32' }[sampleTypeOf(copy)];
  const mask = isToLayers ? '1u' : '1u << sample';
  const [member, output] = {
    all: [`@location(0) color: vec4<${scalar}>`, `${mask}, texel`],
    'depth-only': ['@builtin(frag_depth) depth: f32', `${mask}, texel.x`],
    'stencil-only': ['', `(${mask}) * ((texel.x >> ${bit}u) & 1u)`],
  }[aspect];
  return /* wgsl */ `
    @group(0) @binding(0) var source: texture_${isToLayers ? 'multisampled_2d' : '2d_array'}<${scalar}>;
    struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) sample: u32 }
    struct Output { @builtin(sample_mask) mask: u32, ${member} }
    @vertex fn cover(@builtin(vertex_index) i: u32, @builtin(instance_index) sample: u32) -> Varyings {
      return Varyings(vec4f(vec2f(vec2u(i & 1u, i >> 1u)) * 4.0 - 1.0, 0.0, 1.0), sample);
    }
    @fragment fn copy(varyings: Varyings) -> Output {
      let sample = varyings.sample;
      let texel = textureLoad(source, vec2u(varyings.position.xy), sample${isToLayers ? '' : ', 0'});
      let output = Output(${output});
      if output.mask == 0u { discard; }
      return output;
    }`;
}

function depthStencilOf({ format, aspect }: Copy, bit: number): GPUDepthStencilState | undefined {
  if (aspect === 'all') return undefined;
  const state = {
    format,
    depthCompare: 'always',
    depthWriteEnabled: aspect === 'depth-only',
  } as const;
  if (aspect === 'depth-only') return state;
  const face = { passOp: 'invert' } as const;
  return { ...state, stencilFront: face, stencilBack: face, stencilWriteMask: 1 << bit };
}

function createPipelines(device: GPUDevice, copy: Copy): Pipelines {
  const { format, aspect, isToLayers } = copy;
  const texture = {
    sampleType: sampleTypeOf(copy),
    multisampled: isToLayers,
    viewDimension: isToLayers ? '2d' : '2d-array',
  } as const;
  const layout = device.createBindGroupLayout({
    entries: [{ binding: 0, visibility: SHADER_STAGE.fragment, texture }],
  });
  const draws = Array.from({ length: aspect === 'stencil-only' ? STENCIL_BITS : 1 }, (_, bit) => {
    const module = device.createShaderModule({ label, code: codeOf(copy, bit) });
    return device.createRenderPipeline({
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      vertex: { module },
      fragment: { module, targets: aspect === 'all' ? [{ format }] : [] },
      depthStencil: depthStencilOf(copy, bit),
      multisample: { count: isToLayers ? 1 : SAMPLES },
    });
  });
  return { layout, draws };
}

function pipelinesFor(device: GPUDevice, copy: Copy): Pipelines {
  const known = cache.get(device) ?? new Map<string, Pipelines>();
  const key = Object.values(copy).join();
  const pipelines = known.get(key) ?? createPipelines(device, copy);
  cache.set(device, known.set(key, pipelines));
  return pipelines;
}

export function copySamples(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: GPUTexture,
  destination: GPUTexture,
  aspect: GPUTextureAspect,
): void {
  const { format } = source;
  const isToLayers = source.sampleCount > 1;
  const { layout, draws } = pipelinesFor(device, { format, aspect, isToLayers });
  const entries = [{ binding: 0, resource: source.createView({ aspect }) }];
  const group = device.createBindGroup({ layout, entries });
  for (let layer = 0; layer < destination.depthOrArrayLayers; layer++) {
    const view = destination.createView({ dimension: '2d', baseArrayLayer: layer });
    const pass = encoder.beginRenderPass({ label, ...clearingPass(view, format, aspect) });
    pass.setBindGroup(0, group);
    for (const pipeline of draws) {
      pass.setPipeline(pipeline);
      pass.draw(3, isToLayers ? 1 : SAMPLES, 0, layer);
    }
    pass.end();
  }
}
