/** The vertex stage of every scene, in WGSL and as a function for the reference. */
import type { Interpolation, Sampling, ShadedVertex } from '../../reference/shader.js';
import { instancesOf } from '../scene-defaults.js';
import type { Draw } from '../scene.js';
import { hash, HASH_WGSL } from './hash.js';
import { VERTEX_OUTPUTS } from './vertex-outputs.js';

export interface SmoothVarying {
  location: number;
  interpolation: Interpolation;
  sampling: Sampling;
  /** The order of the vertex colour's channels, which tells one varying from another. */
  swizzle: string;
}

/** Locations 0 and 1 are flat: the colour, and a tag that uses all 32 bits. */
export const SMOOTH_VARYINGS = {
  perspectiveCenter: {
    location: 2,
    interpolation: 'perspective',
    sampling: 'center',
    swizzle: 'rgba',
  },
  linearCenter: { location: 3, interpolation: 'linear', sampling: 'center', swizzle: 'gbar' },
  perspectiveCentroid: {
    location: 4,
    interpolation: 'perspective',
    sampling: 'centroid',
    swizzle: 'barg',
  },
  linearCentroid: { location: 5, interpolation: 'linear', sampling: 'centroid', swizzle: 'argb' },
  perspectiveSample: {
    location: 6,
    interpolation: 'perspective',
    sampling: 'sample',
    swizzle: 'abgr',
  },
  linearSample: { location: 7, interpolation: 'linear', sampling: 'sample', swizzle: 'grab' },
} satisfies Record<string, SmoothVarying>;

export type VaryingName = keyof typeof SMOOTH_VARYINGS;
const VARYING_NAMES = Object.keys(SMOOTH_VARYINGS) as VaryingName[];

/** A struct member or a parameter. */
export function declareVarying(name: VaryingName): string {
  const { location, interpolation, sampling } = SMOOTH_VARYINGS[name];
  return `@location(${location}) @interpolate(${interpolation}, ${sampling}) ${name}: vec4f`;
}

/** Under multiview, odd views are mirrored, and each view has tags of its own. */
export function vertexWgsl({ vertexOutputs = [] }: Draw, isMultiview: boolean): string {
  const builtins = vertexOutputs.map((name) => ({ name, ...VERTEX_OUTPUTS[name] }));
  return /* wgsl */ `
    ${vertexOutputs.includes('clipDistances') ? 'enable clip_distances;' : ''}
    ${HASH_WGSL}

    struct Varyings {
      @builtin(position) position: vec4f,
      @location(0) @interpolate(flat) color: vec4f,
      @location(1) @interpolate(flat) tag: u32,
      ${VARYING_NAMES.map(declareVarying).join(',\n')},
      ${builtins.map(({ builtin, name, type }) => `@builtin(${builtin}) ${name}: ${type},`).join('')}
    }

    @vertex fn main(
      @location(0) position: vec4f,
      @location(1) color: vec4f,
      @location(2) scale: vec4f,
      @builtin(instance_index) instance: u32,
      ${isMultiview ? '@builtin(view_index) view: u32,' : ''}
    ) -> Varyings {
      ${isMultiview ? '' : 'const view = 0u;'}
      let tag = hash(bitcast<u32>(color.r) ^ hash(bitcast<u32>(color.g) + instance + 16u * view));
      let mirror = vec4f(1.0, 1.0 - 2.0 * f32(view % 2u), 1.0, 1.0);
      return Varyings(
        position * (scale * mirror), color, tag,
        ${VARYING_NAMES.map((name) => `color.${SMOOTH_VARYINGS[name].swizzle}`).join(', ')},
        ${builtins.map(({ expression }) => expression).join(', ')}
      );
    }`;
}

export const VERTEX_BUFFERS: GPUVertexBufferLayout[] = [
  {
    arrayStride: 32,
    attributes: [
      { shaderLocation: 0, offset: 0, format: 'float32x4' },
      { shaderLocation: 1, offset: 16, format: 'float32x4' },
    ],
  },
  {
    arrayStride: 16,
    stepMode: 'instance',
    attributes: [{ shaderLocation: 2, offset: 0, format: 'float32x4' }],
  },
];

export function shadeVertex(
  draw: Draw,
  index: number,
  instance: number,
  view: number,
): ShadedVertex {
  const vertex = draw.vertices[index]!;
  const scale = instancesOf(draw)[instance - (draw.firstInstance ?? 0)]!;
  const color = Float32Array.from(vertex.color);
  const [redBits, greenBits] = new Uint32Array(color.buffer);
  const scaled = (axis: 0 | 1 | 2 | 3) =>
    Math.fround(Math.fround(vertex.position[axis]) * Math.fround(scale[axis]));
  const swizzled = (name: VaryingName) =>
    [...SMOOTH_VARYINGS[name].swizzle].map((letter) => color['rgba'.indexOf(letter)]!);
  const tag = hash(redBits! ^ hash(greenBits! + instance + 16 * view));
  const builtins = (draw.vertexOutputs ?? []).map((name) => [
    name,
    VERTEX_OUTPUTS[name].model(tag, [...color]),
  ]);
  return {
    ...Object.fromEntries(builtins),
    position: [scaled(0), scaled(1) * (1 - 2 * (view % 2)), scaled(2), scaled(3)],
    varyings: {
      color: [...color],
      tag: [tag],
      ...Object.fromEntries(VARYING_NAMES.map((name) => [name, swizzled(name)])),
    },
  };
}
