/** How a pass sets the state of the fourteen fragment operations. */
import type { DrawState, ViewportState } from '../../reference/state.js';
import { stencilFace, viewportsOf } from '../scene-defaults.js';
import type { DynamicState } from './dynamic-state.js';

const EMPTY = { x: 0, y: 0, width: 0, height: 0 };
const EVERYWHERE = { x: 0, y: 0, width: 4096, height: 4096 };
const REJECTING_FACE = stencilFace({ compare: 'never', failOp: 'invert', reference: 0x5a });

const inEveryViewport = (decoy: Partial<ViewportState>) => (state: DrawState) => ({
  ...decoy,
  otherViewports: state.otherViewports.map((other) => ({ ...other, ...decoy })),
});

export const OPERATION_STATES = {
  discardRectangles: {
    names: ['discardRectangleEnable', 'discardRectangleMode', 'discardRectangle'],
    // The descriptor gives the count.
    decoy: () => ({ discardRectangles: { mode: 'inclusive', rectangles: Array(16).fill(EMPTY) } }),
    set(pass, { discardRectangles: value }, count) {
      pass.setDiscardRectangleEnable(value !== null);
      pass.setDiscardRectangleMode(value?.mode ?? 'inclusive');
      const rectangles = Array.from({ length: count }, (_, i) => value?.rectangles[i] ?? EMPTY);
      pass.setDiscardRectangle(0, rectangles);
    },
  },
  scissor: {
    names: ['scissor'],
    decoy: inEveryViewport({ scissor: EMPTY }),
    set: (pass, state) =>
      pass.setScissors(
        0,
        viewportsOf(state).map(({ scissor }) => scissor),
      ),
  },
  exclusiveScissor: {
    names: ['exclusiveScissorEnable', 'exclusiveScissor'],
    decoy: inEveryViewport({ exclusiveScissor: EVERYWHERE }),
    set(pass, state) {
      viewportsOf(state).forEach(({ exclusiveScissor }, index) => {
        pass.setExclusiveScissorEnable(index, [exclusiveScissor !== null]);
        pass.setExclusiveScissor(index, [exclusiveScissor ?? EVERYWHERE]);
      });
    },
  },
  sampleMask: {
    names: ['sampleMask'],
    decoy: () => ({ sampleMask: 0 }),
    set: (pass, { sampleMask }) => pass.setSampleMask(sampleMask),
  },
  alphaToCoverage: {
    names: ['alphaToCoverageEnable'],
    decoy: () => ({ alphaToCoverage: false }),
    set: (pass, { alphaToCoverage }) => pass.setAlphaToCoverageEnable(alphaToCoverage),
  },
  alphaToOne: {
    names: ['alphaToOneEnable'],
    decoy: () => ({ alphaToOne: true }),
    set: (pass, { alphaToOne }) => pass.setAlphaToOneEnable(alphaToOne),
  },
  depthBounds: {
    names: ['depthBoundsTestEnable', 'depthBounds'],
    decoy: () => ({ depthBounds: { min: 0.99, max: 0.99 } }),
    set(pass, { depthBounds: value }) {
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
    decoy: () => ({ stencilTest: { front: REJECTING_FACE, back: REJECTING_FACE } }),
    set(pass, { stencilTest: value }) {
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
    decoy: () => ({ depthTest: { compare: 'never', write: false } }),
    set(pass, { depthTest: value }) {
      pass.setDepthTestEnable(value !== null);
      pass.setDepthCompareOp(value?.compare ?? 'never');
      pass.setDepthWriteEnable(value?.write ?? true);
    },
  },
  representativeFragmentTest: {
    names: ['representativeFragmentTestEnable'],
    decoy: () => ({ representativeFragmentTest: true }),
    set: (pass, { representativeFragmentTest }) =>
      pass.setRepresentativeFragmentTestEnable(representativeFragmentTest),
  },
  coverageToColor: {
    names: ['coverageToColorEnable', 'coverageToColorLocation'],
    decoy: () => ({ coverageToColor: null }),
    set(pass, { coverageToColor: value }) {
      pass.setCoverageToColorEnable(value !== null);
      pass.setCoverageToColorLocation(value?.location ?? 0);
    },
  },
  coverageReduction: {
    names: ['coverageReductionMode'],
    decoy: () => ({ coverageReduction: 'truncate' }),
    set: (pass, { coverageReduction }) => pass.setCoverageReductionMode(coverageReduction),
  },
  coverageModulation: {
    names: ['coverageModulationMode', 'coverageModulationTableEnable', 'coverageModulationTable'],
    decoy: () => ({ coverageModulation: { mode: 'rgba' } }),
    set(pass, { coverageModulation: { mode, table } }) {
      pass.setCoverageModulationMode(mode);
      pass.setCoverageModulationTableEnable(table !== undefined);
      pass.setCoverageModulationTable(table ?? [0]);
    },
  },
} satisfies Record<string, DynamicState>;

export type OperationKey = keyof typeof OPERATION_STATES;

export const OPERATION_KEYS = Object.keys(OPERATION_STATES) as OperationKey[];
