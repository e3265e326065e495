/** State that takes a pipeline of its own. */
import fc from 'fast-check';
import type { AdvancedBlendOperation } from 'fragops';
import { COLOR_FORMATS, isInteger } from '../../reference/framebuffer/formats.js';
import type { DrawState, TargetState } from '../../reference/state.js';
import { sometimes } from './choices.js';

const FACTORS: GPUBlendFactor[] = [
  'one',
  'zero',
  'src',
  'one-minus-src',
  'src-alpha',
  'one-minus-src-alpha',
  'dst',
  'one-minus-dst',
  'dst-alpha',
  'one-minus-dst-alpha',
  'src-alpha-saturated',
  'constant',
  'one-minus-constant',
];

const extremum = fc
  .constantFrom<GPUBlendOperation>('min', 'max')
  .map((operation) => ({ operation, srcFactor: 'one', dstFactor: 'one' }) as const);

const weightedSum = fc.record({
  operation: fc.constantFrom<GPUBlendOperation>('add', 'add', 'subtract', 'reverse-subtract'),
  srcFactor: fc.constantFrom(...FACTORS),
  dstFactor: fc.constantFrom(...FACTORS),
});

const blendComponent = fc.oneof({ weight: 5, arbitrary: weightedSum }, extremum);
const blend = fc.record({ color: blendComponent, alpha: blendComponent });

export const advancedTarget = (operation: AdvancedBlendOperation): fc.Arbitrary<TargetState> =>
  fc.record({
    advancedBlend: fc.record({
      operation: fc.constant(operation),
      srcPremultiplied: fc.boolean(),
      dstPremultiplied: fc.boolean(),
      overlap: fc.constantFrom('uncorrelated', 'conjoint', 'disjoint'),
    }),
  });

/** The first float target never blends, so that one picture shows the shader's colour undimmed. */
export function targetStates(formats: readonly (GPUTextureFormat | null)[]) {
  const isFloat = (format: GPUTextureFormat | null) => format && !isInteger(COLOR_FORMATS[format]!);
  const plain = formats.findIndex(isFloat);
  const target = (format: GPUTextureFormat | null, location: number): fc.Arbitrary<TargetState> =>
    isFloat(format) && location !== plain
      ? fc.record({ blend, writeMask: sometimes(3, fc.nat(15), 15) })
      : fc.constant({});
  return fc.tuple(...formats.map(target));
}

export const facing = fc.record({
  cullMode: fc.constantFrom<GPUCullMode>('none', 'none', 'none', 'front', 'back'),
  frontFace: fc.constantFrom<GPUFrontFace>('ccw', 'cw'),
});

export const depthBias: fc.Arbitrary<DrawState['depthBias']> = fc.record({
  constant: fc.constantFrom(3, -2, 64, -1000),
  slope: fc.constantFrom(0.5, -1.25, 2),
  clamp: fc.constantFrom(0, 0, 1 / 32, -1 / 32),
});
