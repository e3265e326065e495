// Rewrites `textureSampleCompare` for samplers whose descriptors are known. Each comparison sampler
// gains a constant, which follows it through calls.
import support from '../../shaders/shader-support/compare-by-level.wgsl?raw';
import { stageOf, type WgslModule } from './module.js';
import { typeNameOf, type TypeNames } from './multisampled-as-layers.js';
import { isPredeclared } from './semantics/predeclared.js';
import type { Call, Declaration, Expression, Node, Parameter } from './syntax/ast.js';
import { applyEdits, type Edit } from './syntax/edits.js';
import { calledBuiltin, calledFunction, descendantsOf, originOf } from './syntax/tree.js';

export type ComparisonSettings = Required<
  Omit<GPUSamplerDescriptor, 'label' | 'addressModeW' | 'maxAnisotropy'>
>;

export interface Comparisons {
  /** By the name of the sampler's variable. */
  readonly samplers: ReadonlyMap<string, ComparisonSettings>;
  /** As a device does for a format of normalized integers. */
  readonly clampsReference: boolean;
  /** Where a sampler with nearest filters is bound, which only a cube needs. */
  readonly nearest: { readonly group: number; readonly binding: number };
}

const TYPE = 'fragops_Comparison';
const ADDRESS_MODES = ['clamp-to-edge', 'repeat', 'mirror-repeat'];
/** In this order, the bits of an index stand for less, equal and greater. */
const COMPARE_FUNCTIONS = [
  ...['never', 'less', 'equal', 'less-equal'],
  ...['greater', 'not-equal', 'greater-equal', 'always'],
];

function supportCode({ group, binding }: Comparisons['nearest']): string {
  const forArrays = support
    .slice(support.indexOf('fn fragops_compare_2d'))
    .replaceAll(/(fragops_compare|texture_depth)_(2d|cube)/g, '$&_array')
    .replaceAll(', tap.level', ', layer, tap.level');
  const nearest = `@group(${group}) @binding(${binding}) var fragops_nearest: sampler;`;
  return `\n${support}\n${forArrays}\n${nearest}`;
}

function writeSettings(it: ComparisonSettings | undefined, clampsReference: boolean): string {
  if (!it) return `${TYPE}()`;
  const passes = [1, 2, 4].map((bit) => (COMPARE_FUNCTIONS.indexOf(it.compare) & bit) !== 0);
  const modes = [it.addressModeU, it.addressModeV].map((mode) => ADDRESS_MODES.indexOf(mode));
  const isLinear = [it.magFilter, it.minFilter, it.mipmapFilter].map(
    (filter) => filter === 'linear',
  );
  const range = [it.lodMinClamp, it.lodMaxClamp].map((level) => Math.min(level, 32).toFixed(6));
  return `${TYPE}(vec3(${passes}), vec2u(${modes}), vec3(${isLinear}), vec2f(${range}), ${clampsReference})`;
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** The support code needs the predeclared names that the module may have taken for its own. */
function hidesPredeclared(node: Node): boolean {
  if (node.kind !== 'identifier' || !node.declaration || !isPredeclared(node.name)) return false;
  return node.declaration.kind !== 'override' && !stageOf(node.declaration);
}

/** The module's code, in which comparison samples choose their level and their filter. */
export function compareByLevel({ code, unit }: WgslModule, comparisons: Comparisons): string {
  const typeNames: TypeNames = new Map();
  const isSampler = ({ name }: Parameter): boolean =>
    typeNameOf(name, typeNames) === 'sampler_comparison';
  const parameterName = ({ start }: Declaration): string => `fragops_how${start}`;
  const settingsOf = (sampler: Expression): string => {
    const origin = originOf(sampler);
    if (origin?.kind === 'parameter') return parameterName(origin);
    return writeSettings(
      comparisons.samplers.get(origin?.name.name ?? ''),
      comparisons.clampsReference,
    );
  };

  const editsOfSample = ({
    callee,
    arguments: [texture, sampler, place, ...rest],
  }: Call): Edit[] => {
    const type = texture && typeNameOf(texture, typeNames);
    if (!sampler || !place || !type?.startsWith('texture_depth_')) return [];
    const [layer] = rest.splice(0, type.endsWith('array') ? 1 : 0);
    const [reference, offset] = rest;
    return [
      { ...callee, text: type.replace('texture_depth', 'fragops_compare') },
      insertion(sampler.start, 'fragops_with('),
      insertion(sampler.end, `, ${settingsOf(sampler)})`),
      ...(layer
        ? [insertion(layer.start, 'i32('), insertion(layer.end, ')')]
        : [insertion(place.end, ', 0')]),
      ...(reference && !offset ? [insertion(reference.end, ', vec2i()')] : []),
    ];
  };
  const editsOf = (node: Node): Edit[] => {
    if (node.kind === 'parameter' && isSampler(node)) {
      return [insertion(node.end, `, ${parameterName(node)}: ${TYPE}`)];
    }
    if (node.kind !== 'call') return [];
    if (calledBuiltin(node) === 'textureSampleCompare') return editsOfSample(node);
    return (calledFunction(node)?.parameters ?? []).flatMap((parameter, index) => {
      const given = node.arguments[index];
      return given && isSampler(parameter) ? insertion(given.end, `, ${settingsOf(given)}`) : [];
    });
  };

  const nodes = [...unit.declarations, ...unit.assertions].flatMap(descendantsOf);
  const renames = nodes.filter(hidesPredeclared).map(({ end }) => insertion(end, '_of_the_shader'));
  return applyEdits(code, [...renames, ...nodes.flatMap(editsOf)], supportCode(comparisons.nearest))
    .code;
}
