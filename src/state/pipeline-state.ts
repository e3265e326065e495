import type { AdvancedBlendState } from '../api/blending.js';
import type {
  DynamicStateName,
  InterlockMode,
  PrimitiveState,
  ReplacementLayout,
} from '../api/pipeline-descriptor.js';
import type { ColorFormat } from '../formats/color-formats.js';
import type { DepthStencilFormat } from '../formats/depth-stencil-formats.js';
import type { VertexFormat } from '../formats/vertex-formats.js';
import type { ParsedShaderModule } from '../resources/shader-module.js';
import type { TranslatedStage } from '../wgsl/index.js';
import type { DrawState, PerFace } from './draw-state.js';

export interface VertexAttribute {
  readonly format: VertexFormat;
  readonly offset: number;
  readonly location: number;
}

export interface VertexBufferLayout {
  readonly slot: number;
  readonly stride: number;
  readonly perInstance: boolean;
  /** Just past the last byte of an element's attributes. */
  readonly elementBytes: number;
  /** Those that the shader reads. */
  readonly attributes: readonly VertexAttribute[];
}

export interface ShaderStage {
  readonly module: ParsedShaderModule;
  readonly shader: TranslatedStage;
}

export interface VertexStage extends ShaderStage {
  readonly buffers: readonly VertexBufferLayout[];
}

export interface ColorTarget {
  readonly location: number;
  readonly format: ColorFormat;
  /** Holds unless it is dynamic. */
  readonly writeMask: number;
  readonly advancedBlend: Required<AdvancedBlendState> | null;
  readonly blend: { readonly [Name in keyof GPUBlendState]: Required<GPUBlendComponent> } | null;
}

export interface FragmentStage extends ShaderStage {
  readonly earlyFragmentTests: boolean;
  readonly earlyAndLateFragmentTests: boolean;
  readonly postDepthCoverage: boolean;
  readonly overrideCoverage: boolean;
  readonly positionAtCenter: boolean;
  readonly depthLayout: ReplacementLayout | null;
  readonly stencilRefLayout: PerFace<ReplacementLayout | null>;
  readonly interlock: InterlockMode | null;
}

export interface Topology {
  readonly corners: 1 | 2 | 3;
  readonly joins: 'list' | 'strip' | 'fan';
}

export interface PrimitiveSettings {
  readonly topology: Topology;
  readonly stripIndexFormat: GPUIndexFormat | null;
  /** What is drawn, after the polygon mode. */
  readonly shape: 'fill' | 'line' | 'point';
  /** Three for a triangle that is drawn as lines or points. */
  readonly slotsPerPrimitive: number;
  /** 'rectangular' wherever the mode has no effect. */
  readonly lineMode: NonNullable<PrimitiveState['lineMode']>;
  readonly conservative: {
    readonly mode: 'overestimate' | 'underestimate';
    readonly extraSubPixels: number;
  } | null;
  readonly provokesLast: boolean;
  readonly unclippedDepth: boolean;
  readonly depthClamp: boolean;
}

export interface DepthStencilSettings {
  readonly format: DepthStencilFormat;
  readonly depthRangeUnrestricted: boolean;
}

/** A descriptor, checked and copied, with its defaults filled in. */
export interface PipelineState {
  readonly label: string;
  readonly vertex: VertexStage;
  readonly fragment: FragmentStage | null;
  /** Null if the descriptor has no `fragment`. Such a pipeline suits any colour attachments. */
  readonly targets: readonly ColorTarget[] | null;
  readonly primitive: PrimitiveSettings;
  readonly depthStencil: DepthStencilSettings | null;
  readonly samples: number;
  readonly colorSamples: number;
  readonly minSampleShading: number;
  readonly viewportCount: number;
  readonly discardRectangleCount: number;
  /** The descriptor has that member, or lists it as dynamic. */
  readonly hasFragmentShadingRate: boolean;
  /** Holds for whatever `dynamic` does not name. */
  readonly staticState: DrawState;
  readonly dynamic: ReadonlySet<DynamicStateName>;
}

/** A part of a descriptor: what is fixed for good, and what `dynamicState` may replace. */
export interface Checked<Fixed> {
  readonly fixed: Fixed;
  readonly state: Partial<DrawState>;
}

export function colorTargets({ targets }: PipelineState): readonly ColorTarget[] {
  return targets ?? [];
}

/** Whether some draw with this pipeline can have a value of the state that passes `test`. */
export function mayHave<Name extends DynamicStateName>(
  pipeline: PipelineState,
  name: Name,
  test: (value: DrawState[Name]) => boolean = Boolean,
): boolean {
  return pipeline.dynamic.has(name) || test(pipeline.staticState[name]);
}

export function writesPrimitiveRate({ vertex }: PipelineState): boolean {
  return vertex.shader.outputs.builtins.has('primitive_shading_rate');
}
