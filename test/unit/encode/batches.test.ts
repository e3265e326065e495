import { describe, expect, test } from 'vitest';
import { BatchPlaces } from '../../../src/encode/batch-places.js';
import { planBatches, type Batch, type BatchCapacity } from '../../../src/encode/batches.js';
import type { PlannedCall } from '../../../src/encode/planned-call.js';
import { MAX_BATCH_PRIMITIVES, MAX_WORK_LISTS } from '../../../src/limits.js';
import { DEFAULT_STATE } from '../../../src/state/draw-state.js';

const ROOMY: BatchCapacity = {
  geometryWords: 2 ** 28,
  binWords: 2 ** 28,
  regionTiles: 64,
  bindingBytes: 2 ** 27,
};

/** Planning reads no more of a pipeline than this. */
const TRIANGLES = {
  primitive: { topology: { corners: 3, joins: 'list' }, slotsPerPrimitive: 1 },
  samples: 1,
};
const pipelineOf = (primitivesPerPart: number) =>
  ({
    pipeline: { state: TRIANGLES, vertexWords: () => 8 },
    vertexKernel: {},
    fine: { primitivesPerPart, primitivesPerTile: primitivesPerPart, features: {} },
  }) as unknown as Pick<PlannedCall, 'pipeline' | 'vertexKernel' | 'fine'>;
const PIPELINE = pipelineOf(100);

const drawOf = (triangles: number, members: Partial<PlannedCall> = {}): PlannedCall => ({
  ...PIPELINE,
  index: 0,
  view: 0,
  state: DEFAULT_STATE,
  bindings: { vertex: undefined, fragment: undefined },
  mesh: null,
  tables: { vertex: undefined, fragment: undefined },
  vertexSources: [],
  indices: null,
  indirect: null,
  rateSource: null,
  query: null,
  elementCount: 3 * triangles,
  firstElement: 0,
  baseVertex: 0,
  firstInstance: 0,
  instanceCount: 1,
  slotsPerInstance: triangles,
  ...members,
});

const sizesOf = (runs: readonly { slotCount: number }[]) => runs.map(({ slotCount }) => slotCount);
const shapeOf = ({ vertexRuns, parts }: Batch) => ({
  runs: sizesOf(vertexRuns),
  parts: sizesOf(parts),
});

test('no draws make no batch', () => {
  expect(planBatches([], ROOMY)).toEqual([]);
});

test('parts fill up to their limit, across draws and instances', () => {
  const batches = planBatches([drawOf(30), drawOf(50, { instanceCount: 4 }), drawOf(5)], ROOMY);
  expect(batches.map(shapeOf)).toEqual([{ runs: [235], parts: [100, 100, 35] }]);
  expect(batches[0]!.pieces.map((it) => [it.first, it.slotCount, it.firstSlot, it.part])).toEqual([
    [0, 30, 0, 0],
    [0, 70, 30, 0],
    [70, 100, 100, 1],
    [170, 30, 200, 2],
    [0, 5, 230, 2],
  ]);
});

describe('a second draw shares the dispatches that it can', () => {
  const group = { group: {} as GPUBindGroup, dynamicOffsets: [], resources: [] };
  const withState = (members: object) => ({ state: { ...DEFAULT_STATE, ...members } });
  const [shared, split] = [[3], [1, 2]];

  test.each<[string, Partial<PlannedCall>, runs: number[], parts: number[]]>([
    ['an equal state', withState({ depthBounds: [0, 1] }), shared, shared],
    [
      'another scissor',
      withState({ scissor: [{ x: 1, y: 1, width: 1, height: 1 }] }),
      shared,
      shared,
    ],
    ['other depth bounds', withState({ depthBounds: [0, 0.5] }), shared, split],
    ['a query', { query: 0 }, shared, split],
    [
      'other fragment bindings',
      { bindings: { vertex: undefined, fragment: group } },
      shared,
      split,
    ],
    ['other vertex bindings', { bindings: { vertex: group, fragment: undefined } }, split, shared],
    ['another pipeline', pipelineOf(100), split, split],
  ])('with %s', (_, members, runs, parts) => {
    expect(planBatches([drawOf(1), drawOf(2, members)], ROOMY).map(shapeOf)).toEqual([
      { runs, parts },
    ]);
  });
});

test('a batch ends at the most primitives that a dispatch can take', () => {
  const draw = drawOf(MAX_BATCH_PRIMITIVES + 7, pipelineOf(4096));
  expect(sizesOf(planBatches([draw], ROOMY))).toEqual([MAX_BATCH_PRIMITIVES, 7]);
});

test('a batch has no more runs and parts than there are work lists', () => {
  const draws = Array.from({ length: 1000 }, () => drawOf(1, pipelineOf(100)));
  const lists = planBatches(draws, ROOMY).map((it) => it.vertexRuns.length + it.parts.length);
  // Two more lists are for the primitives to clip, and the large ones.
  expect(Math.max(...lists) + 2).toBe(MAX_WORK_LISTS);
});

test('a batch has no more parts than one sweep can clear', () => {
  const draws = Array.from({ length: 200 }, (_, query) => drawOf(1, { query }));
  const batches = planBatches(draws, { ...ROOMY, regionTiles: 2 ** 15 });
  // 65,535 workgroups of 64 threads are just short of 128 parts.
  expect(batches.map(({ parts }) => parts.length)).toEqual([127, 73]);
});

test.each(['geometryWords', 'binWords'] as const)(
  'with few %s, batches fit and hold every primitive once, in order',
  (words) => {
    const draws = [drawOf(700), drawOf(1, { query: 0 }), drawOf(33, { instanceCount: 31 })];
    const batches = planBatches(draws, { ...ROOMY, [words]: 5000 });
    expect(batches.length).toBeGreaterThan(1);
    expect(Math.max(...batches.map((batch) => batch[words]))).toBeLessThanOrEqual(5000);

    const namesOf = (draw: number, first: number, length: number) =>
      Array.from({ length }, (_, index) => `${draw}:${first + index}`);
    const planned = batches
      .flatMap(({ pieces }) => pieces)
      .flatMap(({ call, first, slotCount }) => namesOf(draws.indexOf(call), first, slotCount));
    expect(planned).toEqual([700, 1, 1023].flatMap((count, draw) => namesOf(draw, 0, count)));
  },
);

test('a mesh among small draws that bind the same stays within its estimate', () => {
  const mesh = { instanceVertices: 100, vertexCount: 100, vertexWords: 11, words: 1100 };
  const whole = pipelineOf(4096);
  const draws = [drawOf(1, whole), drawOf(2000, { ...whole, mesh }), drawOf(2, whole)];
  const [batch] = planBatches(draws, ROOMY);
  expect(new BatchPlaces(batch!, 0).end).toBeLessThanOrEqual(batch!.geometryWords);
  expect(shapeOf(batch!)).toEqual({ runs: [3], parts: [2003] });
});

test('where indices exceed a binding, a piece ends with its instance', () => {
  const indices = { buffer: {} as GPUBuffer, offset: 0, size: 840, indexBytes: 4 } as const;
  const pieceSizes = (bindingBytes: number) =>
    sizesOf(
      planBatches([drawOf(70, { indices, instanceCount: 2 })], { ...ROOMY, bindingBytes })[0]!
        .pieces,
    );
  expect(pieceSizes(2048)).toEqual([100, 40]);
  expect(pieceSizes(768)).toEqual([70, 30, 40]);
});

test('scratch that holds no primitive is an error, and no endless loop', () => {
  expect(() => planBatches([drawOf(1)], { ...ROOMY, geometryWords: 10 })).toThrow('one primitive');
});
