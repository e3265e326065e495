/** What a scene leaves unsaid. */
import type { Rectangle } from 'fragops';
import { COLOR_FORMATS, DEPTH_FORMATS, hasStencil } from '../reference/framebuffer/formats.js';
import type { ImageShape } from '../reference/framebuffer/image.js';
import { Orientation } from '../reference/geometry/pass-transform.js';
import { samplesOf } from '../reference/samples.js';
import type { DrawState, StencilFaceState, Vector4, ViewportState } from '../reference/state.js';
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

export const NO_BIAS = { constant: 0, slope: 0, clamp: 0 };

export const OPERATIONS_OFF = {
  cullMode: 'none',
  depthBias: NO_BIAS,
  lineWidth: 1,
  lineStipple: null,
  sampleLocations: null,
  shadingRatePalettes: null,
  coarseSampleOrder: 'default',
  fragmentShadingRate: null,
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
  logicOp: null,
  colorWriteMasks: null,
} satisfies Partial<DrawState>;

export function attachmentsOf(scene: Scene, pass: ScenePass) {
  const colors = (pass.colors ?? []).map((use) => use && scene.attachments[use.attachment]!);
  const depthStencil = pass.depthStencil && scene.attachments[pass.depthStencil.attachment]!;
  return { colors, depthStencil, firstColor: colors.find(Boolean) ?? undefined };
}

export const orientationOf = ({ size }: Scene, { transform = 'identity' }: ScenePass) =>
  new Orientation(transform, size);

/** The layers that a pass touches. */
export function layersOf(scene: Scene, pass: ScenePass): number[] {
  if (pass.viewMask) return samplesOf(pass.viewMask);
  const { depthStencil, firstColor } = attachmentsOf(scene, pass);
  return Array.from({ length: (depthStencil ?? firstColor)?.layers ?? 1 }, (_, layer) => layer);
}

export const viewCountOf = ({ viewMask }: ScenePass): number => samplesOf(viewMask || 1).length;

export function stateOf(scene: Scene, pass: ScenePass, draw: Draw): DrawState {
  const { depthStencil, firstColor } = attachmentsOf(scene, pass);
  const area = wholeArea(orientationOf(scene, pass).applicationSize);
  return {
    rasterizationSamples:
      pass.renderToSingleSampled?.count ?? (depthStencil ?? firstColor)?.sampleCount ?? 1,
    minSampleShading: 0,
    topology: 'triangle-list',
    provokingVertex: 'first',
    polygonMode: 'fill',
    lineMode: 'rectangular',
    conservative: null,
    unclippedDepth: false,
    frontFace: 'ccw',
    depthClamp: true,
    depthRangeUnrestricted: false,
    targets: [],
    viewport: { ...area, minDepth: 0, maxDepth: 1 },
    otherViewports: [],
    blendConstant: [0, 0, 0, 0],
    scissor: area,
    coverageReduction: 'merge',
    ...OPERATIONS_OFF,
    ...draw.state,
  };
}

export function viewportsOf(state: DrawState): ViewportState[] {
  const { viewport, scissor, exclusiveScissor, otherViewports } = state;
  return [{ viewport, scissor, exclusiveScissor }, ...otherViewports];
}

/** The indices that a draw has or implies. */
export const streamOf = ({ indices, vertices }: Draw) => indices ?? [...vertices.keys()];

export const fragmentStageOf = (draw: Draw): FragmentStage | null =>
  draw.fragment === undefined ? FLAT_COLOR : draw.fragment;

const ONE_INSTANCE: readonly Vector4[] = [[1, 1, 1, 1]];

export const instancesOf = (draw: Draw): readonly Vector4[] => draw.instances ?? ONE_INSTANCE;

export const drawsOf = (scene: Scene): Draw[] => scene.passes.flatMap((pass) => pass.draws);

export const queryCountOf = (scene: Scene): number =>
  scene.passes
    .flatMap((pass) => pass.draws.map(({ query = -Infinity }) => query + viewCountOf(pass)))
    .reduce((count, end) => Math.max(count, end), 0);

export function aspectsOf(format: GPUTextureFormat): Aspect[] {
  const aspects: Aspect[] = [];
  if (!DEPTH_FORMATS[format] && !hasStencil(format)) aspects.push('color');
  if (DEPTH_FORMATS[format]) aspects.push('depth');
  if (hasStencil(format)) aspects.push('stencil');
  return aspects;
}

export function shapeOf([width, height]: Size, attachment: SceneAttachment): ImageShape {
  const components = COLOR_FORMATS[attachment.format]?.channels.length ?? 1;
  const { layers = 1, sampleCount = 1 } = attachment;
  return { width, height, layers, sampleCount, components };
}
