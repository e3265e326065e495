// Corners of WGSL that the rewriter must not lose. Those that a device can run are in test/gpu/wgsl.
import { expect, test } from 'vitest';
import { multisampledAsLayers, nativeCheckSource, parseModule } from '../../../src/wgsl/index.js';
import { errorOf, expectRejected, fragment, translate } from './translate.js';

const list = (length: number, item: (index: number) => string) =>
  Array.from({ length }, (_, index) => item(index)).join(', ');
const taking = (count: number) => `fn »f(${list(count, (i) => `p${i}: f32`)}) { _ = dpdx(p0); }
  ${fragment(`f(${list(count, () => '1')});`)}`;

test.each([
  ['// »\0', 'invalid character U+0000'],
  ['const a = »01;', 'must not start with a zero'],
  [`const_assert »1 > 2; ${fragment('')}`, 'is false'],
  [`override o = true; const_assert »o; ${fragment('')}`, 'needs a const-expression'],
  [`@id(»65536) override o = 1; ${fragment('')}`, 'at most 65535'],
  [`var<immediate> »data: array<u32, 17>; ${fragment('_ = data;')}`, 'takes 68 bytes'],
  [`var<immediate> a: u32; var<immediate> »b: u32; ${fragment('_ = a + b;')}`, 'only one'],
  ['@fragment fn f(@location(0) »@interpolate(flat, first, first) a: f32) {}', 'one or two'],
  [taking(256), 'at most 255 parameters'],
])('%# is rejected with "%s"', (code, message) => expectRejected(code, message));

test.each([254, 255])('a function with derivatives can have %i parameters', (count) => {
  const twice = taking(count)
    .replace('»', '')
    .replace(/f\(1.*;/, '$& $&');
  const counts = parseModule(translate(twice).code).unit.declarations.map((it) =>
    it.kind === 'function' ? it.parameters.length : 0,
  );
  expect(Math.max(...counts)).toBe(255);
});

test('an assertion that only the device can decide goes to the device', () => {
  const { code } = translate(`const A = array(1, 2)[5]; const_assert A == 3; ${fragment('')}`);
  expect(code).toMatch(/const (\w+) = array.*const_assert \1 == 3;/s);
});

test('a depth mode needs nothing of the device', () => {
  const code = `requires fragment_depth;
    @fragment fn main() -> @builtin(frag_depth, greater) f32 { return 1; }`;
  const { outputs, directives } = translate(code);
  expect([[...outputs.builtins.keys()], directives]).toEqual([['frag_depth'], '']);
  expect(nativeCheckSource(parseModule(code)).code).not.toMatch(/fragment_depth|greater/);
});

test('a texture keeps its identity through lets', () => {
  const bindings = (type: string) => `
    @group(0) @binding(0) var image: ${type}<f32>; @group(0) @binding(1) var smoothly: sampler;`;
  const using = (use: string) => fragment(`let first = image; let it = (first); _ = ${use};`);
  const sampled = translate(bindings('texture_2d') + using('textureSample(it, smoothly, vec2f())'));
  expect(sampled.resources[0]?.layout.texture?.sampleType).toBe('float');
  const loaded = bindings('texture_multisampled_2d') + using('textureLoad(it, vec2(0), 3)');
  expect(multisampledAsLayers(parseModule(loaded))).toContain('textureLoad(it, vec2(0), 3,0)');
});

test('a store through a view of a buffer is a store', () => {
  const { effects } = translate(`@group(0) @binding(0) var<storage, read_write> bytes: buffer;
    ${fragment('let word = bufferView<u32>(&bytes, 4); *word = 1;')}`);
  expect(effects.writesStorage).toBe(true);
});

test('a long name makes neither a long message nor long code', () => {
  const name = 'n'.repeat(100_000);
  expect(errorOf(() => translate(fragment(`_ = ${name};`))).message.length).toBeLessThan(200);
  const { code } = translate(`var<private> ${name}: f32; ${fragment(`_ = dpdx(${name});`)}`);
  expect(code.length).toBeLessThan(10_000);
});

test('a long table can be indexed in a const-expression', () => {
  const { inputs } = translate(`const TABLE: array<u32, 5000> = array(${list(5000, String)});
    @fragment fn main(@location(TABLE[4999] - 4990) a: f32) {}`);
  expect(inputs.locations[0]?.location).toBe(9);
});
