import { fail } from '../error.js';
import { IMMEDIATE_BINDINGS, immediateSpaceFor, type ImmediateOptions } from '../immediates.js';
import { addressSpaceOf } from '../semantics/memory-views.js';
import type { Program } from '../semantics/program.js';
import { isHandle, type TextureType } from '../semantics/types.js';
import type { ResourceUse } from '../stage-interface.js';
import type { Declaration, ValueDeclaration } from '../syntax/ast.js';
import { findAttribute } from '../syntax/tree.js';
import { findSampling, type Sampling } from './sampling.js';
import { integerArgument } from './stage-variables.js';

type Layout = ResourceUse['layout'];

const STORAGE_TEXTURE_ACCESS = new Map<string | undefined, GPUStorageTextureAccess>([
  ['read', 'read-only'],
  ['write', 'write-only'],
  ['read_write', 'read-write'],
]);

/** In the order of group and binding. */
export function reflectResources(
  program: Program,
  tableable: ReadonlyMap<Declaration, unknown>,
  immediateOptions: ImmediateOptions,
): Map<Declaration, ResourceUse> {
  const sampling = findSampling(program);
  const namesByBinding = new Map<string, string>();
  const resources: [Declaration, ResourceUse][] = [];
  const variables = program.declarations.filter((it): it is ValueDeclaration => it.kind === 'var');
  for (const declaration of variables) {
    if (['private', 'immediate'].includes(addressSpaceOf(declaration))) continue;
    const { name } = declaration.name;
    const layout = layoutOf(program, declaration, sampling);
    const numberOf = (attributeName: string): number =>
      integerArgument(
        program,
        findAttribute(declaration.attributes, attributeName) ??
          fail(declaration.name, `the resource '${name}' needs @${attributeName}`),
      );
    const [group, binding] = [numberOf('group'), numberOf('binding')];
    const place = `@group(${group}) @binding(${binding})`;
    const other = namesByBinding.get(place);
    if (other) fail(declaration.name, `'${other}' and '${name}' are both used at ${place}`);
    namesByBinding.set(place, name);
    if (program.stage === 'vertex' && isWritable(layout)) {
      fail(declaration.name, `the vertex stage cannot use '${name}', which is writable storage`);
    }
    const canBeTabled = tableable.has(declaration);
    resources.push([declaration, { name, group, binding, layout, canBeTabled }]);
  }
  const [immediate, second] = variables.filter((it) => addressSpaceOf(it) === 'immediate');
  if (second) fail(second.name, 'an entry point can use only one immediate variable');
  if (immediate) {
    const others = resources.map(([, use]) => use);
    resources.push([immediate, immediateUse(program, immediate, others, immediateOptions)]);
  }
  return new Map(resources.sort(([, a], [, b]) => a.group - b.group || a.binding - b.binding));
}

function immediateUse(
  program: Program,
  { name }: ValueDeclaration,
  others: readonly ResourceUse[],
  options: ImmediateOptions,
): ResourceUse {
  const type = program.views.viewOf(name)?.type;
  if (!type || !('size' in type)) fail(name, `'${name.name}' needs a type that a buffer can hold`);
  if (type.size > options.maxBytes) {
    const limit = `limits.maxImmediateSize is ${options.maxBytes}`;
    fail(name, `'${name.name}' takes ${type.size} bytes, but ${limit}`);
  }
  const space = immediateSpaceFor(type, others, options);
  const bufferType = space === 'uniform' ? space : 'read-only-storage';
  return {
    name: name.name,
    group: options.group,
    binding: IMMEDIATE_BINDINGS[space],
    layout: { buffer: { type: bufferType, hasDynamicOffset: false, minBindingSize: type.size } },
    canBeTabled: false,
    immediateSpace: space,
  };
}

function layoutOf(program: Program, declaration: ValueDeclaration, sampling: Sampling): Layout {
  const { name } = declaration;
  const { addressSpace, access, type } = program.views.viewOf(name) ?? {};
  if (addressSpace === 'handle' && type && isHandle(type)) {
    if (type.kind === 'texture')
      return textureLayout(declaration, type, sampling.sampled.has(declaration));
    if (type.comparison) return { sampler: { type: 'comparison' } };
    return {
      sampler: { type: sampling.unfiltered.has(declaration) ? 'non-filtering' : 'filtering' },
    };
  }
  if ((addressSpace === 'uniform' || addressSpace === 'storage') && type && 'size' in type) {
    const isReadOnlyStorage = addressSpace === 'storage' && access === 'read';
    const bufferType = isReadOnlyStorage ? 'read-only-storage' : addressSpace;
    return { buffer: { type: bufferType, hasDynamicOffset: false, minBindingSize: type.size } };
  }
  return fail(
    name,
    `'${name.name}' must be private, a uniform or storage buffer, or a bound texture or sampler`,
  );
}

function textureLayout({ name }: ValueDeclaration, type: TextureType, isSampled: boolean): Layout {
  const { dimension: viewDimension, multisampled } = type;
  if (type.family === 'external') return { externalTexture: {} };
  if (type.family === 'storage') {
    const access = STORAGE_TEXTURE_ACCESS.get(type.access);
    if (!access) fail(name, `'${name.name}' needs the access mode read, write or read_write`);
    return { storageTexture: { access, format: type.format as GPUTextureFormat, viewDimension } };
  }
  let sampleType: GPUTextureSampleType = isSampled ? 'float' : 'unfilterable-float';
  if (type.family === 'depth') sampleType = 'depth';
  if (type.scalar === 'i32') sampleType = 'sint';
  if (type.scalar === 'u32') sampleType = 'uint';
  return { texture: { sampleType, viewDimension, multisampled } };
}

function isWritable({ buffer, storageTexture }: Layout): boolean {
  return storageTexture ? storageTexture.access !== 'read-only' : buffer?.type === 'storage';
}
