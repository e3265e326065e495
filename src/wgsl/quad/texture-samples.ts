import textureLevel from '../../../shaders/shader-support/texture-level.wgsl?raw';
import { inLane } from '../emit/names.js';
import { fail } from '../error.js';
import { textureTypeOf } from '../reflect/sampling.js';
import type { TextureType } from '../semantics/types.js';
import type { Call, Expression } from '../syntax/ast.js';
import { declareInLanes, differenceInX, differenceInY } from './derivatives.js';
import type { QuadCode } from './quad-code.js';

const COORDINATE_TYPES: Record<GPUTextureViewDimension, string> = {
  '1d': 'f32',
  '2d': 'vec2f',
  '2d-array': 'vec2f',
  '3d': 'vec3f',
  cube: 'vec3f',
  'cube-array': 'vec3f',
};

/** The coarse derivatives of the coordinates, and the coordinates at which they were taken. */
interface Footprint {
  readonly origin: string;
  readonly dx: string;
  readonly dy: string;
}

/** What `textureSample` or `textureSampleBias` gives in each lane. */
export function writeTextureSample(code: QuadCode, call: Call): string[] {
  const [texture, sampler, position, ...rest] = call.arguments;
  if (!texture || !sampler || !position) {
    fail(call, `'${call.callee.name}' takes a texture, a sampler and coordinates`);
  }
  const type = textureTypeOf(code.emission, texture) ?? fail(texture, 'expected a texture');
  const arrayIndex = rest.splice(0, type.dimension.endsWith('array') ? 1 : 0);
  const bias = call.callee.name === 'textureSampleBias' ? rest.shift() : undefined;

  const coordinates = declareInLanes(code, position, COORDINATE_TYPES[type.dimension]);
  const footprint = {
    origin: inLane(coordinates, 0),
    dx: code.declare('let', 'dx', differenceInX(coordinates, 0)),
    dy: code.declare('let', 'dy', differenceInY(coordinates, 0)),
  };
  const hasGradients = type.family !== 'depth' && type.dimension !== '1d';
  const level = hasGradients ? undefined : declareLevel(code, texture, type, footprint);

  return code.writers.map(({ lane, write }) => {
    // Doubling the gradients adds one to the level of detail. The bounds are WGSL's.
    const scale =
      bias && code.declare('let', 'scale', `exp2(clamp(f32(${write(bias)}), -16.0, 15.99))`);
    const gradients = [footprint.dx, footprint.dy].map((it) => (scale ? `${it} * ${scale}` : it));
    const operands = [
      ...[write(texture), write(sampler), inLane(coordinates, lane), ...arrayIndex.map(write)],
      ...(level ? [level] : gradients),
      ...rest.map(write),
    ];
    const builtin = level ? 'textureSampleLevel' : 'textureSampleGrad';
    return code.declare('let', 'sample', `${builtin}(${operands.join(', ')})`);
  });
}

function declareLevel(
  code: QuadCode,
  texture: Expression,
  { dimension }: TextureType,
  { origin, dx, dy }: Footprint,
): string {
  code.emission.support.add(textureLevel);
  const size = `vec2f(vec2u(textureDimensions(${code.leader.write(texture)})))`;
  const inTexels = [dx, dy].map((derivative) => {
    if (dimension === '1d') return `vec2f(${derivative}, 0) * ${size}`;
    const isCube = dimension.startsWith('cube');
    return `${isCube ? `user_cube_face_derivative(${origin}, ${derivative})` : derivative} * ${size}`;
  });
  // A 1d texture has one level, but the sign still chooses between the two filters.
  const level = dimension === '1d' ? 'user_level_of_detail' : 'user_nearest_level';
  return code.declare('let', 'level', `${level}(${inTexels.join(', ')})`);
}
