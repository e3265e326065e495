/**
 * Runs the render passes of an unchanged WebGPU program on the rasterizer.
 *
 *     resources, twins -> commands -> device -> context -> install
 *
 * Buffers, textures and compute work stay the device's own. A texture that is drawn into also has
 * attachments, and its contents are copied between the two where the other side needs them. Under
 * `strict` or `passes: 'extended'`, each render object also has a native twin.
 */
export type * from './api.js';
export { wrapContext } from './context.js';
export { wrapDevice } from './device.js';
export { install } from './install.js';
export { requestDeviceWithHigherLimits } from './limits.js';
