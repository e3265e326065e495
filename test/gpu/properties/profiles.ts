/** The kinds of pipeline and pass that the properties are checked on. */
import { FRAMEBUFFER_PROFILES } from './framebuffer-profiles.js';
import { OPERATION_PROFILES } from './operation-profiles.js';
import { PRIMITIVE_PROFILES } from './primitive-profiles.js';
import { RATE_PROFILES } from './rate-profiles.js';

export const PROFILES = {
  ...OPERATION_PROFILES,
  ...RATE_PROFILES,
  ...PRIMITIVE_PROFILES,
  ...FRAMEBUFFER_PROFILES,
};

export type ProfileName = keyof typeof PROFILES;
