// `textureSample` and `textureSampleBias`, as samples with explicit gradients or an explicit level.
import biasedGradients from '../../../shaders/shader-support/biased-gradients.wgsl?raw';
import textureLevel from '../../../shaders/shader-support/texture-level.wgsl?raw';
import { fail } from '../error.js';
import { textureTypeOf } from '../reflect/sampling.js';
import type { TextureType } from '../semantics/types.js';
import { numericValue } from '../semantics/value-types.js';
import type { Call, Expression } from '../syntax/ast.js';
import type { InvocationCode } from './invocation-code.js';
import type { QuadBuiltin, Share, WriteExpression } from './quad-builtins.js';

const COORDINATES: Record<GPUTextureViewDimension, number> = {
  '1d': 1,
  '2d': 2,
  '2d-array': 2,
  '3d': 3,
  cube: 3,
  'cube-array': 3,
};

const SAMPLE_COST = 100;

/** Metal refuses or mistakes the gradients of a cube or a volume, and WGSL has none for the rest. */
export function takesGradients({ family, dimension }: TextureType): boolean {
  return family !== 'depth' && dimension.startsWith('2d');
}

export function describeTextureSample(code: InvocationCode, call: Call): QuadBuiltin {
  const [texture, sampler, position, ...rest] = call.arguments;
  if (!texture || !sampler || !position) {
    fail(call, `'${call.callee.name}' takes a texture, a sampler and coordinates`);
  }
  const type = textureTypeOf(code, texture) ?? fail(texture, 'expected a texture');
  const arrayIndex = rest.splice(0, type.dimension.endsWith('array') ? 1 : 0);
  const bias = call.callee.name === 'textureSampleBias' ? rest.shift() : undefined;
  const operandType = numericValue('f32', COORDINATES[type.dimension]);
  const common = { operand: position, operandType, laneCount: 3, cost: SAMPLE_COST } as const;
  const sample = (builtin: string, footprint: string, write: WriteExpression): string => {
    const place = [texture, sampler, position, ...arrayIndex].map(write);
    return `${builtin}(${[...place, footprint, ...rest.map(write)].join(', ')})`;
  };
  // The bounds are WGSL's.
  const clamped = (it: Expression, write: WriteExpression): string =>
    `clamp(f32(${write(it)}), -16.0, 15.99)`;

  if (!takesGradients(type)) {
    code.support.add(textureLevel);
    const result = ([level]: readonly string[], write: WriteExpression): string => {
      const biased = bias ? `${level} + ${clamped(bias, write)}` : `${level}`;
      return sample(
        'textureSampleLevel',
        type.family === 'depth' ? `user_nearest_level(${biased})` : biased,
        write,
      );
    };
    return { ...common, shares: [levelShare(texture, type)], result };
  }
  const shares = [1, 2].map((lane): Share => ({
    type: operandType,
    value: (at) => `${at[lane]} - ${at[0]}`,
  }));
  if (!bias)
    return {
      ...common,
      shares,
      result: (it, write) => sample('textureSampleGrad', it.join(', '), write),
    };

  const result = (gradients: readonly string[], write: WriteExpression): string => {
    const place = [texture, sampler, position].map(write);
    const operands = [
      ...place,
      ...arrayIndex.map((it) => `i32(${write(it)})`),
      ...gradients,
      clamped(bias, write),
    ];
    return `${biasedSampler(code, arrayIndex.length > 0, rest)}(${operands.join(', ')})`;
  };
  return { ...common, shares, result };
}

function levelShare(texture: Expression, { dimension }: TextureType): Share {
  const value: Share['value'] = ([origin, right, below], write) => {
    const size = `textureDimensions(${write(texture)})`;
    if (dimension.startsWith('cube'))
      return `user_cube_level(${origin}, ${right}, ${below}, f32(${size}.x))`;
    // A 1d texture has one level, but the sign still chooses between the two filters.
    const type = dimension === '1d' ? 'f32' : `vec${COORDINATES[dimension]}f`;
    const inTexels = [right, below].map((it) => `length((${it} - ${origin}) * ${type}(${size}))`);
    return `user_level_of_detail(${inTexels.join(', ')})`;
  };
  return { type: numericValue('f32'), value };
}

/** Declares a function for a biased sample, and returns its name. An offset cannot be a parameter. */
function biasedSampler(
  code: InvocationCode,
  isArray: boolean,
  offset: readonly Expression[],
): string {
  const constants = offset.map((it) => code.evaluator.valueOf(it));
  const components = constants.flatMap((it) => (it?.type === 'composite' ? it.elements : []));
  const texels = components.map((it) => ('value' in it ? Number(it.value) : 0));
  const name = `user_biased_sample${isArray ? '_array' : ''}${texels.map((it) => `_at${it + 8}`).join('')}`;
  const operands = [
    'image, filtering, place',
    isArray && 'layer',
    'biased[0], biased[1]',
    texels.length > 0 && `vec2i(${texels.join(', ')})`,
  ];
  code.support.add(biasedGradients).add(`fn ${name}(
  image: texture_2d${isArray ? '_array' : ''}<f32>, filtering: sampler, place: vec2f,${isArray ? ' layer: i32,' : ''} dx: vec2f, dy: vec2f, bias: f32,
) -> vec4f {
  let biased = user_biased_gradients(filtering, vec2f(textureDimensions(image)), dx, dy, bias);
  return textureSampleGrad(${operands.filter(Boolean).join(', ')});
}`);
  return name;
}
