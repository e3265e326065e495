import type { Tuning } from '../api/rasterizer.js';
import { adapterName, isSwiftShader } from '../gpu/adapter.js';
import { MAX_BATCH_SLOTS, MAX_REGION_TILES } from '../limits.js';
import { range } from '../math.js';
import { checkBoolean, checkInteger, checkMembers, checkOneOf } from '../validation/checks.js';

export interface Settings extends Required<Tuning> {
  /** Of assembly and set-up: a power of two. Starting a thread is costly on a CPU. */
  readonly slotsPerThread: number;
  /** At most 32. */
  readonly meshSlotsPerThread: number;
  /** Of a batch of direct draws. In a larger one, a thread takes more steps to find its primitives. */
  readonly batchSlots: number;
  /** The least and the most that bin one large primitive. */
  readonly largeThreads: readonly [number, number];
  /** The index buffers that one dispatch binds. SwiftShader would read each index from all of them. */
  readonly indexSources: number;
  /** Whether clears and resolves use copy commands, which on a CPU beat kernels and render passes. */
  readonly prefersCopies: boolean;
  /** On a GPU, a kernel with fewer registers has more threads in flight. On a CPU, loads cost more. */
  readonly savesRegisters: boolean;
  /** In estimated operations. On a CPU, a cheaper shader costs less than deferring it would. */
  readonly minDeferredCost: number;
}

/** Just under the 65,535 iterations after which lavapipe leaves a thread's loops. */
const LAVAPIPE_LOOP_BUDGET = 60000;

/** Small blocks ask for many threads, and so the other stages get many too. */
const MANY_THREADS = {
  slotsPerThread: 1,
  meshSlotsPerThread: 1,
  batchSlots: MAX_BATCH_SLOTS,
  largeThreads: [16, 4096],
  indexSources: 6,
  prefersCopies: false,
  savesRegisters: true,
  minDeferredCost: 0,
} as const;
const FEW_THREADS = {
  slotsPerThread: 8,
  meshSlotsPerThread: 32,
  batchSlots: 2 ** 15,
  largeThreads: [4, 4],
  indexSources: 1,
  prefersCopies: true,
  savesRegisters: false,
  minDeferredCost: 400,
} as const;

function defaultsFor(device: GPUDevice): Required<Tuning> {
  const name = adapterName(device);
  const isSoftware = /llvmpipe|software/i.test(name);
  const info = device.adapterInfo as GPUAdapterInfo | undefined;
  const isCpu =
    isSoftware || isSwiftShader(device) || info?.isFallbackAdapter || /warp/i.test(name);
  // An adapter that does not name itself might be lavapipe.
  const mayCutLoops = !isSwiftShader(device) && (isSoftware || name.trim() === '');
  return {
    blockSize: isCpu ? 8 : 2,
    regionTiles: MAX_REGION_TILES,
    loopBudget: mayCutLoops ? LAVAPIPE_LOOP_BUDGET : 2 ** 30,
    fastPaths: true,
    waitsForFastPaths: true,
  };
}

export function chooseSettings(device: GPUDevice, tuning: unknown): Settings {
  const given = checkMembers('tuning', tuning, [
    'blockSize',
    'regionTiles',
    'loopBudget',
    'fastPaths',
    'waitsForFastPaths',
  ]);
  const defaults = defaultsFor(device);
  const regionSizes = range(Math.log2(MAX_REGION_TILES) + 1).map((power) => 2 ** power);
  const blockSize = checkOneOf(
    'tuning.blockSize',
    given.blockSize ?? defaults.blockSize,
    [1, 2, 4, 8],
  );
  const threads = blockSize < 4 ? MANY_THREADS : FEW_THREADS;
  return {
    blockSize,
    ...threads,
    indexSources: Math.min(threads.indexSources, device.limits.maxStorageBuffersPerShaderStage - 2),
    regionTiles: checkOneOf(
      'tuning.regionTiles',
      given.regionTiles ?? defaults.regionTiles,
      regionSizes,
    ),
    loopBudget: checkInteger('tuning.loopBudget', given.loopBudget ?? defaults.loopBudget, 1),
    fastPaths: checkBoolean('tuning.fastPaths', given.fastPaths ?? defaults.fastPaths),
    waitsForFastPaths: checkBoolean(
      'tuning.waitsForFastPaths',
      given.waitsForFastPaths ?? defaults.waitsForFastPaths,
    ),
  };
}
