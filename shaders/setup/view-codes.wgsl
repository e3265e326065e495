// Where a clip position lies, as bits.
#include common/scratch

// One for each side of the view volume.
const VIEW_OUTSIDE = 0x3fu;
const VIEW_NEEDS_CLIPPING = 0x40u;
const VIEW_NOT_FINITE = 0x80u;

fn view_code(code: u32, applies: bool) -> u32 {
  return select(0u, code, applies);
}

// `reach` widens the view volume in x and y.
fn view_codes(bits: vec4u, reach: vec2f, guard_band: vec2f, draw_flags: u32) -> u32 {
  let position = bitcast<vec4f>(bits);
  let w = position.w;
  let clips_depth = (draw_flags & DRAW_CLIPS_DEPTH) != 0u;
  let outside =
    view_code(1u, position.x > w * reach.x) | view_code(2u, -position.x > w * reach.x) |
    view_code(4u, position.y > w * reach.y) | view_code(8u, -position.y > w * reach.y) |
    view_code(16u, clips_depth & (position.z < 0.0)) | view_code(32u, clips_depth & (position.z > w));

  // The clipper has an exponent of its own, so it also takes any extreme w.
  let is_extreme = (w < 0x1p-60f) | (w > 0x1p60f);
  // A driver may compare a subnormal as zero, so the sign of z is read from its bits.
  let crosses_z = clips_depth & ((bits.z > 0x80000000u) | (position.z > w));
  let crosses = is_extreme | crosses_z | any(abs(position.xy) > w * guard_band);
  let exponent = vec4u(0x7f800000u);
  return outside | view_code(VIEW_NEEDS_CLIPPING, crosses) | view_code(VIEW_NOT_FINITE, any((bits & exponent) == exponent));
}

// Of the three vertices of a primitive.
fn may_be_in_view(codes: vec3u) -> bool {
  return ((codes.x & codes.y & codes.z & VIEW_OUTSIDE) | ((codes.x | codes.y | codes.z) & VIEW_NOT_FINITE)) == 0u;
}

fn needs_clipping(codes: vec3u) -> bool {
  return ((codes.x | codes.y | codes.z) & VIEW_NEEDS_CLIPPING) != 0u;
}
