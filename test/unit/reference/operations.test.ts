import { describe, expect, test } from 'vitest';
import { exactly } from '../../reference/interval.js';
import { alphaToCoverage } from '../../reference/operations/multisample-coverage.js';
import type { ExecutionModes } from '../../reference/shader.js';
import type { DrawState, StencilFaceState } from '../../reference/state.js';
import { stencilFace } from '../../support/scene-defaults.js';
import { fullCover, triangles } from '../../support/shapes.js';
import { floats, render, shader, valuesOf } from './small-scenes.js';

const PIXEL = [1, 1] as const;
const vertices = fullCover();

const bothFaces = (face: Partial<StencilFaceState>) => ({
  stencilTest: { front: stencilFace(face), back: stencilFace(face) },
});

describe('rectangles', () => {
  const rectangles = [
    { x: 0, y: 0, width: 2, height: 2 },
    { x: 1, y: 1, width: 2, height: 2 },
  ];
  test.each<[Partial<DrawState>, number]>([
    [{ discardRectangles: { mode: 'inclusive', rectangles } }, 7],
    [{ discardRectangles: { mode: 'exclusive', rectangles } }, 9],
    [{ scissor: rectangles[1] }, 4],
    [{ exclusiveScissor: rectangles[1] }, 12],
  ])('%j leaves %i of 16 pixels', (state, count) => {
    expect(render({ size: [4, 4] }, { vertices, state }).counts).toEqual([count]);
  });
});

describe('stencil', () => {
  test.each<[number, Partial<StencilFaceState>, number]>([
    [258, { compare: 'equal', reference: 258, failOp: 'zero' }, 2],
    [255, { passOp: 'increment-wrap' }, 0],
    [255, { passOp: 'increment-clamp' }, 255],
    [0, { passOp: 'decrement-wrap' }, 255],
    [0, { passOp: 'decrement-clamp' }, 0],
    [0x05, { compare: 'less', reference: 0x83, compareMask: 0x0f, passOp: 'replace' }, 0x83],
    [0x05, { compare: 'less', reference: 0x83, failOp: 'invert', writeMask: 0x3c }, 0x39],
  ])('%i under %j becomes %i', (clearStencil, face, expected) => {
    const { stencil } = render(
      { size: PIXEL, depthStencil: { format: 'stencil8' }, clearStencil },
      { vertices, state: bothFaces(face) },
    );
    expect(valuesOf(stencil)).toEqual([expected]);
  });

  test('a sample that fails the depth test is updated, but not one that fails the bounds', () => {
    const depth = new Float32Array([0.125, 0.25, 0.75, 1]);
    const state: Partial<DrawState> = {
      ...bothFaces({ reference: 7, depthFailOp: 'replace', passOp: 'invert' }),
      depthBounds: { min: 0.25, max: 0.75 },
      depthTest: { compare: 'less', write: true },
    };
    const depthStencil = {
      format: 'depth32float-stencil8',
      sampleCount: 4,
      contents: { depth },
    } as const;
    const result = render({ size: PIXEL, depthStencil }, { vertices, state });
    expect(valuesOf(result.stencil)).toEqual([0, 7, 255, 0]);
    expect(valuesOf(result.depth)).toEqual([0.125, 0.25, 0.5, 1]);
  });
});

describe('depth', () => {
  const viewport = { x: 0, y: 0, width: 1, height: 1, minDepth: 0.25, maxDepth: 0.75 };
  test.each<[Partial<DrawState>, number]>([
    [{}, 0.75],
    [{ depthClamp: false }, 1],
    [{ depthClamp: false, depthRangeUnrestricted: true }, 1.5],
  ])('a replaced depth of 1.5 under %j is stored as %f', (state, expected) => {
    const { depth } = render(
      { size: PIXEL, depthStencil: { format: 'depth32float' } },
      {
        vertices,
        fragment: shader(() => ({ depth: exactly(1.5) })),
        state: { viewport, depthTest: { compare: 'always', write: true }, ...state },
      },
    );
    expect(valuesOf(depth)).toEqual([expected]);
  });

  test('an exact tie is decided, and one within rounding is a close call', () => {
    const targets = {
      size: PIXEL,
      depthStencil: { format: 'depth32float' },
      clearDepth: 0.5,
    } as const;
    const state = { depthTest: { compare: 'equal', write: false } } as const;
    const sloped = triangles(PIXEL, [
      [0, 0, 0.25],
      [0, 2, 0.75],
      [2, 0, 0.75],
    ]);
    expect(render(targets, { vertices, state })).toMatchObject({ counts: [1], closeCalls: [] });
    expect(render(targets, { vertices: sloped, state }).closeCalls).toHaveLength(1);
  });
});

