export type * from './api/blending.js';
export type * from './api/pipeline-descriptor.js';
export type * from './api/rasterizer.js';
export type * from './api/render-pass.js';
export type * from './api/resources.js';
export type * from './api/shading-rate.js';
export type * from './api/trace.js';
export { createRasterizer } from './rasterizer.js';
export { RasterValidationError } from './validation/error.js';
