import { antiAliasing } from './anti-aliasing.js';
import { benchmark } from './benchmark.js';
import type { Entry } from './entry.js';
import { findTheFault } from './find-the-fault.js';
import { linesAndPoints } from './lines-and-points.js';
import { occlusionCulling } from './occlusion-culling.js';
import { operations } from './operations.js';
import { shadingRates } from './shading-rates.js';
import { stencilThenCover } from './stencil-then-cover.js';
import { three } from './three.js';
import { transparency } from './transparency.js';

export const catalog: readonly [Entry, ...Entry[]] = [
  antiAliasing,
  operations,
  findTheFault,
  shadingRates,
  stencilThenCover,
  transparency,
  linesAndPoints,
  occlusionCulling,
  three,
  benchmark,
];
