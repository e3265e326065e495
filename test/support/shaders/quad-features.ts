/** Probe features that reach into the other lanes of a quad. */
import { dpdxCoarse, dpdxFine, dpdyCoarse, dpdyFine } from '../../reference/derivatives.js';
import { abs, add, clamp, exactly, toFloat32, ZERO } from '../../reference/interval.js';
import type { FragmentInput } from '../../reference/shader.js';
import { hash } from './hash.js';
import type { Feature } from './probe.js';
import { declareVarying } from './vertex-stage.js';

/** Differences of whole numbers are exact, and noise tells every pair of lanes apart. */
export const noiseDerivatives: Feature = {
  declarations: /* wgsl */ `
    fn observeSlopes(value: f32) {
      observe(u32(dpdxFine(value) + 256.0));
      observe(u32(dpdyFine(value) + 256.0));
      observe(u32(fwidthFine(value)));
    }`,
  statements: 'observeSlopes(f32(hash(pixel.x + 4096u * pixel.y) & 0xffu));',
  model({ input, observe }) {
    const noise = ({ pixel }: FragmentInput) => exactly(hash(pixel.x + 4096 * pixel.y) & 0xff);
    const [dx, dy] = [dpdxFine(input, noise).low, dpdyFine(input, noise).low];
    [dx + 256, dy + 256, Math.abs(dx) + Math.abs(dy)].forEach(observe);
  },
};

export const varyingDerivatives: Feature = {
  inputs: [declareVarying('perspectiveCenter')],
  statements: /* wgsl */ `
    let value = clamp(input.perspectiveCenter.r, -4.0, 4.0);
    mixIn(vec4f(dpdxFine(value), dpdyCoarse(value), dpdx(value), fwidth(value)));`,
  model({ input, mixIn }) {
    const value = (lane: FragmentInput) =>
      clamp(lane.varying('perspectiveCenter', 'perspective', 'center')[0]!, -4, 4);
    const [dx, dy] = [dpdxCoarse(input, value), dpdyCoarse(input, value)];
    mixIn([dpdxFine(input, value), dy, dx, toFloat32(add(abs(dx), abs(dy)))]);
  },
};

/** Only for a shader with side effects: any other may be skipped, and so become a helper. */
export const helperLanes: Feature = {
  inputs: ['@builtin(helper_invocation) isHelper: bool'],
  statements: /* wgsl */ `
    let isHelper = f32(input.isHelper);
    observe(u32(dpdxFine(isHelper) + 4.0 * dpdyFine(isHelper) + 8.0));`,
  model({ input, observe }) {
    const isHelper = (lane: FragmentInput) => exactly(Number(lane.helperInvocation));
    observe(dpdxFine(input, isHelper).low + 4 * dpdyFine(input, isHelper).low + 8);
  },
};

/** Every lane has to see its pixel as it was before this primitive. */
export const stencilReadDerivatives: Feature = {
  readsAttachments: true,
  statements: /* wgsl */ `
    let isInside = all(pixel < vec2u(knobs.width, knobs.height));
    let stored = select(0.0, f32(stencilAttachmentRead(0u)), isInside);
    observe(u32(dpdxFine(stored) + 512.0 * dpdyFine(stored) + 262144.0));`,
  model({ input, knobs, observe }) {
    const stored = (lane: FragmentInput) =>
      lane.pixel.x < knobs.width && lane.pixel.y < knobs.height
        ? exactly(lane.stencilAttachmentRead(0))
        : ZERO;
    observe(dpdxFine(input, stored).low + 512 * dpdyFine(input, stored).low + 262144);
  },
};
