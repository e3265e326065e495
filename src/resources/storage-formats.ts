import { COLOR_FORMATS } from '../formats/color-formats.js';
import { fail, show } from '../validation/error.js';

export const STORAGE_FORMATS = Object.values(COLOR_FORMATS).flatMap(({ name, srgb }) =>
  srgb ? [] : [name],
);

/** WebGPU's table of format capabilities. The first row that matches counts; null is no feature. */
type Capabilities = readonly (readonly [formats: RegExp, feature: GPUFeatureName | null])[];

const READ_OR_WRITE: Capabilities = [
  [/32|^rgba8|^rgba16(uint|sint|float)/, null],
  [/^bgra8/, 'bgra8unorm-storage'],
  [/^r/, 'texture-formats-tier1'],
];
const READ_AND_WRITE: Capabilities = [
  [/^r32/, null],
  [/^(r|rgba)(8unorm|\d+(uint|sint|float))$/, 'texture-formats-tier2'],
];

export function checkStorageAccess(
  path: string,
  { format, access }: Required<GPUStorageTextureBindingLayout>,
  features: GPUSupportedFeatures,
): void {
  const capabilities = access === 'read-write' ? READ_AND_WRITE : READ_OR_WRITE;
  const feature = capabilities.find(([formats]) => formats.test(format))?.[1];
  if (feature === null || (feature && features.has(feature))) return;
  const problem = feature ? `needs the device feature ${show(feature)}` : 'WebGPU does not allow';
  fail(`${path} is ${show(access)} with the format ${show(format)}, which ${problem}`);
}
