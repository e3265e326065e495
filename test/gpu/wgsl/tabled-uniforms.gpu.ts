import { expect } from 'chai';
import { parseModule, translateStage } from '../../../src/wgsl/index.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { readStorage } from './scene.js';

const SHADER = `
  alias Tint = vec3f;
  struct Inner { tint: Tint, id: i32, @align(32) turn: mat2x2f, @size(24) pair: vec2u, last: f32 }
  struct Outer { first: u32, basis: mat3x3f, items: array<Inner, 2>, rows: array<Tint, 2>, wide: mat2x4f }
  @group(0) @binding(0) var<uniform> outer: Outer;
  @group(0) @binding(1) var<uniform> bare: i32;
  @group(0) @binding(2) var<uniform> bound: u32;
  @group(0) @binding(3) var<uniform> direction: Tint;
  struct Copies { outer: Outer, bare: i32, bound: u32, direction: Tint }
  @group(0) @binding(4) var<storage, read_write> copies: Copies;
  // Member by member: Naga 29 panics on the load of a whole uniform structure that holds a matCx2.
  fn item(at: u32) -> Inner {
    let it = &outer.items[at];
    return Inner((*it).tint, (*it).id, (*it).turn, (*it).pair, (*it).last);
  }
  @fragment fn main() {
    let whole = Outer(outer.first, outer.basis, array(item(0), item(1)), outer.rows, outer.wide);
    copies = Copies(whole, bare, bound, direction);
  }`;
const TABLED = [3, 0, 1];
const ADDRESS = 5;

const KERNEL = `
  struct ShaderInput { helper_invocation: bool }
  struct ShaderOutput { discarded: bool }
  @group(0) @binding(0) var<storage> table: array<u32>;
  fn load_words_1(at: u32) -> u32 { return table[at]; }
  fn load_words_2(at: u32) -> vec2u { return vec2(table[at], table[at + 1]); }
  fn load_words_3(at: u32) -> vec3u { return vec3(load_words_2(at), table[at + 2]); }
  fn load_words_4(at: u32) -> vec4u { return vec4(load_words_3(at), table[at + 3]); }`;

gpuTest('uniforms from a table hold what bound ones do', async ({ device }) => {
  const options = { stage: 'fragment', entryPoint: 'main', constants: {} } as const;
  const shader = translateStage(parseModule(SHADER), options);
  const contents = shader.resources.map(({ layout }, index) =>
    Array.from({ length: layout.buffer!.minBindingSize! / 4 }, (_, at) => 1 + index * 1000 + at),
  );
  const { UNIFORM, STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const bufferOf = (values: number[]) => {
    const usage = UNIFORM | STORAGE | COPY_SRC | COPY_DST;
    const buffer = device.createBuffer({ size: values.length * 4, usage });
    device.queue.writeBuffer(buffer, 0, Float32Array.from(values));
    return buffer;
  };

  const run = (code: string, load: string, tabled: number[]) => {
    const main = `@compute @workgroup_size(1) fn main() { ${load} _ = user_main(ShaderInput()); }`;
    const module = device.createShaderModule({ code: KERNEL + code + main });
    const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
    const table = bufferOf([...Array(ADDRESS).fill(0), ...tabled.flatMap((it) => contents[it]!)]);
    const buffers = contents.map(bufferOf);
    const groups = [
      [{ binding: 0, resource: { buffer: table } }],
      buffers
        .map((buffer, binding) => ({ binding, resource: { buffer } }))
        .filter(({ binding }) => !tabled.includes(binding)),
    ];
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    groups.forEach((entries, index) => {
      const layout = pipeline.getBindGroupLayout(index);
      pass.setBindGroup(index, device.createBindGroup({ layout, entries }));
    });
    pass.dispatchWorkgroups(1);
    pass.end();
    device.queue.submit([encoder.finish()]);
    return readStorage(device, buffers.at(-1)!);
  };
  const bound = await run(shader.code, '_ = &table;', []);
  expect(new Float32Array(bound.buffer)[0]).to.equal(1);
  const tabled = run(shader.withTabledUniforms(TABLED), `user_load_uniforms(${ADDRESS});`, TABLED);
  expect([...(await tabled)]).to.deep.equal([...bound]);
});
