/** Short pipeline descriptors. They share one vertex shader, and equal ones compile once. */
import type { ColorTargetState, FragmentState, RenderPipelineDescriptor } from 'fragops';
import type { Vertex } from '../../support/scene.js';

/** Each built-in output: its type, and its value in terms of the vertex's attributes. */
const VERTEX_OUTPUTS = {
  point_size: ['f32', 'extra.x'],
  viewport_index: ['u32', 'u32(extra.y)'],
  layer: ['u32', 'u32(extra.z)'],
  primitive_shading_rate: ['u32', 'u32(extra.w)'],
  clip_distances: ['array<f32, 8>', 'distances'],
  cull_distances: ['array<f32, 8>', 'distances'],
};

export interface ProgramVertex extends Vertex {
  pointSize?: number;
  viewport?: number;
  layer?: number;
  shadingRate?: number;
  /** Up to 8 clip or cull distances. The others are 1. */
  distances?: readonly number[];
}

export interface Program extends Omit<RenderPipelineDescriptor, 'layout' | 'vertex' | 'fragment'> {
  vertexOutputs?: (keyof typeof VERTEX_OUTPUTS)[];
  /** Takes the place of the shared vertex shader. */
  vertexCode?: string;
  /** The code may take the inputs of `VARYINGS`, and a storage buffer at group 0, binding 0. */
  fragment: Omit<FragmentState, 'module'> & { code: string; targets: ColorTargetState[] };
}

/** The vertex colour, three ways, and where the provoking vertex came from. */
export const VARYINGS = {
  color: '@location(0) @interpolate(flat) color: vec4f',
  atCenter: '@location(1) at_center: vec4f',
  atCentroid: '@location(2) @interpolate(perspective, centroid) at_centroid: vec4f',
  vertexAndInstance: '@location(3) @interpolate(flat) vertex_and_instance: vec2u',
};

const vertexWgsl = (outputs: NonNullable<Program['vertexOutputs']>) => /* wgsl */ `
  ${outputs.includes('clip_distances') ? 'enable clip_distances;' : ''}
  struct Output {
    @builtin(position) position: vec4f,
    ${Object.values(VARYINGS).join()},
    ${outputs.map((name) => `@builtin(${name}) ${name}: ${VERTEX_OUTPUTS[name][0]},`).join('')}
  }
  @vertex fn main(
    @builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32,
    @location(0) position: vec4f, @location(1) color: vec4f, @location(2) extra: vec4f,
    @location(3) low: vec4f, @location(4) high: vec4f,
  ) -> Output {
    let distances = array(low.x, low.y, low.z, low.w, high.x, high.y, high.z, high.w);
    return Output(
      position, color, color, color, vec2(vertex, instance),
      ${outputs.map((name) => VERTEX_OUTPUTS[name][1]).join()}
    );
  }`;

const VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: 80,
  attributes: [0, 1, 2, 3, 4].map((shaderLocation) => ({
    shaderLocation,
    offset: 16 * shaderLocation,
    format: 'float32x4',
  })),
};

export function packVertices(vertices: readonly ProgramVertex[]): Float32Array<ArrayBuffer> {
  const floats = vertices.flatMap((vertex) => {
    const { pointSize = 1, viewport = 0, layer = 0, shadingRate = 0, distances = [] } = vertex;
    const eight = Array.from({ length: 8 }, (_, index) => distances[index] ?? 1);
    return [...vertex.position, ...vertex.color, pointSize, viewport, layer, shadingRate, ...eight];
  });
  return new Float32Array(floats);
}

export const STORAGE_LAYOUT: GPUBindGroupLayoutDescriptor = {
  entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { type: 'storage' } }],
};

/** The descriptor but for its layout, with the modules of a rasterizer or of a device. */
export function describeProgram<Module>(program: Program, moduleOf: (code: string) => Module) {
  const { vertexOutputs = [], vertexCode = vertexWgsl(vertexOutputs), ...rest } = program;
  const { code, ...fragment } = program.fragment;
  return {
    ...rest,
    vertex: { module: moduleOf(vertexCode), buffers: [VERTEX_LAYOUT] },
    fragment: { ...fragment, module: moduleOf(code) },
  };
}

const ADD = { srcFactor: 'one', dstFactor: 'one' } as const;

/** A target that adds up what is drawn. */
export const summing = (format: GPUTextureFormat): ColorTargetState => ({
  format,
  blend: { color: ADD, alpha: ADD },
});

/** Adds up the red of the provoking vertices, so white shows how often a sample was hit. */
export const SUM_OF_RED: Program['fragment'] = {
  code: `@fragment fn main(${VARYINGS.color}) -> @location(0) f32 { return color.r; }`,
  targets: [summing('r32float')],
};

/** Gives every target the colour of the provoking vertex. */
export const sameOnEach = (targets: Program['fragment']['targets']): Program['fragment'] => ({
  targets,
  code: /* wgsl */ `
    struct Output { ${targets.map((_, index) => `@location(${index}) at_${index}: vec4f`)} }
    @fragment fn main(${VARYINGS.color}) -> Output { return Output(${targets.map(() => 'color')}); }`,
});

export const WRITES_DEPTH = {
  format: 'depth32float',
  depthWriteEnabled: true,
  depthCompare: 'always',
} as const;
