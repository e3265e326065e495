// What a random program draws with. Corners lie on every driver's grid and need no clipping, each triangle has one depth,
// and colours are whole codes, so that any two right pictures agree.
import type { Random } from '../random.js';
import type { Caller } from './caller.js';

export const SIDE = 16;
export const DEPTH_FORMAT = 'depth24plus-stencil8';
/** The fuzzer's options put a pipeline with this label on the kernels. */
export const ON_KERNELS = 'on the kernels';

const { VERTEX, INDEX, INDIRECT, UNIFORM, STORAGE, QUERY_RESOLVE, COPY_SRC, COPY_DST } =
  GPUBufferUsage;
const { RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;
const COPIES = GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST;

const shader = (hasImmediates: boolean) => /* wgsl */ `
  @group(0) @binding(0) var<uniform> tint: vec4u;
  @group(0) @binding(1) var image: texture_2d<f32>;
  @group(0) @binding(2) var<storage, read_write> marks: array<u32>;
  var<${hasImmediates ? 'immediate' : 'private'}> shift: u32;
  struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat, either) n: u32 }
  @vertex fn vertex(@location(0) at: vec2f, @builtin(instance_index) n: u32) -> Varyings {
    return Varyings(vec4f(at, f32((tint.w + n) % 7 + 1) / 9, 1), n);
  }
  @fragment fn fragment(in: Varyings) -> @location(0) vec4f {
    let texel = textureLoad(image, vec2u(in.position.xy) % textureDimensions(image), 0);
    return vec4f(vec2f((tint.xy + 9 * in.n + shift) % 256) / 255, texel.r, 1);
  }
  @compute @workgroup_size(1) fn compute(@builtin(workgroup_id) id: vec3u) {
    if id.x < 16 && id.y + id.z == 0 {
      marks[id.x] = u32(round(255 * textureLoad(image, id.xx % textureDimensions(image), 0).r));
    }
  }`;

const KEEP = { compare: 'always', passOp: 'keep' } as const;
const STATES = [
  { depthWriteEnabled: true, depthCompare: 'less', face: { compare: 'always', passOp: 'replace' } },
  { depthWriteEnabled: false, depthCompare: 'always', face: { ...KEEP, compare: 'not-equal' } },
] as const;

export interface Layout {
  readonly count: 1 | 4;
  readonly hasDepth: boolean;
}

export function createResources(caller: Caller, random: Random) {
  const { device } = caller;
  const hasImmediates = (device.limits.maxImmediateSize ?? 0) > 0;
  const buffer = (usage: number, data: Uint16Array | Uint32Array | Float32Array, padding = 0) => {
    const made = caller.call(device, 'createBuffer', {
      size: data.byteLength + padding,
      usage: usage | COPY_DST,
    });
    caller.call(device.queue, 'writeBuffer', made, 0, data);
    return made;
  };
  const texture = (format: GPUTextureFormat, sampleCount: number, usage: number) =>
    caller.call(device, 'createTexture', { size: [SIDE, SIDE], format, sampleCount, usage });
  const viewOf = (of: GPUTexture) =>
    caller.call(of, 'createView', { dimension: '2d', aspect: 'all', baseMipLevel: 0 });

  const colors = [0, 1, 2].map(() =>
    texture('rgba8unorm', 1, RENDER_ATTACHMENT | TEXTURE_BINDING | COPIES),
  );
  const samples = [0, 1].map(() => texture('rgba8unorm', 4, RENDER_ATTACHMENT | COPIES));
  const depths = {
    1: texture(DEPTH_FORMAT, 1, RENDER_ATTACHMENT | COPIES),
    4: texture(DEPTH_FORMAT, 4, RENDER_ATTACHMENT),
  };
  const tints = buffer(
    UNIFORM | COPY_SRC,
    new Uint32Array(1024).map(() => random.below(200)),
  );
  const marks = buffer(STORAGE | COPY_SRC, new Uint32Array(16));

  const module = caller.call(device, 'createShaderModule', { code: shader(hasImmediates) });
  const { VERTEX: IN_VERTEX, FRAGMENT } = GPUShaderStage;
  const groupLayout = caller.call(device, 'createBindGroupLayout', {
    entries: [
      {
        binding: 0,
        visibility: IN_VERTEX | FRAGMENT,
        buffer: { type: 'uniform', hasDynamicOffset: true },
      },
      {
        binding: 1,
        visibility: FRAGMENT,
        texture: { sampleType: 'float', viewDimension: '2d', multisampled: false },
      },
    ],
  });
  const layout = caller.call(device, 'createPipelineLayout', {
    bindGroupLayouts: [groupLayout],
    ...(hasImmediates ? { immediateSize: 4 } : {}),
  });

  const pipelineDescriptor = (
    { count, hasDepth }: Layout,
    isReadOnly: boolean,
    isAuto: boolean,
  ) => {
    const { face, ...depth } = STATES[isReadOnly ? 1 : random.below(2)]!;
    const attributes = [{ format: 'float32x2', offset: 0, shaderLocation: 0 }];
    return {
      label: random.oneIn(3) ? ON_KERNELS : '',
      layout: isAuto ? 'auto' : layout,
      vertex: { module, entryPoint: 'vertex', buffers: [{ arrayStride: 8, attributes }] },
      fragment: { module, targets: [{ format: 'rgba8unorm' }] },
      primitive: { topology: 'triangle-list', cullMode: 'none' },
      multisample: { count },
      ...(hasDepth
        ? {
            depthStencil: { format: DEPTH_FORMAT, ...depth, stencilFront: face, stencilBack: face },
          }
        : {}),
    };
  };
  const group = (layout: GPUBindGroupLayout, image: GPUTexture, other: object) =>
    caller.call(device, 'createBindGroup', {
      layout,
      entries: [other, { binding: 1, resource: viewOf(image) }],
    });

  return {
    ...{ hasImmediates, colors, samples, depths, tints, marks, module, groupLayout },
    ...{ viewOf, pipelineDescriptor, group },
    // Far more vertices than any spoilt draw reaches, as devices differ beyond a buffer's end.
    vertices: buffer(
      VERTEX,
      new Float32Array(2048).map(() => (random.below(9) - 4) / 4),
    ),
    indices: buffer(
      INDEX,
      new Uint16Array(24).map((_, i) => (i % 2 ? 0 : 1 + random.below(30))),
      2,
    ),
    counts: buffer(INDIRECT, Uint32Array.of(6, 1, 0, 0, 0, 0, 0, 0, 4, 1, 1, 0)),
    texels: buffer(
      COPY_SRC,
      new Uint32Array(64 * SIDE).map(() => random.below(2 ** 32)),
    ),
    querySet: caller.call(device, 'createQuerySet', { type: 'occlusion', count: 4 }),
    queryResults: buffer(QUERY_RESOLVE | COPY_SRC, new Uint32Array(8)),
  };
}

export type Resources = ReturnType<typeof createResources>;
