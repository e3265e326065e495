import { fail, type Span } from '../error.js';
import type { Program } from '../semantics/program.js';
import { numericTypeName, type NumericType, type Type } from '../semantics/types.js';
import type { BarycentricInput, LocationVariable, StageVariables } from '../stage-interface.js';
import type { Attribute, Identifier } from '../syntax/ast.js';
import { findAttribute } from '../syntax/tree.js';
import {
  BARYCENTRICS,
  BUILTIN_TYPES,
  hasDepthMode,
  MAX_DISTANCES,
  type Direction,
} from './builtin-values.js';

/** One input or output, and how it crosses between the kernel's struct and the user's code. */
export interface Port {
  /** The member of `ShaderInput` or `ShaderOutput`. */
  readonly kernelMember: string;
  /** The member of the user's structure, if it is in one. */
  readonly userMember?: string;
  /** Set for f16, which the kernel sees as f32. */
  readonly halfType?: NumericType;
}

/** A parameter or the result of an entry point. */
export interface PortGroup {
  readonly type: Identifier;
  readonly ports: readonly Port[];
}

export interface StageSide {
  readonly variables: StageVariables;
  readonly groups: readonly PortGroup[];
}

const SAMPLINGS = {
  perspective: ['center', 'centroid', 'sample'],
  linear: ['center', 'centroid', 'sample'],
  flat: ['first', 'either'],
} as const;
const INTERPOLATIONS = ['perspective', 'linear', 'flat'] as const;

export function reflectSide(program: Program, direction: Direction): StageSide {
  const { entry, stage, evaluator } = program;
  const { returnType, returnAttributes } = entry;
  const results = returnType ? [{ type: returnType, attributes: returnAttributes }] : [];
  const collector = new PortCollector(program, direction);
  const groups = (direction === 'inputs' ? entry.parameters : results).map((item): PortGroup => {
    const type = evaluator.typeOf(item.type);
    if (type.kind !== 'struct') {
      return { type: item.type, ports: [collector.add(item.type, item.attributes, type)] };
    }
    const ports = [...type.members].map(([userMember, { declaration, type }]) => ({
      ...collector.add(declaration, declaration.attributes, type),
      userMember,
    }));
    return { type: item.type, ports };
  });

  const { builtins, barycentrics } = collector;
  const locations = collector.locations.sort(
    (a, b) => a.location - b.location || a.blendSource - b.blendSource,
  );
  if (stage === 'vertex' && direction === 'outputs' && !builtins.has('position')) {
    fail(entry.name, 'a vertex entry point must return @builtin(position)');
  }
  collector.checkBlendSources();
  return { variables: { locations, builtins, barycentrics }, groups };
}

class PortCollector {
  readonly locations: LocationVariable[] = [];
  readonly builtins = new Map<string, number>();
  readonly barycentrics: BarycentricInput[] = [];
  private readonly kernelMembers = new Set<string>();
  private readonly blendSources: Attribute[] = [];
  /** Such as "vertex input". */
  private readonly role: string;

  constructor(
    private readonly program: Program,
    private readonly direction: Direction,
  ) {
    this.role = `${program.stage} ${direction.slice(0, -1)}`;
  }

  add(span: Span, attributes: readonly Attribute[], type: Type): Port {
    const builtin = findAttribute(attributes, 'builtin');
    const location = findAttribute(attributes, 'location');
    const invariant = findAttribute(attributes, 'invariant');
    if (invariant && builtin?.words[0] !== 'position') {
      fail(invariant, '@invariant applies only to @builtin(position)');
    }
    if (location && !builtin) return this.addLocation(location, attributes, type);
    if (!builtin || location) fail(span, `a ${this.role} needs either @location or @builtin`);
    const blendSource = findAttribute(attributes, 'blend_src');
    if (blendSource) fail(blendSource, '@blend_src applies only to a @location');
    const port = this.addBuiltin(builtin, type);
    this.interpolateBuiltin(port.kernelMember, findAttribute(attributes, 'interpolate'));
    return port;
  }

  checkBlendSources(): void {
    const [given] = this.blendSources;
    if (!given) return;
    const [first, second] = this.locations;
    const isPair = this.blendSources.length === 2 && this.locations.length === 2;
    if (!isPair || first?.scalar !== second?.scalar || first?.components !== second?.components) {
      fail(given, '@blend_src needs exactly two outputs, 0 and 1, of one type at @location(0)');
    }
  }

