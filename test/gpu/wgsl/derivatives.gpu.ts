import { gpuTest } from '../../harness/gpu-test.js';
import { expectNativePicture, gives, matchesNative } from './expectations.js';
import { fragment } from './target.js';

// Its derivatives differ between the rows of a quad and between its columns.
const FIELD = 'fn field(x: u32, y: u32) -> f32 { return f32(x * x * (y + 1)) - f32(y * y * y); }';
const field = (x: number, y: number) => x * x * (y + 1) - y ** 3;

matchesNative(
  'fine derivatives, of vectors and of each other',
  `${FIELD}
  ${fragment(`
    let value = field(x, y);
    let both = dpdyFine(vec2f(value, dpdxFine(value)));
    return vec4f(dpdxFine(value) + dpdxFine(3.0), both, fwidthFine(value));`)}`,
);

// Drivers differ here: WGSL lets a coarse derivative be fine, and a plain one be either.
gives(
  "coarse and plain derivatives are those of a quad's first lane",
  `${FIELD}
  ${fragment(`
    let value = field(x, y);
    let coarse = vec3f(dpdxCoarse(value), dpdyCoarse(value), fwidthCoarse(value));
    return vec4f(coarse, f32(all(coarse == vec3f(dpdx(value), dpdy(value), fwidth(value)))));`)}`,
  (x, y) => {
    const [left, top] = [x & ~1, y & ~1];
    const dx = field(left + 1, top) - field(left, top);
    const dy = field(left, top + 1) - field(left, top);
    return { color: [dx, dy, Math.abs(dx) + Math.abs(dy), 1] };
  },
);

matchesNative(
  'derivatives in called functions, loop headers, continuing blocks and switches',
  `diagnostic(off, derivative_uniformity);
  ${FIELD}
  fn slope(value: f32, axis: i32) -> f32 {
    switch axis {
      case 0, 2: { return dpdxFine(value); }
      case 1: { if axis > 0 { break; } return 0; }
      default: { return -1; }
    }
    return dpdyFine(value);
  }
  ${fragment(`
    var sum = vec4f();
    for (var axis = 0; axis < 4; axis++) {
      if axis == 2 { continue; }
      sum.x += slope(field(x, y) + sum.x, axis);
    }
    for (var i = dpdxFine(position.x); i < 4 * dpdyFine(position.y); i += slope(position.y, 1)) {
      sum.y += i;
    }
    loop {
      let value = field(y, x) * sum.w;
      continuing { sum.z += dpdyFine(value); sum.w += 1; break if sum.w * dpdxFine(position.x) > 2; }
    }
    return sum;`)}`,
);

matchesNative(
  'each lane has its own private variables and pointers, and operands keep their order',
  `${FIELD}
  var<private> state = 1.0;
  fn advance(by: f32) -> f32 { state = state * 2 + by; return state; }
  fn absorb(into: ptr<function, f32>) -> f32 { *into += dpdxFine(advance(*into)); return 1; }
  ${fragment(`
    var value = field(x, y);
    let first = value + state * absorb(&value) + value * 2 + dpdyFine(advance(f32(y))) * state;
    var table = array(1.0, 2.0, 3.0);
    table[u32(advance(0)) % 3] = absorb(&value);
    return vec4f(first, value, table[0] + table[1] * 3 + table[2] * 5, state);`)}`,
);

matchesNative(
  'quads that part ways as wholes keep exact derivatives',
  `diagnostic(off, derivative_uniformity);
  ${FIELD}
  fn walk(value: f32, steps: u32) -> f32 {
    var sum = 0.0;
    for (var i = 0u; i < 9; i++) {
      if i == steps { return sum; }
      if i == 1 { continue; }
      sum += dpdxFine(value * f32(i + 1));
    }
    return 0;
  }
  ${fragment(`
    let value = field(x, y);
    var color = vec4f(walk(value, x / 2), 0, 0, 0);
    if y < 2 { return color; } else if y < 4 { color.y = dpdyFine(value); }
    switch x / 2 {
      case 0: { color.z = fwidthFine(value); }
      default: { if y > 5 { break; } color.z = walk(value, 3); }
      case 2, 5: {}
    }
    color.w = f32(x < 4 && dpdxFine(value) > 10);
    return color;`)}`,
);

