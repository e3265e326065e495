import { seedFor } from '../../support/check-scenes.js';
import { pickSetup, type Profile, type Setup } from '../../support/generators/setup.js';
import { PROFILES, type ProfileName } from './profiles.js';

const SAMPLE_COUNTS = [1, 2, 4, 8, 16];

export const SAMPLE_PAIRS = SAMPLE_COUNTS.flatMap((n) =>
  SAMPLE_COUNTS.filter((m) => m <= n).map((m) => [n, m] as const),
);

/**
 * Tests that ask for the same profile and round get the same setup, and so share its kernels.
 * Each round moves on to the next (N, M), so that fifteen rounds cross a profile with all of them.
 */
export function setupFor(name: ProfileName, round: number): Setup {
  const profile: Profile = PROFILES[name];
  const first = SAMPLE_PAIRS.findIndex((pair) => pair.join() === profile.samples.join());
  const [n, m] = SAMPLE_PAIRS[(first + round) % SAMPLE_PAIRS.length]!;
  const isUnmixed = profile.colorFormats?.length === 0 || profile.passes?.rendersToSingleSampled;
  const samples = [n, isUnmixed ? n : m] as const;
  return pickSetup({ ...profile, samples }, seedFor(`${name} ${round}`));
}
