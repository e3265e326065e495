/** How a pass sets each piece of a draw's state. */
import type { DynamicStateName, RenderPass } from 'fragops';
import type { DrawState } from '../../reference/state.js';
import { stencilFace } from '../scene-defaults.js';
import type { DynamicKey } from '../scene.js';

interface DynamicState<Key extends DynamicKey> {
  names: DynamicStateName[];
  /** What the pipeline holds instead. It spoils the picture, should it win over the pass. */
  decoy: DrawState[Key];
  set(pass: RenderPass, value: DrawState[Key], maxDiscardRectangles: number): void;
}

const EMPTY = { x: 0, y: 0, width: 0, height: 0 };
const REJECTING_FACE = stencilFace({ compare: 'never', failOp: 'invert', reference: 0x5a });

export const DYNAMIC_STATES: { [Key in DynamicKey]: DynamicState<Key> } = {
  discardRectangles: {
    names: ['discardRectangleEnable', 'discardRectangleMode', 'discardRectangle'],
    decoy: { mode: 'inclusive', rectangles: [EMPTY] },
    set(pass, value, count) {
      pass.setDiscardRectangleEnable(value !== null);
      pass.setDiscardRectangleMode(value?.mode ?? 'inclusive');
      const rectangles = Array.from({ length: count }, (_, i) => value?.rectangles[i] ?? EMPTY);
      pass.setDiscardRectangle(0, rectangles);
    },
  },
  scissor: {
    names: ['scissor'],
    decoy: EMPTY,
    set: (pass, value) => pass.setScissors(0, [value]),
  },
  exclusiveScissor: {
    names: ['exclusiveScissorEnable', 'exclusiveScissor'],
    decoy: { x: 0, y: 0, width: 4096, height: 4096 },
    set(pass, value) {
      pass.setExclusiveScissorEnable(0, [value !== null]);
      pass.setExclusiveScissor(0, [value ?? { x: 0, y: 0, width: 4096, height: 4096 }]);
    },
  },
  sampleMask: { names: ['sampleMask'], decoy: 0, set: (pass, value) => pass.setSampleMask(value) },
  alphaToCoverage: {
    names: ['alphaToCoverageEnable'],
    decoy: false,
    set: (pass, value) => pass.setAlphaToCoverageEnable(value),
  },
  alphaToOne: {
    names: ['alphaToOneEnable'],
    decoy: true,
    set: (pass, value) => pass.setAlphaToOneEnable(value),
  },
  depthBounds: {
    names: ['depthBoundsTestEnable', 'depthBounds'],
    decoy: { min: 0.99, max: 0.99 },
    set(pass, value) {
      pass.setDepthBoundsTestEnable(value !== null);
      pass.setDepthBounds(value?.min ?? 0.99, value?.max ?? 0.99);
    },
  },
  stencilTest: {
    names: [
      'stencilTestEnable',
      'stencilOp',
      'stencilCompareMask',
      'stencilWriteMask',
      'stencilReference',
    ],
    decoy: { front: REJECTING_FACE, back: REJECTING_FACE },
    set(pass, value) {
      pass.setStencilTestEnable(value !== null);
      for (const name of ['front', 'back'] as const) {
        const face = value?.[name] ?? REJECTING_FACE;
        pass.setStencilOp(name, face.failOp, face.passOp, face.depthFailOp, face.compare);
        pass.setStencilCompareMask(name, face.compareMask);
        pass.setStencilWriteMask(name, face.writeMask);
        pass.setStencilReference(name, face.reference);
      }
    },
  },
  depthTest: {
    names: ['depthTestEnable', 'depthCompareOp', 'depthWriteEnable'],
    decoy: { compare: 'never', write: false },
    set(pass, value) {
      pass.setDepthTestEnable(value !== null);
      pass.setDepthCompareOp(value?.compare ?? 'never');
      pass.setDepthWriteEnable(value?.write ?? true);
    },
  },
  representativeFragmentTest: {
    names: ['representativeFragmentTestEnable'],
    decoy: true,
    set: (pass, value) => pass.setRepresentativeFragmentTestEnable(value),
  },
  coverageToColor: {
    names: ['coverageToColorEnable', 'coverageToColorLocation'],
    decoy: null,
    set(pass, value) {
      pass.setCoverageToColorEnable(value !== null);
      pass.setCoverageToColorLocation(value?.location ?? 0);
    },
  },
  coverageReduction: {
    names: ['coverageReductionMode'],
    decoy: 'truncate',
    set: (pass, value) => pass.setCoverageReductionMode(value),
  },
  coverageModulation: {
    names: ['coverageModulationMode', 'coverageModulationTableEnable', 'coverageModulationTable'],
    decoy: { mode: 'rgba' },
    set(pass, { mode, table }) {
      pass.setCoverageModulationMode(mode);
      pass.setCoverageModulationTableEnable(table !== undefined);
      pass.setCoverageModulationTable(table ?? [0]);
    },
  },
};

export const DYNAMIC_KEYS = Object.keys(DYNAMIC_STATES) as DynamicKey[];

export function setDynamicState<Key extends DynamicKey>(
  pass: RenderPass,
  key: Key,
  state: DrawState,
  maxDiscardRectangles: number,
): void {
  DYNAMIC_STATES[key].set(pass, state[key], maxDiscardRectangles);
}
