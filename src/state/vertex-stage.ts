import { VERTEX_FORMATS } from '../formats/vertex-formats.js';
import type { Owner } from '../resources/owner.js';
import { checkKey, checkMembers, checkMultiple, checkOneOf, orNull } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkBelowLimit, checkLimitedList, checkUpToLimit } from '../validation/limits.js';
import type { LocationVariable } from '../wgsl/index.js';
import type { VertexAttribute, VertexBufferLayout, VertexStage } from './pipeline-state.js';
import { checkShaderStage, STAGE_MEMBERS, wgslType } from './shader-stage.js';

function checkAttribute(
  { limits }: Owner,
  path: string,
  value: unknown,
  stride: number,
): VertexAttribute {
  const given = checkMembers(path, value, ['format', 'offset', 'shaderLocation']);
  const format = checkKey(`${path}.format`, given.format, VERTEX_FORMATS);
  const room = (stride || limits.maxVertexBufferArrayStride) - format.bytes;
  if (room < 0) fail(`${path}.format is ${format.name}, which exceeds the arrayStride ${stride}`);
  return {
    format,
    offset: checkMultiple(`${path}.offset`, given.offset, Math.min(format.bytes, 4), room),
    location: checkBelowLimit(
      `${path}.shaderLocation`,
      given.shaderLocation,
      limits,
      'maxVertexAttributes',
    ),
  };
}

function checkBufferLayout(
  owner: Owner,
  path: string,
  value: unknown,
  slot: number,
): VertexBufferLayout {
  const given = checkMembers(path, value, ['arrayStride', 'stepMode', 'attributes']);
  const { limits } = owner;
  checkUpToLimit(`${path}.arrayStride`, given.arrayStride, 0, limits, 'maxVertexBufferArrayStride');
  const stride = checkMultiple(`${path}.arrayStride`, given.arrayStride, 4);
  const mode = checkOneOf(`${path}.stepMode`, given.stepMode ?? 'vertex', ['vertex', 'instance']);
  const attributes = checkLimitedList(
    `${path}.attributes`,
    given.attributes,
    (at, attribute) => checkAttribute(owner, at, attribute, stride),
    limits,
    'maxVertexAttributes',
  );
  const elementBytes = Math.max(
    0,
    ...attributes.map(({ offset, format }) => offset + format.bytes),
  );
  return { slot, stride, perInstance: mode === 'instance', elementBytes, attributes };
}

function checkInputs(
  inputs: readonly LocationVariable[],
  attributes: readonly VertexAttribute[],
): void {
  const byLocation = new Map<number, VertexAttribute>();
  for (const attribute of attributes) {
    if (byLocation.has(attribute.location)) {
      fail(`vertex.buffers has two attributes with shaderLocation ${attribute.location}`);
    }
    byLocation.set(attribute.location, attribute);
  }
  for (const input of inputs) {
    const format = byLocation.get(input.location)?.format;
    const reads = `The vertex shader reads @location(${input.location}) as ${wgslType(input)}`;
    if (!format) fail(`${reads}, but vertex.buffers has no attribute with that shaderLocation`);
    if (format.scalar !== input.scalar) fail(`${reads}, but its format is ${format.name}`);
  }
}

export function checkVertexStage(owner: Owner, value: unknown): VertexStage {
  const given = checkMembers('vertex', value, [...STAGE_MEMBERS, 'buffers']);
  const checkSlot = orNull((path, layout, slot) => checkBufferLayout(owner, path, layout, slot));
  const slots = checkLimitedList(
    'vertex.buffers',
    given.buffers ?? [],
    checkSlot,
    owner.limits,
    'maxVertexBuffers',
  );
  const layouts = slots.filter((layout): layout is VertexBufferLayout => !!layout?.elementBytes);

  const stage = checkShaderStage(owner, 'vertex', given);
  for (const { location } of stage.shader.outputs.locations) {
    const path = "A @location of the vertex shader's outputs";
    checkBelowLimit(path, location, owner.limits, 'maxInterStageShaderVariables');
  }
  const inputs = stage.shader.inputs.locations;
  checkInputs(
    inputs,
    layouts.flatMap(({ attributes }) => attributes),
  );
  const isRead = ({ location }: VertexAttribute): boolean =>
    inputs.some((input) => input.location === location);
  const buffers = layouts.map((it) => ({ ...it, attributes: it.attributes.filter(isRead) }));
  return { ...stage, buffers };
}
