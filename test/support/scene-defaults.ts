/** What a scene leaves unsaid. */
import type { Rectangle } from 'fragops';
import { COLOR_FORMATS, DEPTH_FORMATS, hasStencil } from '../reference/framebuffer/formats.js';
import type { ImageShape } from '../reference/framebuffer/image.js';
import type { DrawState, StencilFaceState, Vector4 } from '../reference/state.js';
import type { Aspect, Draw, Scene, SceneAttachment, ScenePass, Size } from './scene.js';
import { FLAT_COLOR, type FragmentStage } from './shaders/fragment-stage.js';

export const wholeArea = ([width, height]: Size): Rectangle => ({ x: 0, y: 0, width, height });

/** A face that passes and changes nothing, but for the given members. */
export const stencilFace = (face: Partial<StencilFaceState> = {}): StencilFaceState => ({
  compare: 'always',
  failOp: 'keep',
  depthFailOp: 'keep',
  passOp: 'keep',
  compareMask: 0xff,
  writeMask: 0xff,
  reference: 0,
  ...face,
});

export const OPERATIONS_OFF = {
  discardRectangles: null,
  exclusiveScissor: null,
  sampleMask: 0xffffffff,
  alphaToCoverage: false,
  alphaToOne: false,
  depthBounds: null,
  stencilTest: null,
  depthTest: null,
  representativeFragmentTest: false,
  coverageToColor: null,
  coverageModulation: { mode: 'none' },
} satisfies Partial<DrawState>;

export function attachmentsOf(scene: Scene, pass: ScenePass) {
  const colors = (pass.colors ?? []).map((use) => use && scene.attachments[use.attachment]!);
  const depthStencil = pass.depthStencil && scene.attachments[pass.depthStencil.attachment]!;
  return { colors, depthStencil, firstColor: colors.find(Boolean) ?? undefined };
}

export function stateOf(scene: Scene, pass: ScenePass, draw: Draw): DrawState {
  const { depthStencil, firstColor } = attachmentsOf(scene, pass);
  return {
    rasterizationSamples: (depthStencil ?? firstColor)?.sampleCount ?? 1,
    minSampleShading: 0,
    cullMode: 'none',
    frontFace: 'ccw',
    depthBias: { constant: 0, slope: 0, clamp: 0 },
    depthClamp: true,
    depthRangeUnrestricted: false,
    targets: [],
    viewport: { ...wholeArea(scene.size), minDepth: 0, maxDepth: 1 },
    blendConstant: [0, 0, 0, 0],
    scissor: wholeArea(scene.size),
    coverageReduction: 'merge',
    ...OPERATIONS_OFF,
    ...draw.state,
  };
}

export const fragmentStageOf = (draw: Draw): FragmentStage | null =>
  draw.fragment === undefined ? FLAT_COLOR : draw.fragment;

const ONE_INSTANCE: readonly Vector4[] = [[1, 1, 1, 1]];

export const instancesOf = (draw: Draw): readonly Vector4[] => draw.instances ?? ONE_INSTANCE;

export const drawsOf = (scene: Scene): Draw[] => scene.passes.flatMap((pass) => pass.draws);

export const queryCountOf = (scene: Scene): number =>
  drawsOf(scene).reduce((count, { query = -1 }) => Math.max(count, query + 1), 0);

export function aspectsOf(format: GPUTextureFormat): Aspect[] {
  const aspects: Aspect[] = [];
  if (COLOR_FORMATS[format]) aspects.push('color');
  if (DEPTH_FORMATS[format]) aspects.push('depth');
  if (hasStencil(format)) aspects.push('stencil');
  return aspects;
}

export function shapeOf([width, height]: Size, attachment: SceneAttachment): ImageShape {
  const components = COLOR_FORMATS[attachment.format]?.channels.length ?? 1;
  return { width, height, sampleCount: attachment.sampleCount ?? 1, components };
}