  private addBuiltin(attribute: Attribute, type: Type): Port {
    const name = hasDepthMode(attribute.words) ? 'frag_depth' : attribute.words.join(', ');
    const table = BUILTIN_TYPES[this.program.stage][this.direction];
    if (!Object.hasOwn(table, name)) {
      const allowed = Object.keys(table).join(', ');
      fail(attribute, `@builtin(${name}) is not a ${this.role}; those are ${allowed}`);
    }
    const count = type.kind === 'array' ? (type.count ?? Infinity) : 1;
    if (describe(type) !== table[name] || count > MAX_DISTANCES) {
      const limit = name === 'clip_distances' ? 'maxClipDistances' : 'maxCullDistances';
      const array = `array<f32, n> with n up to ${MAX_DISTANCES}, which is limits.${limit}`;
      const expected = table[name] === 'array<f32>' ? array : table[name];
      fail(attribute, `@builtin(${name}) must be of type ${expected}`);
    }
    if (this.builtins.has(name)) fail(attribute, `two ${this.role}s are @builtin(${name})`);
    this.builtins.set(name, count);
    return { kernelMember: name };
  }

  /** The name fixes the interpolation, so the attribute can only choose the sampling. */
  private interpolateBuiltin(name: string, attribute: Attribute | undefined): void {
    const interpolation = BARYCENTRICS.get(name);
    if (attribute && !interpolation) {
      fail(attribute, '@interpolate applies only to a @location or a barycentric built-in');
    }
    if (attribute && attribute.words[0] !== interpolation) {
      fail(attribute, `the @interpolate of @builtin(${name}) must start with ${interpolation}`);
    }
    if (!interpolation) return;
    this.barycentrics.push({ name, interpolation, sampling: interpolationOf(attribute).sampling });
  }

  private addLocation(attribute: Attribute, attributes: readonly Attribute[], type: Type): Port {
    const location = integerArgument(this.program, attribute);
    if (type.kind !== 'numeric' || type.scalar === 'bool') {
      fail(attribute, `@location(${location}) must be a numeric scalar or vector`);
    }
    const blendSource = this.blendSourceOf(attributes, location);
    const kernelMember = `location_${location}${blendSource ? '_1' : ''}`;
    if (this.kernelMembers.has(kernelMember)) {
      fail(attribute, `two ${this.role}s are at @location(${location})`);
    }
    this.kernelMembers.add(kernelMember);

    const scalar = type.scalar === 'f16' ? 'f32' : type.scalar;
    const interpolate = findAttribute(attributes, 'interpolate');
    const { interpolation, sampling } = interpolationOf(interpolate);
    const isVarying = (this.program.stage === 'vertex') === (this.direction === 'outputs');
    if (isVarying && scalar !== 'f32' && interpolation !== 'flat') {
      fail(interpolate ?? attribute, `an integer ${this.role} needs @interpolate(flat)`);
    }
    const { components } = type;
    this.locations.push({ location, blendSource, scalar, components, interpolation, sampling });
    return { kernelMember, halfType: type.scalar === 'f16' ? type : undefined };
  }

  private blendSourceOf(attributes: readonly Attribute[], location: number): number {
    const attribute = findAttribute(attributes, 'blend_src');
    if (!attribute) return 0;
    const source = integerArgument(this.program, attribute);
    if (this.role !== 'fragment output' || location !== 0 || source > 1) {
      fail(attribute, '@blend_src must be 0 or 1, on a fragment output at @location(0)');
    }
    this.blendSources.push(attribute);
    return source;
  }
}

export function integerArgument({ evaluator }: Program, attribute: Attribute): number {
  const [argument, extra] = attribute.arguments;
  if (!argument || extra) fail(attribute, `@${attribute.name} takes one argument`);
  return evaluator.integerOf(argument, `@${attribute.name}`);
}

/** In the notation of `BUILTIN_TYPES`. */
function describe(type: Type): string {
  if (type.kind === 'array') return `array<${describe(type.element)}>`;
  return type.kind === 'numeric' ? numericTypeName(type.scalar, type.components) : type.kind;
}

function interpolationOf(
  attribute: Attribute | undefined,
): Pick<LocationVariable, 'interpolation' | 'sampling'> {
  if (!attribute) return { interpolation: 'perspective', sampling: 'center' };
  const choose = <Word extends string>(allowed: readonly Word[], word?: string): Word =>
    allowed.find((it) => it === word) ??
    fail(attribute, `@interpolate has '${word ?? ''}' where it allows ${allowed.join(', ')}`);
  if (attribute.words.length > 2) fail(attribute, '@interpolate takes one or two arguments');
  const interpolation = choose(INTERPOLATIONS, attribute.words[0]);
  const samplings = SAMPLINGS[interpolation];
  return { interpolation, sampling: choose(samplings, attribute.words[1] ?? samplings[0]) };
}
