import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planner } from './planner.js';

const ADDS = { blend: { color: { dstFactor: 'one' }, alpha: {} } };

test('geometry is done once for all draws, and opaque ones are shaded after their visibility', () => {
  const { pipeline, buffer, plan } = planner();
  const pipelines = [pipeline('red'), pipeline('green'), pipeline('red', ADDS), pipeline('green')];
  const { names, deviceCalls } = plan((pass) => {
    for (const it of pipelines) {
      pass.setPipeline(it);
      pass.setVertexBuffer(0, buffer());
      pass.draw(3);
    }
  });
  expect(names).toEqual([
    ...['clear', 'upload', 'clear', 'assemble', ...new Array(4).fill('vertex stage'), 'setup'],
    ...['size dispatches', 'clip', 'bin large', 'size dispatches'],
    ...['visibility', 'size dispatches', 'fragment stage, deferred', 'fragment stage, deferred'],
    'fragment stage',
    ...['visibility', 'size dispatches', 'fragment stage, deferred'],
  ]);
  expect(deviceCalls).toEqual([]);
});

test.each([
  ['without fast paths', { fastPaths: false }, {}],
  ['with a cheap shader on a CPU', { blockSize: 8 }, {}],
  ['if a channel is kept', {}, { writeMask: 7 }],
])('a draw takes the ordered path %s', (_, tuning, target) => {
  const { pipeline, buffer, plan } = planner({ tuning });
  const { names } = plan((pass) => {
    pass.setPipeline(pipeline('red', target));
    pass.setVertexBuffer(0, buffer());
    pass.draw(3);
  });
  expect(names.filter((it) => /visibility|fragment/.test(it))).toEqual(['fragment stage']);
});

test('a pipeline that writes no colour runs no shader', () => {
  const { pipeline, buffer, plan } = planner();
  const { count } = plan((pass) => {
    pass.setVertexBuffer(0, buffer());
    for (const name of ['red', 'green']) {
      pass.setPipeline(pipeline(name, { writeMask: 0 }));
      pass.draw(3);
    }
  });
  expect([count('fragment stage'), count('fragment stage, deferred')]).toEqual([1, 0]);
});

test('a multi-draw has the commands of one indirect draw', () => {
  const { pipeline, buffer, plan } = planner();
  const [drawn, records] = [pipeline('red'), buffer(16_000)];
  const namesOf = (draw) =>
    plan((pass) => {
      pass.setPipeline(drawn);
      pass.setVertexBuffer(0, buffer());
      draw(pass);
    }).names;
  expect(namesOf((pass) => pass.multiDrawIndirect(records, 0, 1000, records, 0))).toEqual(
    namesOf((pass) => pass.drawIndirect(records, 0)),
  );
});

test('any pass stays within any scratch, and binds no words twice for writing', () => {
  const draws = fc.array(
    fc.record({
      instances: fc.integer({ min: 1, max: 300_000 }),
      kind: fc.nat(2),
      isIndirect: fc.nat(4),
    }),
    { minLength: 1, maxLength: 6 },
  );
  const sizes = fc.constantFrom([1, 1], [640, 480], [4096, 4096]);
  const options = fc.record({
    scratchBytes: fc.integer({ min: 2 ** 22, max: 2 ** 28 }),
    tuning: fc.record({
      blockSize: fc.constantFrom(1, 2, 8),
      loopBudget: fc.constantFrom(2 ** 20, 2 ** 30),
    }),
  });
  const property = fc.property(options, sizes, draws, (options, size, list) => {
    const { pipeline, buffer, plan, scratch } = planner(options, size);
    const pipelines = [pipeline('red'), pipeline('green'), pipeline('red', ADDS)];
    const { commands } = plan((pass) => {
      for (const { instances, kind, isIndirect } of list) {
        pass.setPipeline(pipelines[kind]);
        pass.setVertexBuffer(0, buffer());
        if (isIndirect === 0) pass.drawIndirect(buffer(), 0);
        else pass.draw(3, instances);
      }
    });
    let [end, overlaps] = [0, false];
    for (const command of commands) {
      const ranges = ('storage' in command ? command.storage : [command['to']]).filter(
        ({ buffer }) => buffer === scratch.main,
      );
      for (const { offset, size } of ranges)
        if (size !== Infinity) end = Math.max(end, offset + size);
      overlaps ||= ranges.length > 1 && ranges[0].size > ranges[1].offset;
    }
    expect(end).toBeLessThanOrEqual(scratch.main.maxBytes);
    expect(overlaps).toBe(false);
  });
  fc.assert(property, { numRuns: 20, seed: 1 });
});

test('the draws outside a statistics query have the kernels of a pass with none', () => {
  const { pipeline, buffer, plan, statistics } = planner();
  const [red, querySet] = [pipeline('red'), statistics()];
  const kernelsOf = (...queried: boolean[]) =>
    plan((pass) => {
      pass.setPipeline(red);
      pass.setVertexBuffer(0, buffer());
      for (const isQueried of queried) {
        if (isQueried) pass.beginPipelineStatisticsQuery(querySet, 0);
        pass.draw(3);
        if (isQueried) pass.endPipelineStatisticsQuery();
      }
    }).commands.flatMap((it) => (it.kind === 'dispatch' ? it.kernel : []));
  const [plain, mixed] = [kernelsOf(false), kernelsOf(true, false)];
  expect(plain.filter((it) => !mixed.includes(it))).toEqual([]);
  const added = mixed.filter((it) => !plain.includes(it));
  expect(added.map(({ label }) => label)).toEqual(['setup', 'fragment stage', 'add counts']);
});