matchesNative(
  'lanes that part ways meet again before the next derivative',
  `${FIELD}
  fn pick(x: u32, y: u32) -> f32 {
    for (var i = 0u; i < 8; i++) { if i == x { return field(i, y); } }
    return 0;
  }
  ${fragment(`
    var value = pick(x, y);
    for (var i = 0u; i < y; i++) { if i == x { break; } value += 3; }
    if (x + y) % 3 == 0 { value *= 2; }
    let slopes = vec2f(dpdxFine(value), dpdyFine(value));
    if x == y { return vec4f(slopes, 1, 1); }
    return vec4f(slopes, value, 0);`)}`,
);

matchesNative(
  'lanes leave a counted loop one by one',
  `diagnostic(off, derivative_uniformity);
  ${fragment(`
    var turns = 0u;
    var sum = 0u;
    for (var i = 0u; i < 6; i++) {
      turns++;
      sum += u32(dpdx(position.x)) & 0;
      if i == x { break; }
      switch i { case 1, 3: { if i == y { continue; } sum += 10; } default: {} }
      sum += 1;
    }
    return vec4f(f32(turns), f32(sum), dpdxFine(f32(turns)), 0);`)}`,
);

matchesNative(
  'each store and atomic happens once per real lane, and never in a helper',
  `diagnostic(off, derivative_uniformity);
  struct Record { total: atomic<u32>, cells: array<u32, 64> }
  @group(0) @binding(0) var<storage, read_write> record: Record;
  fn note(cell: u32, value: f32) -> bool {
    record.cells[cell] += 1 + (u32(dpdx(value)) & 0);
    return atomicAdd(&record.total, 1) < 1000;
  }
  ${fragment(`
    record.cells[cell] = u32(dpdxFine(position.x * position.x)) * 100;
    let noted = x > y && note(cell, position.x);
    for (var i = 0u; i < x && note(cell, position.y); i++) { atomicAdd(&record.total, 0); }
    return vec4f(f32(noted));`)}`,
);

gpuTest('a function that takes derivatives can store through a pointer', async ({ device }) => {
  if (!navigator.gpu.wgslLanguageFeatures.has('unrestricted_pointer_parameters')) return;
  const code = `diagnostic(off, derivative_uniformity);
    @group(0) @binding(0) var<storage, read_write> words: array<u32, 64>;
    fn add(word: ptr<storage, u32, read_write>, value: f32) -> u32 {
      *word += u32(dpdxFine(value));
      if value > 30 { return 1; }
      *word += 100;
      return 2;
    }
    fn twice(word: ptr<storage, u32, read_write>, value: f32) -> u32 {
      return add(word, value) + add(word, value * 2) * 10;
    }
    ${fragment('return vec4f(f32(twice(&words[cell], f32(x * x))));')}`;
  await expectNativePicture(device, { code });
});

matchesNative(
  'a function with derivatives returns an alias, or a type that is long to write',
  `alias Slopes = vec2f;
  const NUMBER_OF_SLOPES_THAT_A_FUNCTION_GIVES = 2;
  fn aliased(value: f32) -> Slopes { return vec2f(dpdxFine(value), dpdyFine(value)); }
  fn spelt(value: f32) -> array<f32, NUMBER_OF_SLOPES_THAT_A_FUNCTION_GIVES> {
    return array(dpdxFine(value), dpdyFine(value));
  }
  ${fragment(`
    let second = spelt(f32(x * y));
    return vec4f(aliased(f32(x * x + y)), second[0], second[1]);`)}`,
);
