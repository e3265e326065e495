import { gpuTest } from '../../harness/gpu-test.js';
import { expectNativePicture, matchesNative } from './expectations.js';
import { fragment } from './target.js';

matchesNative(
  "names may be the kernel's own, a built-in's, or any Unicode",
  `
  struct ShaderInput { user_main: f32 }
  alias ShaderOutput = vec2f;
  const user_discarded = 3;
  fn user_main(x_0: f32) -> f32 { let x = x_0 + 1; { let x = x * 2; return x; } }
  fn select(a: f32) -> f32 { return a + 0.5; }
  fn dpdx(a: f32) -> f32 { return a * a; }
  fn terminateInvocation() -> f32 { return 7; }
  var<private> 面積 = 2.0;
  ${fragment(`
    let i32 = ShaderInput(user_main(position.x));
    let min = min(position.x, position.y);
    let Δé = ShaderOutput(select(min), dpdx(position.y)) * 面積;
    return vec4f(Δé, i32.user_main, terminateInvocation() + user_discarded);`)}`,
);

matchesNative(
  'comments nest, and templates are told from comparisons',
  fragment(`
    /* discard; /* dpdx(position.x) */ // */
    const n = 4u; // discard; /*
    var table: array<vec2<u32>, (n >> 1u)>= array<vec2<u32>, 2>(vec2(x, y), vec2(cell >> 1u));
    let between = x < y || y > n;
    let pair = array(x < n, (y > n));
    return vec4f(vec2f(table[x & 1]), f32(between), f32(pair[y & 1]) + 0x1.8p1f);`),
);

matchesNative(
  'private variables start afresh in every invocation',
  `
  struct Tally { count: u32, marks: array<u32, 3> }
  override first = 5u;
  var<private> tally: Tally;
  var<private> next = first + 1;
  fn bump(counter: ptr<private, u32>) -> u32 { *counter += 2; return *counter; }
  ${fragment(`
    tally.count++;
    tally.marks[x % 3] += bump(&next);
    return vec4f(vec4u(tally.count, tally.marks[0], tally.marks[1], bump(&next)));`)}`,
);

matchesNative('overrides take their values by name and by @id, in their own types', {
  code: `
    const base = 40;
    @id(base + 2) override gain: f32;
    override count = 3u;
    override offset = -1;
    override flip = false;
    override derived = gain * f32(count);
    override unused: u32;
    ${fragment(`
      var sum = 0u;
      for (var i = 0u; i < count; i++) { sum += x; }
      return vec4f(derived, f32(sum), f32(offset / 2), select(1.0, position.y, flip));`)}`,
  constants: { 42: 0.25, count: 5, offset: -7, flip: 1 },
});

matchesNative(
  'structures carry varyings between stages, and one is a buffer as well',
  `
  const FIRST = 1;
  alias Tint = vec3f;
  struct Varyings {
    @location(FIRST + 2) @size(32) tint: Tint,
    @builtin(position) @invariant position: vec4f,
    @location(array(5, 0)[FIRST]) @interpolate(flat) @align(32) id: vec2i,
  }
  struct Output { @location(0) color: vec4f }
  @group(0) @binding(0) var<storage, read_write> saved: Varyings;
  @vertex fn corners(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32) -> Varyings {
    let corner = vec2f(f32(i & 1), f32(i >> 1));
    return Varyings(Tint(corner * 16, 1), vec4f(corner * 4 - 1, 0, 1), vec2i(-9, i32(n + i) + 4));
  }
  fn save(id: vec2i) { saved.id = id; }
  @fragment fn main(in: Varyings) -> Output {
    if all(in.position.xy < vec2(1)) { save(in.id); }
    return Output(vec4f(in.tint.xy, vec2f(in.id)));
  }`,
  1e-5,
);

matchesNative('stages from two modules may use the same names', {
  vertexCode: `
    struct Shared { @builtin(position) position: vec4f, @location(0) @interpolate(flat) n: u32 }
    var<private> value = 3u;
    fn pick(i: u32) -> vec2f { value += 1; return vec2f(vec2(i & 1, i >> 1)) * 4 - 1; }
    @vertex fn main(@builtin(vertex_index) i: u32) -> Shared {
      return Shared(vec4f(pick(i), 0, 1), value);
    }`,
  code: `
    struct Shared { @location(0) @interpolate(flat) n: u32 }
    var<private> value = 0.5;
    fn pick() -> f32 { return value; }
    @fragment fn main(in: Shared, @builtin(front_facing) front: bool) -> @location(0) vec4f {
      return vec4f(f32(in.n), pick(), f32(front), 1);
    }`,
});

gpuTest('f16 crosses the interface where the device has it', async ({ adapter, requestDevice }) => {
  if (!adapter.features.has('shader-f16')) return;
  const shader = (output: string) => `
    enable f16;
    override scale = 1h;
    struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) h: vec2h }
    @vertex fn corners(@builtin(vertex_index) i: u32) -> Varyings {
      return Varyings(vec4f(vec2f(vec2(i & 1, i >> 1)) * 4 - 1, 0, 1), vec2(0.5h, 3));
    }
    @fragment fn main(in: Varyings) -> @location(0) ${output} {
      return ${output}(vec4h(vec2h(in.position.xy) * scale, in.h));
    }`;
  const device = await requestDevice({ requiredFeatures: ['shader-f16'] });
  // Naga does not let an f16 output fill a 32-bit target.
  const scene = { code: shader('vec4h'), nativeCode: shader('vec4f'), constants: { scale: 1.5 } };
  await expectNativePicture(device, scene);
});
