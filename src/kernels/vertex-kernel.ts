import type { KernelSource } from '../gpu/kernel.js';
import { range } from '../math.js';
import type {
  PipelineState,
  VertexAttribute,
  VertexBufferLayout,
} from '../state/pipeline-state.js';
import { wgslType } from '../state/shader-stage.js';
import { SCRATCH } from '../templates/fixed-kernels.js';
import type { LocationVariable } from '../wgsl/index.js';
import {
  FIRST_FREE_BINDING,
  userKernelSource,
  type BindingBudget,
  type TabledResources,
} from './user-kernel.js';
import { vertexRecord } from './vertex-record.js';

/** A vertex buffer that the shader reads. */
export interface FetchedBuffer {
  readonly layout: VertexBufferLayout;
  /** The offset in bytes of each word that it needs from an element. */
  readonly words: readonly number[];
  /** Where a fetch dispatch puts the first of them, in the vertex's record. */
  readonly stagedAt: number;
}

/** Strides and buffer offsets are whole words, so each component has a fixed place in a word. */
function placeOf({ offset, format }: VertexAttribute, component: number): [number, number] {
  const bit = offset * 8 + (format.components[component]?.offset ?? 0);
  return [(bit >> 5) * 4, bit & 31];
}

export function fetchedBuffers({ vertex }: PipelineState): FetchedBuffer[] {
  // The first word of the record holds the vertex index until the shader has run.
  let stagedAt = 1;
  return vertex.buffers
    .filter(({ attributes }) => attributes.length > 0)
    .map((layout) => {
      const offsets = layout.attributes.flatMap((attribute) =>
        attribute.format.components.map((_, component) => placeOf(attribute, component)[0]),
      );
      const buffer = { layout, words: [...new Set(offsets)], stagedAt };
      stagedAt += buffer.words.length;
      return buffer;
    });
}

function attributeValue(attribute: VertexAttribute, input: LocationVariable): string {
  const { type, scalar, components } = attribute.format;
  const values = range(input.components).map((index) => {
    const bits = components[index]?.bits;
    if (bits === undefined) return index === 3 ? '1' : '0';
    const [word, shift] = placeOf(attribute, index);
    if (bits === 32) return `bitcast<${scalar}>(word_${word})`;
    return `decode_${type}((word_${word} >> ${shift}u) & channel_mask(${bits}u), ${bits}u)`;
  });
  return `${wgslType(input)}(${values.join(', ')})`;
}

export interface VertexVariant {
  /** It binds no vertex buffer: fetch dispatches have filled its records. */
  readonly staged: boolean;
  readonly tabled: TabledResources;
}

export function vertexKernelSource(
  pipeline: PipelineState,
  { userEntries, bindsParameters }: BindingBudget,
  { staged, tabled }: VertexVariant,
): KernelSource {
  const { shader } = pipeline.vertex;
  const buffers = fetchedBuffers(pipeline).map(({ layout, words, stagedAt }, index) => ({
    ...layout,
    index,
    binding: FIRST_FREE_BINDING + index,
    words: words.map((offset, at) => ({ name: `word_${offset}`, offset, stagedAt: stagedAt + at })),
    attributes: shader.inputs.locations.flatMap((input) =>
      layout.attributes
        .filter(({ location }) => location === input.location)
        .map((attribute) => ({ ...attribute, value: attributeValue(attribute, input) })),
    ),
  }));
  return userKernelSource('vertex', shader, tabled, {
    file: 'vertex/vertex',
    label: 'vertex stage',
    values: {
      staged,
      buffers,
      outputWords: vertexRecord(pipeline).members.map((member, offset) => ({ member, offset })),
      shaderLoops: shader.effects.loopIterations > 0,
    },
    storage: [...SCRATCH, ...(staged ? [] : buffers.map(() => 'read-only-storage' as const))],
    userEntries,
    bindsParameters,
  });
}
