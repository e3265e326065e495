// Random programs, valid and slightly spoilt, on a plain device and on wrapped ones.
import { assert } from 'chai';
import { wrapDevice, type WrapOptions } from 'fragops/webgpu';
import { Caller } from '../../fuzz/drop-in/caller.js';
import { runRandomProgram } from '../../fuzz/drop-in/random-program.js';
import { ON_KERNELS, type Resources } from '../../fuzz/drop-in/resources.js';
import { caseFailure, seedBatches } from '../../fuzz/random.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { read } from '../drop-in/program.js';

/** A default that changes no picture, so that passes of both kinds meet. */
const pipelineDefaults: WrapOptions['pipelineDefaults'] = ({ label }) =>
  label === ON_KERNELS ? { primitive: { lineWidth: 1 } } : undefined;

const OPTIONS: WrapOptions[] = [
  { strict: true },
  { strict: true, passes: 'extended', pipelineDefaults },
  {},
  { passes: 'extended', pipelineDefaults },
];
/** Drivers round the average of four samples either way, and a picture may hold a resolve of one. */
const ROUNDING = 2;

/** What a spoilt program has left unreadable gives zeros or nothing, on either device. */
async function contentsOf(device: GPUDevice, made: Resources) {
  const words = async (buffer: GPUBuffer) => [...new Uint32Array(await readBuffer(device, buffer))];
  const readings = {
    ...Object.fromEntries(
      made.colors.map((it, index) => [`colour ${index}`, () => read(device, it)]),
    ),
    stencil: async () =>
      (await read(device, made.depths[1], { aspect: 'stencil-only' })).map((it) => 9 * it),
    marks: () => words(made.marks),
    queries: async () => (await words(made.queryResults)).map((it) => (it > 0 ? 9 : 0)),
  };
  device.pushErrorScope('validation');
  const contents = await Promise.all(
    Object.entries(readings).map(async ([name, reading]) => ({
      name,
      values: await reading().catch(() => []),
    })),
  );
  await device.popErrorScope();
  return contents;
}

async function run(device: GPUDevice, seed: number) {
  const caller = new Caller(device, seed, seed % 4 === 0 ? 0 : 100);
  const made = await runRandomProgram(caller, seed);
  const kinds = await Promise.all(caller.outcomes.map(({ kind }) => kind));
  return { caller, kinds, contents: await contentsOf(device, made) };
}

type Run = Awaited<ReturnType<typeof run>>;

/** Without `strict`, nothing is promised from the first call that the plain device refuses. */
function compare(plain: Run, wrapped: Run, isStrict: boolean) {
  for (const [index, expected] of plain.kinds.entries()) {
    if (expected !== 'ok' && !isStrict) return;
    const messages = [plain, wrapped].map(({ caller }) => caller.outcomes[index]?.message);
    const call = `call ${index}, ${plain.caller.outcomes[index]!.call} (${messages.join(' | ')})`;
    assert.equal(wrapped.kinds[index], expected, call);
  }
  for (const [index, { name, values }] of plain.contents.entries()) {
    const actual = wrapped.contents[index]!.values;
    const at = values.findIndex((value, place) => !(Math.abs(value - actual[place]!) <= ROUNDING));
    assert.equal(at, -1, `${name} has ${actual[at]} for ${values[at]}`);
  }
}

for (const seeds of seedBatches(2, 12)) {
  gpuTest(`a wrapped device does as a plain one: from ${seeds[0]}`, async ({ device }) => {
    const wrappedDevices = OPTIONS.map((options) => wrapDevice(device, options));
    const failures: Error[] = [];
    for (const seed of seeds) {
      const plain = await run(device, seed);
      if (plain.caller.rarity === 0) {
        assert.deepEqual(
          plain.caller.outcomes.flatMap((it) => it.message ?? []),
          [],
          `case ${seed}`,
        );
      }
      for (const [index, options] of OPTIONS.entries()) {
        try {
          compare(plain, await run(wrappedDevices[index]!, seed), !!options.strict);
        } catch (error) {
          failures.push(
            caseFailure(
              seed,
              (error as Error).message,
              [
                JSON.stringify(options),
                ...plain.caller.spoilt,
                ...plain.caller.outcomes.map(
                  ({ call, message }, at) => `${at} ${call} ${message ?? ''}`,
                ),
              ].join('\n'),
            ),
          );
          break;
        }
      }
    }
    for (const { rasterizer } of wrappedDevices) rasterizer.destroy();
    if (failures.length > 0) assert.fail(failures.map(({ message }) => message).join('\n\n'));
  });
}

gpuTest('the random programs call every method of the render API', async ({ device }) => {
  const called = new Set<string>();
  const kinds = new Set<string>();
  for (let seed = 1; seed <= 30 || (seed <= 200 && !kinds.has('TypeError')); seed++) {
    const { caller, kinds: ofCase } = await run(device, seed);
    for (const method of caller.methods) called.add(method);
    for (const kind of ofCase) kinds.add(kind);
  }
  const experiments = /writeTimestamp|multiDraw|ResourceTable/;
  const methods = [GPURenderPassEncoder, GPURenderBundleEncoder, GPUCommandEncoder].flatMap(
    ({ name, prototype }) =>
      Object.entries(Object.getOwnPropertyDescriptors(prototype))
        .filter(
          ([method, { value }]) =>
            value instanceof Function && method !== 'constructor' && !experiments.test(method),
        )
        .map(([method]) => `${name}.${method}`),
  );
  assert.isAbove(methods.length, 40);
  assert.includeMembers([...called], methods);
  assert.includeMembers([...kinds], ['ok', 'validation', 'TypeError']);
});
