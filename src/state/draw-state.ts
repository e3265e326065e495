import type { LogicOp } from '../api/blending.js';
import type {
  CoverageModulationMode,
  CoverageReductionMode,
  CullMode,
  DiscardRectangleMode,
  DynamicStateName,
  Rectangle,
} from '../api/pipeline-descriptor.js';
import type { Viewport } from '../api/render-pass.js';
import type {
  CoarseShadingRate,
  CombinerOp,
  ShadingRatePaletteEntry,
} from '../api/shading-rate.js';
import type { Color } from '../validation/values.js';

export type PerFace<Value> = readonly [front: Value, back: Value];

export interface StencilOps {
  readonly failOp: GPUStencilOperation;
  readonly passOp: GPUStencilOperation;
  readonly depthFailOp: GPUStencilOperation;
  readonly compareOp: GPUCompareFunction;
}

/** In sixteenths of a pixel from its top left corner. */
export type SampleLocation = readonly [x: number, y: number];

export interface SampleGrid {
  readonly size: readonly [number, number];
  readonly locations: readonly SampleLocation[];
}

export interface CustomOrder {
  readonly rate: CoarseShadingRate;
  readonly samples: number;
  /** For each coverage index, the sample's place in the order of pixel and sample. */
  readonly bits: readonly number[];
}

/** Every state that can be dynamic, under its name in `dynamicState`. Values are never changed. */
export interface DrawState extends Record<DynamicStateName, unknown> {
  readonly viewport: readonly Required<Viewport>[];
  /** Null stands for the whole framebuffer. */
  readonly scissor: readonly (Rectangle | null)[];
  readonly blendConstants: Color;
  readonly discardRectangle: readonly Rectangle[];
  readonly discardRectangleEnable: boolean;
  readonly discardRectangleMode: DiscardRectangleMode;
  readonly exclusiveScissor: readonly Rectangle[];
  readonly exclusiveScissorEnable: readonly boolean[];
  readonly sampleMask: { readonly samples: number; readonly mask: number };
  readonly alphaToCoverageEnable: boolean;
  readonly alphaToOneEnable: boolean;
  readonly depthBoundsTestEnable: boolean;
  readonly depthBounds: readonly [min: number, max: number];
  readonly stencilTestEnable: boolean;
  readonly stencilOp: PerFace<StencilOps>;
  readonly stencilCompareMask: PerFace<number>;
  readonly stencilWriteMask: PerFace<number>;
  /** Null in a pipeline leaves that face to the pass. */
  readonly stencilReference: PerFace<number | null>;
  readonly depthTestEnable: boolean;
  readonly depthCompareOp: GPUCompareFunction;
  readonly depthWriteEnable: boolean;
  readonly representativeFragmentTestEnable: boolean;
  readonly coverageToColorEnable: boolean;
  readonly coverageToColorLocation: number;
  readonly coverageReductionMode: CoverageReductionMode;
  readonly coverageModulationMode: CoverageModulationMode;
  readonly coverageModulationTableEnable: boolean;
  readonly coverageModulationTable: readonly number[];
  readonly shadingRateImageEnable: boolean;
  readonly viewportShadingRatePalette: readonly (readonly ShadingRatePaletteEntry[])[];
  readonly coarseSampleOrder: 'default' | 'pixel-major' | 'sample-major' | readonly CustomOrder[];
  readonly fragmentShadingRate: {
    readonly size: readonly [number, number];
    readonly combinerOps: readonly CombinerOp[];
  };
  readonly sampleLocationsEnable: boolean;
  readonly sampleLocations: SampleGrid;
  readonly lineWidth: number;
  readonly lineStippleEnable: boolean;
  readonly lineStipple: { readonly factor: number; readonly pattern: number };
  readonly cullMode: CullMode;
  readonly frontFace: GPUFrontFace;
  readonly depthBiasEnable: boolean;
  readonly depthBias: { readonly constant: number; readonly slope: number; readonly clamp: number };
  readonly logicOpEnable: boolean;
  readonly logicOp: LogicOp;
  /** By location. */
  readonly colorWriteEnable: readonly boolean[];
  readonly colorWriteMask: readonly number[];
}

export const EMPTY_RECTANGLE: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

const KEEP_STENCIL: StencilOps = {
  failOp: 'keep',
  passOp: 'keep',
  depthFailOp: 'keep',
  compareOp: 'always',
};

/** Every operation is off. */
export const DEFAULT_STATE: DrawState = {
  viewport: [],
  scissor: [],
  blendConstants: [0, 0, 0, 0],
  discardRectangle: [],
  discardRectangleEnable: false,
  discardRectangleMode: 'inclusive',
  exclusiveScissor: [],
  exclusiveScissorEnable: [],
  sampleMask: { samples: 32, mask: 0xffffffff },
  alphaToCoverageEnable: false,
  alphaToOneEnable: false,
  depthBoundsTestEnable: false,
  depthBounds: [0, 1],
  stencilTestEnable: false,
  stencilOp: [KEEP_STENCIL, KEEP_STENCIL],
  stencilCompareMask: [0xff, 0xff],
  stencilWriteMask: [0xff, 0xff],
  stencilReference: [null, null],
  depthTestEnable: false,
  depthCompareOp: 'always',
  depthWriteEnable: false,
  representativeFragmentTestEnable: false,
  coverageToColorEnable: false,
  coverageToColorLocation: 0,
  coverageReductionMode: 'merge',
  coverageModulationMode: 'none',
  coverageModulationTableEnable: false,
  coverageModulationTable: [],
  shadingRateImageEnable: false,
  viewportShadingRatePalette: [],
  coarseSampleOrder: 'default',
  fragmentShadingRate: { size: [1, 1], combinerOps: ['keep', 'keep'] },
  sampleLocationsEnable: false,
  sampleLocations: { size: [1, 1], locations: [] },
  lineWidth: 1,
  lineStippleEnable: false,
  lineStipple: { factor: 1, pattern: 0xffff },
  cullMode: 'none',
  frontFace: 'ccw',
  depthBiasEnable: true,
  depthBias: { constant: 0, slope: 0, clamp: 0 },
  logicOpEnable: false,
  logicOp: 'copy',
  colorWriteEnable: [],
  colorWriteMask: [],
};

export const DYNAMIC_STATE_NAMES = Object.keys(DEFAULT_STATE) as DynamicStateName[];

export function changesStencil({ failOp, passOp, depthFailOp }: StencilOps): boolean {
  return [failOp, passOp, depthFailOp].some((operation) => operation !== 'keep');
}

export function writesStencil(state: DrawState, faces: readonly (0 | 1)[] = [0, 1]): boolean {
  const writes = (face: 0 | 1): boolean =>
    changesStencil(state.stencilOp[face]) && state.stencilWriteMask[face] !== 0;
  return state.stencilTestEnable && faces.some(writes);
}

export function writesDepth(state: DrawState): boolean {
  return state.depthTestEnable && state.depthWriteEnable;
}

/** A test that is on but can neither fail nor write does not count. */
export function usesDepthStencil(state: DrawState): boolean {
  const comparesStencil = state.stencilOp.some(({ compareOp }) => compareOp !== 'always');
  return (
    state.depthBoundsTestEnable ||
    writesDepth(state) ||
    writesStencil(state) ||
    (state.depthTestEnable && state.depthCompareOp !== 'always') ||
    (state.stencilTestEnable && comparesStencil)
  );
}
