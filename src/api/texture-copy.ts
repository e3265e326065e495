import type { Attachment } from './resources.js';

/**
 * One layer of an attachment, and its place in a single-sampled texture. Sample `s` goes with
 * texture layer `textureLayer + s`, so a shader reads it with `textureLoad(t, xy, s, 0)` from a
 * `texture_2d_array`.
 */
export interface TextureCopy {
  attachment: Attachment;
  /** Default 0. */
  attachmentLayer?: number;
  /** Its format is the attachment's, or has that among its `viewFormats`. */
  texture: GPUTexture;
  /** Default 0. This level has the attachment's width and height. */
  mipLevel?: number;
  /** An array layer, or a slice of a 3d texture. Default 0. */
  textureLayer?: number;
  /** Default `'all'`. */
  aspect?: GPUTextureAspect;
}
