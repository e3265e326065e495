/** Fragment shaders that several topics share, so that their kernels compile once. */
import type { ExecutionModes } from '../../reference/shader.js';
import type { FragmentStage } from '../../support/shaders/fragment-stage.js';

export const MAX_COUNTED_WIDTH = 32;

/** `count_invocation` adds 1 to a word per pixel, in rows of `MAX_COUNTED_WIDTH`. */
export const COUNT_INVOCATION = /* wgsl */ `
  @group(0) @binding(1) var<storage, read_write> invocations: array<atomic<u32>>;
  fn count_invocation(position: vec4f) {
    atomicAdd(&invocations[u32(position.y) * ${MAX_COUNTED_WIDTH} + u32(position.x)], 1u);
  }`;

export const counting = (modes: ExecutionModes = {}): FragmentStage => ({
  modes,
  code: /* wgsl */ `${COUNT_INVOCATION}
    @fragment fn main(@builtin(position) position: vec4f) { count_invocation(position); }`,
});

export const REMOVALS = { discard: 1, terminate: 2, 'a zero mask': 3, 'zero alpha': 4 };

/**
 * Counts its invocation and writes white. Its uniforms are one of `REMOVALS`, and the distance
 * between the columns which that is applied to.
 */
export const removing = (modes: ExecutionModes = {}): FragmentStage => ({
  modes,
  code: /* wgsl */ `${COUNT_INVOCATION}
    struct Plan { removal: u32, step: u32 }
    @group(0) @binding(0) var<uniform> plan: Plan;
    struct Output { @location(0) color: vec4f, @builtin(sample_mask) mask: u32 }

    @fragment fn main(@builtin(position) position: vec4f) -> Output {
      count_invocation(position);
      var output = Output(vec4f(1), 0xffffu);
      switch select(0u, plan.removal, u32(position.x) % plan.step == 0u) {
        case ${REMOVALS.discard}u { discard; }
        case ${REMOVALS.terminate}u { terminateInvocation(); }
        case ${REMOVALS['a zero mask']}u { output.mask = 0u; }
        case ${REMOVALS['zero alpha']}u { output.color.a = 0; }
        default {}
      }
      return output;
    }`,
});

/** Writes the input `sample_mask` to an integer target. */
export const showingMask = (modes: ExecutionModes = {}): FragmentStage => ({
  modes,
  code: '@fragment fn main(@builtin(sample_mask) mask: u32) -> @location(0) u32 { return mask; }',
});
