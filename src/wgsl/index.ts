/**
 * Turns a user's `@vertex` and `@fragment` WGSL into code that a compute kernel calls.
 *
 *     syntax -> semantics -> reflect -> emit -> quad
 *
 * It infers types only where generated code must spell them. Checking them is left to the device's
 * compiler, through `nativeCheckSource`.
 */
export { compareByLevel, type Comparisons, type ComparisonSettings } from './compare-by-level.js';
export {
  extensionsOf,
  mayUseExtensions,
  summarizeEntry,
  type EntrySummary,
} from './entry-summary.js';
export { WgslError } from './error.js';
export { IMMEDIATE_BINDINGS } from './immediates.js';
export * from './limits.js';
export { parseModule, type EntryPoint, type WgslModule } from './module.js';
export { multisampledAsLayers } from './multisampled-as-layers.js';
export { nativeCheckSource } from './native-check.js';
export { BUILTIN_TYPES } from './reflect/builtin-values.js';
export type * from './stage-interface.js';
export { translateStage, type StageOptions } from './translate.js';
