// Turns a snapped polygon into a primitive's record: facing, culling, bounds, planes and depth bias.
#include common/scratch

// A triangle of the polygon that starts at its first vertex, with the values that the planes fit.
struct PlaneBasis {
  to_1: vec2i,
  to_2: vec2i,
  depth: vec3f,
  inverse_w: vec3f,
  weight_1: vec3f,
  weight_2: vec3f,
}

struct Polygon {
  // The vertex count, and any other flag of the record but facing.
  flags: u32,
  // Positive when the vertices run clockwise on the screen.
  area: f32,
  low: vec2i,
  high: vec2i,
  depth_range: vec2f,
  basis: PlaneBasis,
}

// Twice the signed area. The sign is exact: wrapping gives the low word, and floats the high one.
fn doubled_area(to_1: vec2i, to_2: vec2i) -> f32 {
  let a = bitcast<vec2u>(to_1);
  let b = bitcast<vec2u>(to_2);
  let low = f32(bitcast<i32>(a.x * b.y - a.y * b.x));
  let estimate = f32(to_1.x) * f32(to_2.y) - f32(to_1.y) * f32(to_2.x);
  return round((estimate - low) * 0x1p-32f) * 0x1p32f + low;
}

fn viewport_depth(viewport: Viewport, z_over_w: vec3f) -> vec3f {
  return viewport.depth_transform.x + z_over_w * viewport.depth_transform.y;
}

fn fit_plane(basis: PlaneBasis, area: f32, values: vec3f) -> vec3f {
  let rise = values.yz - values.x;
  let gradient = vec2f(
    rise.x * f32(basis.to_2.y) - rise.y * f32(basis.to_1.y),
    rise.y * f32(basis.to_1.x) - rise.x * f32(basis.to_2.x),
  );
  return vec3f(gradient / area, values.x);
}

fn depth_bias(draw: Draw, depth: vec3f, depth_range: vec2f) -> f32 {
  let slope = max(abs(depth.x), abs(depth.y)) * 256.0;
  let largest = max(abs(depth_range.x), abs(depth_range.y));
  let float_unit = bitcast<f32>(bitcast<u32>(largest) & 0x7f800000u) * 0x1p-23f;
  let unit = select(draw.depth_unit, float_unit, draw.depth_unit == 0.0);
  let bias = slope * draw.depth_bias_slope + unit * draw.depth_bias_constant;
  let limit = draw.depth_bias_clamp;
  return select(bias, limit, ((limit > 0.0) & (bias > limit)) | ((limit < 0.0) & (bias < limit)));
}

// The first pixel with a sample in the polygon's box, and the pixel just past the last.
fn pixel_bounds(draw: Draw, viewport: Viewport, polygon: Polygon) -> vec4i {
  let first = (polygon.low - draw.sample_extent.y + 255) >> vec2u(8u);
  let end = ((polygon.high - draw.sample_extent.x) >> vec2u(8u)) + 1;
  return vec4i(max(first, unpack_corner(viewport.bounds.x)), min(end, unpack_corner(viewport.bounds.y)));
}

fn is_front_facing(draw: Draw, polygon: Polygon) -> bool {
  return (polygon.area > 0.0) == ((draw.flags & DRAW_FRONT_IS_CLOCKWISE) != 0u);
}

fn may_be_visible(draw: Draw, polygon: Polygon, bounds: vec4i) -> bool {
  let culled = select(DRAW_CULLS_BACK, DRAW_CULLS_FRONT, is_front_facing(draw, polygon));
  return (polygon.area != 0.0) & ((draw.flags & culled) == 0u) & all(bounds.xy < bounds.zw);
}

fn store_polygon(address: u32, draw: Draw, viewport: Viewport, polygon: Polygon, bounds: vec4i) {
  let facing = select(0u, PRIMITIVE_FRONT_FACING, is_front_facing(draw, polygon));
  store_primitive_flags(address, polygon.flags | facing);
  store_primitive_bounds(address, vec2u(pack_corner(bounds.xy), pack_corner(bounds.zw)));

  let basis = polygon.basis;
  let area = doubled_area(basis.to_1, basis.to_2);
  store_primitive_inverse_w(address, fit_plane(basis, area, basis.inverse_w));
  store_primitive_weight_1(address, fit_plane(basis, area, basis.weight_1));
  store_primitive_weight_2(address, fit_plane(basis, area, basis.weight_2));

  let depth = fit_plane(basis, area, basis.depth);
  let bias = depth_bias(draw, depth, polygon.depth_range);
  let limits = viewport.depth_clamp;
  store_primitive_depth(address, vec3f(depth.xy, depth.z + bias));
  store_primitive_depth_range(address, clamp(polygon.depth_range + bias, limits.xx, limits.yy));
}
