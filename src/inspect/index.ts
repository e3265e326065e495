/**
 * Tells why a pixel of an unchanged WebGPU program came out as it did.
 *
 *     record -> page, explain -> panel -> inspect
 *
 * `record` runs a frame on the kernels. `page` finds a page's canvases and the ends of its frames,
 * `explain` puts a record into words, and `panel` shows it.
 */
export type * from './api.js';
export { inspect } from './inspect.js';
export { recordFrame } from './record-frame.js';
export type * from './record-types.js';
