// Expands a kernel's file with the values that all kernels share.
import {
  MAX_POLYGON_VERTICES,
  MAX_PRIMITIVE_WIDTH,
  MAX_WORK_LISTS,
  WORKGROUP_SIZE,
} from '../limits.js';
import { range } from '../math.js';
import { Templates, type TemplateValues } from './expand.js';
import { recordLayout, type RecordName } from './records.js';
import { readShaderFile } from './shader-files.js';
import { trimKernel } from './trim.js';

export const CLIP_LIST = 0;
export const LARGE_LIST = 1;
/** The lists of vertex runs and of parts follow these. */
export const FIXED_LISTS = 2;
/** Of tile ordering: the tiles of a thread, and the threads of a workgroup. */
export const ORDERED_TILES = 128;
export const ORDERING_THREADS = 8;
/** Of the mesh path: what a vertex's record gains, and the threads that take turns along a mesh. */
export const PROJECTION_WORDS = 3;
export const MESH_LANES = 4;
/** The uniform buffers that one gather binds: all that WebGPU guarantees, less its parameters. */
export const GATHERED_UNIFORMS = 11;
export const NO_QUERY = 0xffffffff;
/** The bit of an encoded shading rate that drops its fragments. */
export const RATE_NO_FRAGMENTS = 0x80;
export const DRAW_FLAGS = {
  cullsFront: 1,
  cullsBack: 2,
  frontIsClockwise: 4,
  clipsDepth: 8,
  provokesLast: 0x10,
  swapsAxes: 0x20,
  drawsLines: 0x40,
  drawsPoints: 0x80,
  outlinesTriangles: 0x100,
  isBresenham: 0x200,
  overestimates: 0x400,
};
export const STATUS = { loopCutShort: 1, indirectTooLarge: 2, indirectOutOfRange: 4 };

/** The status, the list lengths and the 64-bit sample counts, which precede the words of `bins`. */
export const BINS_HEADER_WORDS = 1 + MAX_WORK_LISTS + 2 * MAX_WORK_LISTS;

/** A primitive's record and its polygon. */
export function primitiveWords(): number {
  return recordLayout('Primitive').words + 2 * MAX_POLYGON_VERTICES;
}

export function workgroupsFor(threads: number): number {
  return Math.ceil(threads / WORKGROUP_SIZE);
}

/** A label is words in lower case, whether it comes from a file's name or from an identifier. */
export function kernelLabel(name: string): string {
  return name.replace(/-|(?=[A-Z])/g, ' ').toLowerCase();
}

/** The words of a sample, for a template to visit. */
export function sampleWordList(count: number): TemplateValues[] {
  return range(count).map((offset) => ({ offset, component: 'xyzw'[offset] }));
}

function loadedWords({ offset, components }: { offset: number; components: number }): string {
  const words = range(components).map((index) => `geometry[address + ${offset + index}u]`);
  return components === 1 ? words.join() : `vec${components}u(${words.join(', ')})`;
}

function recordAccessors(name: RecordName, kernelsWriteIt = false): TemplateValues {
  const { words, members } = recordLayout(name);
  const snakeCase = name.replace(/\B[A-Z]/g, '_$&').toLowerCase();
  const writableMembers = members.map((member) => ({
    ...member,
    words: range(member.components).map((index) => ({
      offset: member.offset + index,
      selector: member.components > 1 ? `.${'xyzw'[index]}` : '',
    })),
  }));
  return {
    name,
    function: snakeCase,
    constant: snakeCase.toUpperCase(),
    words,
    members: members.map((member) => ({ ...member, words: loadedWords(member) })),
    writableMembers: kernelsWriteIt ? writableMembers : [],
  };
}

function sharedValues(): TemplateValues {
  return {
    atomicBins: false,
    binsByEdges: false,
    constants: {
      workgroupSize: WORKGROUP_SIZE,
      maxWorkLists: MAX_WORK_LISTS,
      maxPolygonVertices: MAX_POLYGON_VERTICES,
      primitiveWords: primitiveWords(),
      maxPrimitiveWidth: MAX_PRIMITIVE_WIDTH,
      orderedTiles: ORDERED_TILES,
      orderingThreads: ORDERING_THREADS,
      projectionWords: PROJECTION_WORDS,
      meshLanes: MESH_LANES,
      wordBits: 32,
      clipList: CLIP_LIST,
      largeList: LARGE_LIST,
      noQuery: NO_QUERY,
      rateNoFragments: RATE_NO_FRAGMENTS,
      drawFlags: DRAW_FLAGS,
      status: STATUS,
    },
    records: [
      recordAccessors('Batch'),
      recordAccessors('Draw', true),
      recordAccessors('VertexRange'),
      recordAccessors('Viewport'),
      recordAccessors('Part', true),
      recordAccessors('Primitive', true),
    ],
  };
}

const templates = new Templates(readShaderFile);

let shared: TemplateValues | undefined;

/** `joined` is the user's code that will stand beside it. */
export function kernelCode(file: string, values: TemplateValues = {}, joined = ''): string {
  return trimKernel(templates.expand(file, { ...(shared ??= sharedValues()), ...values }), joined);
}
