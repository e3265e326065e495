// `textureSample` and `textureSampleBias`, as samples with explicit gradients or an explicit level.
import biasedGradients from '../../../shaders/shader-support/biased-gradients.wgsl?raw';
import textureLevel from '../../../shaders/shader-support/texture-level.wgsl?raw';
import { fail } from '../error.js';
import { textureTypeOf } from '../reflect/sampling.js';
import { componentsOf } from '../semantics/constant.js';
import { May } from '../semantics/behaviors.js';
import { addressSpaceOf } from '../semantics/memory-views.js';
import type { TextureType } from '../semantics/types.js';
import { numericValue } from '../semantics/value-types.js';
import type { Call, Expression } from '../syntax/ast.js';
import { descendantsOf } from '../syntax/tree.js';
import type { InvocationCode } from './invocation-code.js';
import type { Lanes, QuadBuiltin, Share, WriteExpression } from './shares.js';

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
  const describe = (
    share: Share,
    builtin: string,
    footprint: (share: string, write: WriteExpression) => string,
  ): QuadBuiltin => ({
    operand: position,
    operandType,
    laneCount: 3,
    shares: [share],
    result: ([shared = ''], write) => {
      const place = [texture, sampler, position, ...arrayIndex].map(write);
      return `${builtin}(${[...place, footprint(shared, write), ...rest.map(write)].join(', ')})`;
    },
    cost: SAMPLE_COST,
  });
  // The bounds are WGSL's.
  const clamped = (it: Expression, write: WriteExpression): string =>
    `clamp(f32(${write(it)}), -16.0, 15.99)`;

  if (!takesGradients(type)) {
    code.support.add(textureLevel);
    return describe(levelShare(texture, type), 'textureSampleLevel', (level, write) => {
      const biased = bias ? `${level} + ${clamped(bias, write)}` : level;
      return type.family === 'depth' ? `user_nearest_level(${biased})` : biased;
    });
  }
  if (bias) code.support.add(biasedGradients);
  const withBias = (gradients: string, write: WriteExpression): string =>
    bias
      ? `user_biased_gradients(${write(sampler)}, vec2f(textureDimensions(${write(texture)})), ${gradients}, ${clamped(bias, write)})`
      : gradients;
  const isBiasedOnce = !bias || isSameForAll(code, bias);
  const value = ([origin, right, below]: Lanes, write: WriteExpression): string => {
    const gradients = `vec4f(${right} - ${origin}, ${below} - ${origin})`;
    return isBiasedOnce ? withBias(gradients, write) : gradients;
  };
  const share = { type: numericValue('f32', 4), value };
  if (isBiasedOnce) return describe(share, 'textureSampleGrad', (it) => `${it}.xy, ${it}.zw`);
  const sample = sampleWithPackedGradients(code, arrayIndex.length > 0, rest.splice(0));
  return {
    ...describe(share, sample, withBias),
    result: ([gradients = ''], write) => {
      const place = [
        ...[texture, sampler, position].map(write),
        ...arrayIndex.map((it) => `i32(${write(it)})`),
      ];
      return `${sample}(${[...place, withBias(gradients, write)].join(', ')})`;
    },
  };
}

/** Whether it names nothing but constants and resources that do not change. */
function isSameForAll({ behaviors }: InvocationCode, expression: Expression): boolean {
  return descendantsOf(expression).every((node) => {
    const declaration = node.kind === 'identifier' ? node.declaration : undefined;
    if (declaration?.kind !== 'var')
      return !['let', 'parameter', 'function'].includes(declaration?.kind ?? '');
    return (
      addressSpaceOf(declaration) !== 'function' &&
      !behaviors.may(node, May.usePrivate | May.useSharedMemory)
    );
  });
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

/** Declares a function that takes both gradients as one value, and returns its name. An offset cannot be a parameter. */
function sampleWithPackedGradients(
  code: InvocationCode,
  isArray: boolean,
  offset: readonly Expression[],
): string {
  const texels = offset
    .flatMap((it) => componentsOf(code.evaluator.valueOf(it)) ?? [])
    .map(({ value }) => Number(value));
  const name = `user_sample${isArray ? '_array' : ''}${texels.map((it) => `_at${it + 8}`).join('')}`;
  const parameters = [
    `image: texture_2d${isArray ? '_array' : ''}<f32>, filtering: sampler, place: vec2f`,
    isArray && 'layer: i32',
    'gradients: vec4f',
  ];
  const operands = [
    'image, filtering, place',
    isArray && 'layer',
    'gradients.xy, gradients.zw',
    texels.length > 0 && `vec2i(${texels.join(', ')})`,
  ];
  const list = (items: readonly unknown[]): string => items.filter(Boolean).join(', ');
  code.support.add(
    `fn ${name}(${list(parameters)}) -> vec4f { return textureSampleGrad(${list(operands)}); }`,
  );
  return name;
}
