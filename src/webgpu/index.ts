/**
 * Runs the render passes of an unchanged WebGPU program on the rasterizer.
 *
 *     resources -> commands -> device -> context
 *
 * Buffers, textures and compute work stay the device's own. A texture that is drawn into also has
 * attachments, and `queue.submit` copies between the two where the other side needs the data.
 */
export type * from './api.js';
export { wrapContext } from './context.js';
export { wrapDevice } from './device.js';
export { requestDeviceWithHigherLimits } from './limits.js';
