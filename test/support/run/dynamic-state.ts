/** How a pass sets each piece of a draw's state. */
import type { DynamicStateName, RenderPass } from 'fragops';
import type { DrawState } from '../../reference/state.js';
import { OPERATIONS_OFF } from '../scene-defaults.js';
import type { DynamicKey } from '../scene.js';
import { OPERATION_STATES } from './dynamic-operation-state.js';

export interface DynamicState {
  names: DynamicStateName[];
  /** What the pipeline holds instead. It spoils the picture, should it win over the pass. */
  decoy(state: DrawState): Partial<DrawState>;
  set(pass: RenderPass, state: DrawState, maxDiscardRectangles: number): void;
}

const noInvocations = ({ otherViewports }: DrawState) =>
  Array.from({ length: otherViewports.length + 1 }, () => ['no-invocations' as const]);

const allInTheCorner = ({ rasterizationSamples: length }: DrawState) => ({
  gridSize: [1, 1] as const,
  locations: Array.from({ length }, () => ({ x: 0, y: 0 })),
});

const NO_DASHES = { factor: 1, pattern: 0 };
const LARGE_BIAS = { constant: 100_000, slope: 8, clamp: 0 };

export const DYNAMIC_STATES: Record<DynamicKey, DynamicState> = {
  ...OPERATION_STATES,
  shadingRatePalettes: {
    names: ['shadingRateImageEnable', 'viewportShadingRatePalette'],
    decoy: (state) => ({ shadingRatePalettes: noInvocations(state) }),
    set(pass, state) {
      pass.setShadingRateImageEnable(state.shadingRatePalettes !== null);
      pass.setViewportShadingRatePalette(0, state.shadingRatePalettes ?? noInvocations(state));
    },
  },
  coarseSampleOrder: {
    names: ['coarseSampleOrder'],
    decoy: () => ({ coarseSampleOrder: 'sample-major' }),
    set: (pass, { coarseSampleOrder: order }) =>
      typeof order === 'string'
        ? pass.setCoarseSampleOrder(order)
        : pass.setCoarseSampleOrder('custom', order),
  },
  fragmentShadingRate: {
    names: ['fragmentShadingRate'],
    decoy: () => ({ fragmentShadingRate: { size: [4, 1], combinerOps: ['keep', 'keep'] } }),
    set: (pass, { fragmentShadingRate: rate }) =>
      pass.setFragmentShadingRate(rate?.size ?? [1, 1], rate?.combinerOps),
  },
  sampleLocations: {
    names: ['sampleLocationsEnable', 'sampleLocations'],
    decoy: (state) => ({ sampleLocations: allInTheCorner(state) }),
    set(pass, state) {
      pass.setSampleLocationsEnable(state.sampleLocations !== null);
      pass.setSampleLocations(state.sampleLocations ?? allInTheCorner(state));
    },
  },
  lineWidth: {
    names: ['lineWidth'],
    decoy: () => ({ lineWidth: 0.125 }),
    set: (pass, { lineWidth }) => pass.setLineWidth(lineWidth),
  },
  lineStipple: {
    names: ['lineStippleEnable', 'lineStipple'],
    decoy: () => ({ lineStipple: NO_DASHES }),
    set(pass, { lineStipple }) {
      const { factor, pattern } = lineStipple ?? NO_DASHES;
      pass.setLineStippleEnable(lineStipple !== null);
      pass.setLineStipple(factor, pattern);
    },
  },
  cullMode: {
    names: ['cullMode'],
    decoy: () => ({ cullMode: 'front-and-back' }),
    set: (pass, { cullMode }) => pass.setCullMode(cullMode),
  },
  frontFace: {
    names: ['frontFace'],
    decoy: () => ({ frontFace: 'cw' }),
    set: (pass, { frontFace }) => pass.setFrontFace(frontFace),
  },
  depthBias: {
    names: ['depthBiasEnable', 'depthBias'],
    decoy: () => ({ depthBias: LARGE_BIAS }),
    set(pass, { depthBias }) {
      const isEnabled = depthBias.constant !== 0 || depthBias.slope !== 0;
      const { constant, clamp, slope } = isEnabled ? depthBias : LARGE_BIAS;
      pass.setDepthBiasEnable(isEnabled);
      pass.setDepthBias(constant, clamp, slope);
    },
  },
  logicOp: {
    names: ['logicOpEnable', 'logicOp'],
    decoy: () => ({ logicOp: 'set' }),
    set(pass, { logicOp }) {
      pass.setLogicOpEnable(logicOp !== null);
      pass.setLogicOp(logicOp ?? 'set');
    },
  },
  colorWriteMasks: {
    names: ['colorWriteEnable', 'colorWriteMask'],
    decoy: ({ targets }) => ({ colorWriteMasks: targets.map(() => 0) }),
    set(pass, { colorWriteMasks, targets }) {
      const masks = colorWriteMasks ?? targets.map((target) => target?.writeMask ?? 0xf);
      pass.setColorWriteEnable(masks.map(Boolean));
      pass.setColorWriteMask(
        0,
        masks.map((mask) => mask || 0xf),
      );
    },
  },
};

const TURN_OFF = {
  discardRectangles: (pass) => pass.setDiscardRectangleEnable(false),
  exclusiveScissor: (pass) => pass.setExclusiveScissorEnable(0, [false]),
  depthBounds: (pass) => pass.setDepthBoundsTestEnable(false),
  stencilTest: (pass) => pass.setStencilTestEnable(false),
  depthTest: (pass) => pass.setDepthTestEnable(false),
  coverageToColor: (pass) => pass.setCoverageToColorEnable(false),
  coverageModulation: (pass) => pass.setCoverageModulationMode('none'),
  shadingRatePalettes: (pass) => pass.setShadingRateImageEnable(false),
  sampleLocations: (pass) => pass.setSampleLocationsEnable(false),
  lineStipple: (pass) => pass.setLineStippleEnable(false),
  depthBias: (pass) => pass.setDepthBiasEnable(false),
  logicOp: (pass) => pass.setLogicOpEnable(false),
} satisfies Partial<Record<DynamicKey, (pass: RenderPass) => void>>;

const hasSwitch = (key: DynamicKey): key is keyof typeof TURN_OFF => key in TURN_OFF;

/** If the feature is off, sets nothing but its switch, and returns true. For one viewport. */
export function turnOff(pass: RenderPass, key: DynamicKey, state: DrawState): boolean {
  const isOff =
    hasSwitch(key) && JSON.stringify(state[key]) === JSON.stringify(OPERATIONS_OFF[key]);
  if (isOff) TURN_OFF[key](pass);
  return isOff;
}
