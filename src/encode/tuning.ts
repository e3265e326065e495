import type { Tuning } from '../api/rasterizer.js';
import { adapterName, isSwiftShader } from '../gpu/adapter.js';
import { MAX_REGION_TILES } from '../limits.js';
import { range } from '../math.js';
import { checkBoolean, checkInteger, checkMembers, checkOneOf } from '../validation/checks.js';

export interface Settings extends Required<Tuning> {
  /** In assembly and set-up. Starting a thread is costly on a CPU. */
  readonly primitivesPerThread: number;
  /** At most 32. */
  readonly meshTrianglesPerThread: number;
  readonly threadsPerLargePrimitive: number;
  /** See resolve-by-copy.ts, whose threads take half a tile each. */
  readonly resolvesByCopy: boolean;
}

/** Just under lavapipe's 65,535. An unknown adapter might be that one. */
const SAFE_LOOP_BUDGET = 60000;

const HARDWARE: Required<Tuning> = {
  blockSize: 2,
  regionTiles: MAX_REGION_TILES,
  loopBudget: SAFE_LOOP_BUDGET,
  fastPaths: true,
  waitsForFastPaths: true,
};
const CPU: Required<Tuning> = { ...HARDWARE, blockSize: 8 };
/** It has no loop limit, and a dispatch costs as much as hundreds of triangles. */
const SWIFTSHADER: Required<Tuning> = { ...CPU, loopBudget: 2 ** 22 };

/** Small blocks ask for many threads, and so the other stages get many too. */
const MANY_THREADS = {
  primitivesPerThread: 1,
  meshTrianglesPerThread: 1,
  threadsPerLargePrimitive: 64,
  resolvesByCopy: false,
};
const FEW_THREADS = {
  primitivesPerThread: 8,
  meshTrianglesPerThread: 32,
  threadsPerLargePrimitive: 4,
  resolvesByCopy: true,
};

function defaultsFor(device: GPUDevice): Required<Tuning> {
  if (isSwiftShader(device)) return SWIFTSHADER;
  const info = device.adapterInfo as GPUAdapterInfo | undefined;
  const isCpu = info?.isFallbackAdapter || /llvmpipe|software|warp/i.test(adapterName(device));
  return isCpu ? CPU : HARDWARE;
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
  return {
    blockSize,
    ...(blockSize < 4 ? MANY_THREADS : FEW_THREADS),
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