describe('order', () => {
  test.each<[ExecutionModes, number]>([
    [{}, 0],
    [{ earlyFragmentTests: true }, 1],
    [{ earlyAndLateFragmentTests: true }, 1],
  ])('under %j a discarded fragment counts and writes stencil %i times', (modes, times) => {
    const { counts, stencil } = render(
      { size: PIXEL, depthStencil: { format: 'stencil8' } },
      {
        vertices,
        fragment: shader(() => ({ discarded: true }), modes),
        state: bothFaces({ passOp: 'increment-wrap' }),
      },
    );
    expect([counts, valuesOf(stencil)]).toEqual([[times], [times]]);
  });

  test.each([
    [false, 0b0111, [0, 0, 0.5, 1]],
    [true, 0b0100, [0, 0, 0.5, 0.5]],
  ])('with post-depth coverage %s the shader sees mask %i', (postDepthCoverage, mask, stored) => {
    const seen: number[] = [];
    const contents = { depth: new Float32Array([0, 0, 1, 1]) };
    const { depth } = render(
      { size: PIXEL, depthStencil: { format: 'depth32float', sampleCount: 4, contents } },
      {
        vertices,
        fragment: shader(({ sampleMask }) => (seen.push(sampleMask), {}), {
          earlyFragmentTests: true,
          postDepthCoverage,
        }),
        state: { sampleMask: 0b0111, depthTest: { compare: 'less', write: true } },
      },
    );
    expect([seen, valuesOf(depth)]).toEqual([[mask], stored]);
  });

  test('the representative test keeps a fragment a block, under early tests only', () => {
    const draw = (modes: ExecutionModes) => ({
      vertices,
      fragment: shader(() => ({}), modes),
      state: { representativeFragmentTest: true },
    });
    const { counts } = render({ size: [17, 9] }, draw({ earlyFragmentTests: true }), draw({}));
    expect(counts).toEqual([6, 153]);
  });
});

describe('multisample coverage', () => {
  test('alpha gives the nearest number of samples', () => {
    const alphas = [-1, 0.12, 0.125, 0.5, 0.87, 2, NaN];
    expect(alphas.map((alpha) => alphaToCoverage(exactly(alpha), 4))).toEqual([
      0, 0, 1, 3, 7, 15, 0,
    ]);
  });

  test('alpha to coverage sees alpha before it becomes one', () => {
    const { color } = render(
      { size: PIXEL, color: { format: 'rgba8unorm', sampleCount: 2 } },
      {
        vertices,
        fragment: shader(() => ({ colors: [floats(0.2, 0, 0, 0.5)] })),
        state: { alphaToCoverage: true, alphaToOne: true },
      },
    );
    expect(valuesOf(color)).toEqual([51, 0, 0, 255, 0, 0, 0, 0]);
  });

  test('the output mask narrows coverage, unless it overrides it', () => {
    const draw = (overrideCoverage: boolean) => ({
      vertices,
      fragment: shader(() => ({ sampleMask: 0xfff6 }), { overrideCoverage }),
      state: { rasterizationSamples: 4, sampleMask: 0b0011 },
    });
    const { trace } = render({ size: PIXEL }, draw(false), draw(true));
    expect(trace.map(({ operations }) => operations.at(-1)!.coverage)).toEqual([0b0010, 0b0110]);
  });
});

describe('sample shading', () => {
  test.each([
    [8, 8, 0.3, [0x03, 0x0c, 0x30, 0xc0]],
    [8, 2, 1, [0b01, 0b10]],
    [8, 1, 1, [0xff]],
  ])('at N = %i, M = %i, a share of %f gives the input masks %j', (n, m, share, masks) => {
    const seen: number[] = [];
    render(
      { size: PIXEL, color: { format: 'r8uint', sampleCount: m } },
      {
        vertices,
        fragment: shader(({ sampleMask }) => (seen.push(sampleMask), {})),
        state: { rasterizationSamples: n, minSampleShading: share, coverageReduction: 'truncate' },
      },
    );
    expect(seen).toEqual(masks);
  });
});
