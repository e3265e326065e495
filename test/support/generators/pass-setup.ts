/** The part of a setup that its passes share. */
import fc from 'fast-check';
import type { PassTransform, ResolveMode } from 'fragops';
import { COLOR_FORMATS, isInteger } from '../../reference/framebuffer/formats.js';
import type { DepthStencilUse } from '../scene.js';

export interface PassProfile {
  /** Default 1. */
  layers?: number;
  isMultiview?: boolean;
  /** Default: none. */
  transforms?: readonly PassTransform[];
  rendersToSingleSampled?: boolean;
  rateSource?: 'attachment' | 'density-map';
  /** Picks a mode for each colour attachment, and resolves depth and stencil as well. */
  hasResolveModes?: boolean;
}

export interface PassSetup extends PassProfile {
  layers: number;
  resolveModes?: {
    colors: ResolveMode[];
    depthStencil: Pick<DepthStencilUse, 'depthResolveMode' | 'stencilResolveMode'>;
  };
}

const SELECTING = ['sample-zero', 'min', 'max'] as const;

const colorMode = (format: GPUTextureFormat | null): fc.Arbitrary<ResolveMode> =>
  format && isInteger(COLOR_FORMATS[format]!)
    ? fc.constantFrom(...SELECTING)
    : fc.constantFrom('average', 'average', ...SELECTING);

export function passSetup(
  profile: PassProfile,
  formats: readonly (GPUTextureFormat | null)[],
): fc.Arbitrary<PassSetup> {
  const none = profile.rendersToSingleSampled ? [] : (['none'] as const);
  const modes = fc.record({
    colors: fc.tuple(...formats.map(colorMode)),
    depthStencil: fc.record({
      depthResolveMode: fc.constantFrom('average', ...SELECTING, ...none),
      stencilResolveMode: fc.constantFrom(...SELECTING, ...none),
    }),
  });
  return modes.map((it) => ({
    layers: 1,
    ...profile,
    resolveModes: profile.hasResolveModes ? it : undefined,
  }));
}
