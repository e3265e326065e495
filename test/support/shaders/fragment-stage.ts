import { exactly } from '../../reference/interval.js';
import type { ExecutionModes, FragmentInput, FragmentOutput } from '../../reference/shader.js';

export interface Bindings {
  uniforms: readonly number[];
  storage: Uint32Array;
}

export interface FragmentStage {
  /** A module with one `@fragment` function. Its inputs are those of vertex-stage.ts. */
  code: string;
  modes?: ExecutionModes;
  /** The same shader for the reference. A scene whose answer is known can do without. */
  model?: {
    usesSampleInputs?: boolean;
    replacesDepthOrStencil?: boolean;
    readsAttachments?: boolean;
    main(input: FragmentInput, bindings: Bindings): FragmentOutput;
  };
}

export const FLAT_COLOR: FragmentStage = {
  code: /* wgsl */ `
    @fragment fn main(@location(0) @interpolate(flat) color: vec4f) -> @location(0) vec4f {
      return color;
    }`,
  model: {
    main: (input) => ({
      colors: [{ type: 'float', components: input.flat('color').map(exactly) }],
    }),
  },
};
