// The shader's attachment reads. One thread owns the pixel and meets its primitives in order, so they
// are coherent, and interlocks need no code at all.
#include fine/attachments
#include framebuffer/color-formats
#include framebuffer/depth-stencil-format

fn read_sample(lane: u32, sample: u32, pixel_samples: u32) -> u32 {
#if holdsQuad
  let pixel = reading_pixel(lanes[lane]);
#else
  let pixel = reading_pixel(fragment);
#endif
  return region_pixel(pixel) * pixel_samples + min(sample, pixel_samples - 1u);
}
#for read in colorReads

fn read_color_attachment_${read.location}(lane: u32, sample: u32) -> vec4<${read.scalar}> {
  return decode_${read.format}(load_color_${read.location}(read_sample(lane, sample, COLOR_SAMPLES)));
}
#endfor
#if readsDepth

fn read_depth_attachment(lane: u32, sample: u32) -> f32 {
#if depthFormat
  return decode_depth(depth_of(load_depth_stencil(read_sample(lane, sample, SAMPLES))));
#else
  return 0.0;
#endif
}
#endif
#if readsStencil

fn read_stencil_attachment(lane: u32, sample: u32) -> u32 {
#if stencilFormat
  return stencil_of(load_depth_stencil(read_sample(lane, sample, SAMPLES)));
#else
  return 0u;
#endif
}
#endif
