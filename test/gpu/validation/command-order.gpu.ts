import type { QueryType, Rasterizer, RenderPass } from 'fragops';
import { onto } from '../../support/recording.js';
import { beginPass, createImage, inPass } from './fixtures.js';
import { testRules, type Call } from './rules.js';

const STEPS = {
  begin0: (pass) => pass.beginOcclusionQuery(0),
  begin1: (pass) => pass.beginOcclusionQuery(1),
  begin2: (pass) => pass.beginOcclusionQuery(2),
  endQuery: (pass) => pass.endOcclusionQuery(),
  push: (pass) => pass.pushDebugGroup('group'),
  pop: (pass) => pass.popDebugGroup(),
  setState: (pass) => pass.setDepthTestEnable(true),
  end: (pass) => pass.end(),
  readTrace: (pass) => pass.readTrace(),
} satisfies Record<string, (pass: RenderPass) => unknown>;

const createQueries = (raster: Rasterizer) =>
  raster.createQuerySet({ type: 'occlusion', count: 2 });

/** Runs the named steps in a pass that has two queries and a trace, less what `changes` remove. */
async function runSteps(raster: Rasterizer, steps: string, changes = {}) {
  const pass = beginPass(raster, {
    occlusionQuerySet: createQueries(raster),
    trace: { x: 0, y: 0 },
    ...changes,
  });
  for (const step of steps.split(' ')) await STEPS[step as keyof typeof STEPS](pass);
}
const steps: Call = (names, raster) => runSteps(raster, names);

const endAfterDestroying: Call = (name: 'view' | null, raster) => {
  const parts = {
    view: createImage(raster),
    resolveTarget: createImage(raster),
    queries: createQueries(raster),
  };
  // The control has no resolve, as that would need a kernel.
  const colorAttachments = [onto(parts.view, name ? { resolveTarget: parts.resolveTarget } : {})];
  const pass = beginPass(raster, { colorAttachments, occlusionQuerySet: parts.queries });
  if (name) parts[name].destroy();
  pass.end();
};

testRules('order of commands', [
  [
    'needs an occlusionQuerySet',
    {},
    { occlusionQuerySet: undefined },
    (changes, raster) => runSteps(raster, 'begin0', changes),
  ],
  ['queryIndex is 2', 'begin1', 'begin2', steps, 'vkCmdBeginQuery-query-00802'],
  [
    'query 0 is still active',
    'begin0 endQuery begin1',
    'begin0 begin1',
    steps,
    'vkCmdBeginQuery-queryPool-01922',
  ],
  [
    'query 0 has been used',
    'begin0 endQuery begin1',
    'begin0 endQuery begin0',
    steps,
    'vkCmdBeginQuery-None-00807',
  ],
  [
    'endOcclusionQuery has no active query',
    'begin0 endQuery',
    'endQuery',
    steps,
    'vkCmdEndQuery-None-01923',
  ],
  [
    'query 0 must end before the pass',
    'begin0 endQuery end',
    'begin0 end',
    steps,
    'vkCmdEndRenderPass-None-07004',
  ],
  ['popDebugGroup', 'push pop', 'push pop pop', steps],
  ['debug group must end', 'push pop end', 'push end', steps],
  ['label', 'marker', 7, inPass((pass, label) => pass.insertDebugMarker(label))],
  ['The pass has ended', 'end', 'end end', steps],
  ['takes no more commands', 'setState end', 'end setState', steps],
  ['readTrace must follow the end', 'end readTrace', 'readTrace', steps],
  [
    'readTrace needs a trace member',
    {},
    { trace: undefined },
    (changes, raster) => runSteps(raster, 'end readTrace', changes),
  ],
  ['colorAttachments[0].view', null, 'view', endAfterDestroying],
  ['colorAttachments[0].resolveTarget', null, 'resolveTarget', endAfterDestroying],
  ['occlusionQuerySet', null, 'queries', endAfterDestroying],
]);

/** A digit begins that query, 'e' ends it, and 'd' destroys the set. The pass ends after them. */
const counts =
  (type: QueryType = 'pipeline-statistics'): Call =>
  (letters: string, raster) => {
    const querySet = raster.createQuerySet({ type, count: 2 });
    const pass = beginPass(raster, {});
    for (const letter of letters) {
      if (letter === 'e') pass.endPipelineStatisticsQuery();
      else if (letter === 'd') querySet.destroy();
      else pass.beginPipelineStatisticsQuery(querySet, Number(letter));
    }
    pass.end();
  };

testRules('pipeline statistics queries', [
  ["querySet.type is 'occlusion'", '', '0e', counts('occlusion')],
  ['queryIndex is 2', '1e', '2e', counts(), 'vkCmdBeginQuery-query-00802'],
  ['query 0 is still active', '0e1e', '01e', counts(), 'vkCmdBeginQuery-queryPool-01922'],
  ['query 0 has been used', '0e1e', '0e0e', counts(), 'vkCmdBeginQuery-None-00807'],
  ['no active query to end', '0e', '0ee', counts(), 'vkCmdEndQuery-None-01923'],
  ['must end before the pass does', '0e', '0', counts(), 'vkCmdEndRenderPass-None-07004'],
  ['destroyed', 'd', '0ed', counts()],
  [
    "occlusionQuerySet.type is 'pipeline-statistics'",
    'occlusion',
    'pipeline-statistics',
    (type, raster) =>
      beginPass(raster, { occlusionQuerySet: raster.createQuerySet({ type, count: 1 }) }),
  ],
]);
