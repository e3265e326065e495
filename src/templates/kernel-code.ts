// Expands a kernel's file with the values that all kernels share.
import type { PipelineStatisticName } from '../api/resources.js';
import { MAX_POLYGON_VERTICES, MAX_PRIMITIVE_WIDTH, WORKGROUP_SIZE } from '../limits.js';
import { range } from '../math.js';
import { Templates, type TemplateValues } from './expand.js';
import { recordAccessors } from './record-accessors.js';
import { RECORD_WORDS } from './records.js';
import { readShaderFile } from './shader-files.js';
import { trimKernel } from './trim.js';

/** The first two of a batch's counters. */
export const CLIP_COUNTER = 0;
export const LARGE_COUNTER = 1;
/** Where the scratch holds the parameters of a kernel that cannot bind them. */
export const PARAMETERS_ADDRESS = 64;
/** The words that a thread of shaders/indirect/clear-words.wgsl zeroes. */
const CLEARED_WORDS = 16;
/** A primitive's record and its polygon. */
export const PRIMITIVE_WORDS = RECORD_WORDS.Primitive + 2 * MAX_POLYGON_VERTICES;
/** Of tile ordering: the tiles of a thread, and the threads of a workgroup. */
export const ORDERED_TILES = 128;
export const ORDERING_THREADS = 8;
/** Of the mesh path: what a vertex's record gains, and the threads that take turns along a mesh. */
export const PROJECTION_WORDS = 3;
export const MESH_LANES = 4;
/** The uniform buffers that one gather binds: all that WebGPU guarantees, less its parameters. */
export const GATHERED_UNIFORMS = 11;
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
  occludes: 0x800,
};
export const STATUS = { loopCutShort: 1, indirectTooLarge: 2, indirectOutOfRange: 4 };
export const STATISTICS: readonly PipelineStatisticName[] = [
  ...(['primitives', 'culled-primitives'] as const),
  ...(['fragments', 'fragment-shader-invocations', 'samples-passed'] as const),
];

/** Its place among a run's counters, which start with the samples. See shaders/common/statistics.wgsl. */
export function statisticOffset(name: PipelineStatisticName): number {
  return 2 * (STATISTICS.length - 1 - STATISTICS.indexOf(name));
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

function sharedValues(): TemplateValues {
  return {
    atomicBins: false,
    binsByEdges: false,
    constants: {
      workgroupSize: WORKGROUP_SIZE,
      dispatchRow: 2 ** 15,
      maxPolygonVertices: MAX_POLYGON_VERTICES,
      primitiveWords: PRIMITIVE_WORDS,
      maxPrimitiveWidth: MAX_PRIMITIVE_WIDTH,
      orderedTiles: ORDERED_TILES,
      orderingThreads: ORDERING_THREADS,
      projectionWords: PROJECTION_WORDS,
      meshLanes: MESH_LANES,
      wordBits: 32,
      clipCounter: CLIP_COUNTER,
      largeCounter: LARGE_COUNTER,
      parametersAddress: PARAMETERS_ADDRESS,
      clearedWords: CLEARED_WORDS,
      rateNoFragments: RATE_NO_FRAGMENTS,
      drawFlags: DRAW_FLAGS,
      status: STATUS,
      statistics: STATISTICS.map((name) => ({
        constant: name.replaceAll('-', '_').toUpperCase(),
        offset: statisticOffset(name),
      })),
    },
    records: recordAccessors(),
  };
}

const templates = new Templates(readShaderFile);

let shared: TemplateValues | undefined;

/** `joined` is the user's code that will stand beside it. */
export function kernelCode(file: string, values: TemplateValues = {}, joined = ''): string {
  return trimKernel(templates.expand(file, { ...(shared ??= sharedValues()), ...values }), joined);
}
