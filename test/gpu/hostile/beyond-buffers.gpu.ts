// Each primitive logs what its first vertex read. Around every bound range lie foreign words, which
// must never show.
import { expect } from 'chai';
import type { RenderPass } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { bufferOf, onto, submitPass } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readBuffer } from '../../support/run/read-buffer.js';

const FOREIGN = listOf(5, () => 0xbad);
/** Three whole elements, and the first half of a fourth. */
const RANGE = [10, 11, 20, 21, 30, 31, 40];

const element = (index: number) =>
  index >>> 0 < 3 ? RANGE.slice(2 * (index >>> 0)).slice(0, 2) : [0, 0];

// 2^29 and its multiples wrap to the range's start when multiplied by the stride.
const INDICES = [0, 2, 3, 4, 2 ** 16, 2 ** 29, 2 ** 29 + 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1, 1];
const BASES = [0, 1, -1, -3, 2 ** 29, 2 ** 31 - 1, -(2 ** 31)];

const codeFor = (buffers: number) => /* wgsl */ `
  struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) seen: vec4u }
  @vertex fn place(${listOf(buffers, (slot) => `@location(${slot}) a${slot}: vec2u`)}) -> Point {
    let per_vertex = ${listOf(buffers - 1, (slot) => `a${slot + 1}`).join('|')};
    return Point(vec4f(0, 0, 0, 1), vec4(per_vertex, a0));
  }
  struct Log { length: u32, entries: array<vec4u> }
  @group(0) @binding(0) var<storage, read_write> history: Log;
  @fragment fn append(point: Point) -> @location(0) u32 {
    beginInvocationInterlock();
    history.entries[history.length] = point.seen;
    history.length++;
    endInvocationInterlock();
    return 1;
  }`;

/** Slot 0 steps by instance. Returns the log of the points, which all fall on one pixel. */
async function logOf(device: GPUDevice, buffers: number, draw: (pass: RenderPass) => void) {
  const raster = sharedRasterizer(device);
  const module = raster.createShaderModule({ code: codeFor(buffers) });
  const layouts = listOf(buffers, (slot): GPUVertexBufferLayout => ({
    arrayStride: 8,
    stepMode: slot === 0 ? 'instance' : 'vertex',
    attributes: [{ shaderLocation: slot, offset: 0, format: 'uint32x2' }],
  }));
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    primitive: { topology: 'point-list' },
    vertex: { module, buffers: layouts },
    fragment: { module, targets: [{ format: 'r32uint' }], interlock: 'pixel-ordered' },
  });
  const buffer = bufferOf(device, 1 << 14);
  const entries = [{ binding: 0, resource: { buffer } }];
  const surrounded = (words: number[]) =>
    bufferOf(device, Uint32Array.from([...FOREIGN, ...words, ...FOREIGN]));
  const view = raster.createAttachment({ size: [1, 1], format: 'r32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      raster.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    for (let slot = 0; slot < buffers; slot++) {
      pass.setVertexBuffer(slot, surrounded(RANGE), 4 * FOREIGN.length, 4 * RANGE.length);
    }
    pass.setIndexBuffer(surrounded(INDICES), 'uint32', 4 * FOREIGN.length, 4 * INDICES.length);
    draw(pass);
  });
  const words = [...new Uint32Array(await readBuffer(device, buffer))];
  const errors = (await raster.readErrors()).map(({ code }) => code);
  return { log: listOf(words[0]!, (at) => words.slice(4 + 4 * at, 8 + 4 * at)), errors };
}

// The vertex kernel cannot bind twelve, so dispatches of their own fetch them.
for (const buffers of [2, 12]) {
  gpuTest(
    `an element beyond its bound range reads as zeros, from ${buffers} buffers`,
    async ({ device }) => {
      const expected: number[][] = [];
      const expectPoints = (vertices: number[], instances: number[]) =>
        expected.push(
          ...instances.flatMap((instance) =>
            vertices.map((vertex) => [...element(vertex), ...element(instance)]),
          ),
        );
      const indirect = (...words: number[]) => bufferOf(device, Uint32Array.from(words));

      const drawn = await logOf(device, buffers, (pass) => {
        for (const base of BASES) {
          const vertices = INDICES.map((index) => index + base);
          pass.drawIndexed(INDICES.length, 1, 0, base, 2);
          expectPoints(vertices, [2]);
          pass.drawIndexedIndirect(indirect(INDICES.length, 2, 0, base, base), 0);
          expectPoints(vertices, [base, base + 1]);
          pass.drawIndirect(indirect(4, 2, base, 2), 0);
          expectPoints(
            listOf(4, (vertex) => base + vertex),
            [2, 3],
          );
        }
        pass.setVertexBuffer(0, indirect(...FOREIGN), 4 * FOREIGN.length);
        pass.drawIndirect(indirect(1, 1, 0, 0), 0);
        expectPoints([0], [3]);
      });
      expect(drawn).to.eql({ log: expected, errors: [] });
    },
  );
}

gpuTest(
  'a draw beyond its indices or instances leaves its neighbours alone',
  async ({ device }) => {
    const { length } = INDICES;
    const overruns = [
      [length + 1, 0],
      [1, length],
      [2, 2 ** 32 - 1],
      [1, 2 ** 32 - 1],
      [1, 2 ** 30],
    ];
    const drawn = await logOf(device, 2, (pass) => {
      for (const [count, first] of overruns) {
        expect(() => pass.drawIndexed(count!, 1, first)).to.throw(/index/i);
        pass.drawIndexedIndirect(bufferOf(device, Uint32Array.of(count!, 1, first!, 0, 0)), 0);
        pass.drawIndexed(1, 1, 1);
      }
      expect(() => pass.draw(1, 2, 0, 2 ** 32 - 1)).to.throw(/instance/i);
      expect(() => pass.draw(1, 1, 3)).to.throw('vertex buffer 1 holds 3');
      // The product of these counts wraps to 0.
      pass.drawIndirect(bufferOf(device, Uint32Array.of(2 ** 16, 2 ** 16, 0, 0)), 0);
    });
    expect(drawn.log).to.eql(overruns.map(() => [...element(2), ...element(0)]));
    expect(drawn.errors).to.have.members(['indirect-draw-out-of-range', 'indirect-draw-too-large']);
  },
);
