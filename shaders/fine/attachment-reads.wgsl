// The shader's attachment reads. One thread owns the pixel and meets its primitives in order, so they
// are coherent, and interlocks need no code at all.
#include fine/attachments
#include framebuffer/color-formats
#include framebuffer/depth-stencil-format

fn lane_pixel(lane: u32) -> u32 {
#if quads
  return quad[lane].region_pixel;
#else
  return fragment.region_pixel;
#endif
}
#for read in colorReads

fn read_color_attachment_${read.location}(lane: u32, sample: u32) -> vec4<${read.scalar}> {
  return decode_${read.format}(load_color_${read.location}(lane_pixel(lane), min(sample, COLOR_SAMPLES - 1u)));
}
#endfor
#if readsDepth

fn read_depth_attachment(lane: u32, sample: u32) -> f32 {
#if depthFormat
  return decode_depth(depth_of(load_depth_stencil(lane_pixel(lane), min(sample, SAMPLES - 1u))));
#else
  return 0.0;
#endif
}
#endif
#if readsStencil

fn read_stencil_attachment(lane: u32, sample: u32) -> u32 {
#if stencilFormat
  return stencil_of(load_depth_stencil(lane_pixel(lane), min(sample, SAMPLES - 1u)));
#else
  return 0u;
#endif
}
#endif
