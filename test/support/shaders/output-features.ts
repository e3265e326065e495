/** Probe features that steer later operations, or write to storage. */
import type { ReplacementLayout } from 'fragops';
import { add, exactly, toFloat32 } from '../../reference/interval.js';
import { hash } from './hash.js';
import type { Feature, Probe } from './probe.js';

/** Keeps three samples in four, and sets bits that no sample has. */
export const outputMask: Feature = {
  always: true,
  outputs: ['@builtin(sample_mask) sampleMask: u32'],
  statements: 'observe(1u); output.sampleMask = word | hash(word);',
  model(probe) {
    probe.observe(1);
    probe.output.sampleMask = probe.word | hash(probe.word);
  },
};

/** Needs a single target. */
export const secondSource: Feature = {
  always: true,
  extension: 'dual_source_blending',
  outputs: ['@location(0) @blend_src(1) secondSource: vec4f'],
  statements: 'output.secondSource = input.color.barg;',
  model(probe) {
    probe.secondSource = [2, 3, 0, 1].map((channel) =>
      exactly(probe.input.flat('color')[channel]!),
    );
  },
};

const DEPTH_OUTPUT = '@builtin(frag_depth) depth: f32';
const STENCIL_OUTPUT = '@builtin(stencil_ref) stencilRef: u32';
const DIRECTIONS = { less: -1, unchanged: 0, greater: 1 };

/** Sixteenths from below 0 to above 1, which tie exactly with each other and with level triangles. */
export const depthOutput: Feature = {
  always: true,
  outputs: [DEPTH_OUTPUT],
  statements: 'observe(2u); output.depth = (f32(word % 21u) - 2.0) * 0.0625;',
  model(probe) {
    probe.observe(2);
    probe.output.depth = exactly(((probe.word % 21) - 2) / 16);
  },
};

/** Keeps the layout's promise at every sample only if the triangle is level. */
export const promisedDepth = (layout: ReplacementLayout): Feature => ({
  always: true,
  outputs: [DEPTH_OUTPUT],
  statements: `output.depth = input.position.z + f32(word % 8u) * ${DIRECTIONS[layout] / 32};`,
  model({ input, output, word }) {
    const offset = ((word % 8) * DIRECTIONS[layout]) / 32;
    output.depth = toFloat32(add(input.position()[2]!, exactly(offset)));
  },
});

/** Small values, so that equality is common, with bits above the stencil's eight. */
export const stencilOutput: Feature = {
  always: true,
  outputs: [STENCIL_OUTPUT],
  statements: 'observe(3u); output.stencilRef = word & 0xffffff83u;',
  model(probe) {
    probe.observe(3);
    probe.output.stencilRef = probe.word & 0xffffff83;
  },
};

export const promisedStencil = (front: ReplacementLayout, back: ReplacementLayout): Feature => ({
  always: true,
  outputs: [STENCIL_OUTPUT],
  statements: /* wgsl */ `
    let reference = select(knobs.backReference, knobs.frontReference, input.frontFacing) & 0xffu;
    let direction = select(${DIRECTIONS[back]}, ${DIRECTIONS[front]}, input.frontFacing);
    output.stencilRef = u32(clamp(i32(reference) + i32(word % 4u) * direction, 0, 255));`,
  model({ input, output, knobs, word }) {
    const reference = (input.frontFacing ? knobs.frontReference : knobs.backReference) & 0xff;
    const direction = DIRECTIONS[input.frontFacing ? front : back];
    output.stencilRef = Math.min(Math.max(reference + (word % 4) * direction, 0), 255);
  },
});

/** Ends one invocation in four, two calls deep. */
const ending = (name: string, statement: string): Feature => ({
  declarations: /* wgsl */ `
    fn ${name}If(condition: bool) { if (condition) { ${statement}; } }
    fn ${name}AtRandom() -> u32 { ${name}If(hash(word) % 4u == 0u); return 4u; }`,
  statements: `observe(${name}AtRandom());`,
  model(probe) {
    if (hash(probe.word) % 4 === 0) probe.output.discarded = true;
    probe.observe(4);
  },
});

export const discard = ending('demote', 'discard');
export const terminate = ending('end', 'terminateInvocation()');

/** A pixel's words: its invocations, the sum of their words, and the hash of its interlocks. */
const WORDS_PER_PIXEL = 3;

/** Coordinates wrap here, which leaves room for coarse fragments whose centre is off the target. */
const STORAGE_SIDE = 64;

export const STORAGE_WORDS = STORAGE_SIDE ** 2 * WORDS_PER_PIXEL;

const STORAGE_WGSL = /* wgsl */ `
  @group(0) @binding(1) var<storage, read_write> words: array<atomic<u32>>;
  fn slotOf(pixel: vec2u) -> u32 {
    return dot(pixel % ${STORAGE_SIDE}u, vec2u(1u, ${STORAGE_SIDE}u)) * ${WORDS_PER_PIXEL}u;
  }`;

const slotOf = ({ input: { pixel } }: Probe) =>
  (((pixel.y >>> 0) % STORAGE_SIDE) * STORAGE_SIDE + ((pixel.x >>> 0) % STORAGE_SIDE)) *
  WORDS_PER_PIXEL;

/** Sums, which do not depend on the order of a pixel's invocations. */
export const countInvocations: Feature = {
  always: true,
  declarations: STORAGE_WGSL,
  statements: 'atomicAdd(&words[slotOf(pixel)], 1u); atomicAdd(&words[slotOf(pixel) + 1u], word);',
  model(probe) {
    if (probe.output.discarded) return;
    probe.storage[slotOf(probe)]! += 1;
    probe.storage[slotOf(probe) + 1]! += probe.word;
  },
};

/** Depends on primitive order. It needs an ordered pixel interlock and one invocation a pixel. */
export const interlockedHash: Feature = {
  always: true,
  declarations: STORAGE_WGSL,
  statements: /* wgsl */ `
    let slot = slotOf(pixel) + 2u;
    beginInvocationInterlock();
    atomicStore(&words[slot], hash(atomicLoad(&words[slot]) + word));
    endInvocationInterlock();`,
  model(probe) {
    const slot = slotOf(probe) + 2;
    if (!probe.output.discarded) probe.storage[slot] = hash(probe.storage[slot]! + probe.word);
  },
};
