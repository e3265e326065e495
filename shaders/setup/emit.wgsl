// Writes the record of a primitive that has been set up, and bins it.
#include common/floats
#include binning/bin
#include setup/rounding

struct ProjectedVertex {
  position: vec2i,
  // Depth, 1 / w, and the two weights over w.
  values: vec4f,
}

// A plane for each of a projected vertex's values.
struct Planes {
  depth: vec3f,
  inverse_w: vec3f,
  weight_1: vec3f,
  weight_2: vec3f,
}

// What the edges and vertices of a triangle inherit from it in a polygon mode.
struct Face {
  is_front: bool,
  depth_bias: f32,
}

struct Shape {
  // The vertex count, and whether it is clipped and clockwise.
  flags: u32,
  bounds: vec4i,
  planes: Planes,
  depth_range: vec2f,
  face: Face,
}

fn viewport_depth(z_over_w: f32) -> f32 {
  return rounded(viewport.depth_transform.x + rounded(rounded(z_over_w) * viewport.depth_transform.y));
}

// `value` holds at the polygon's first vertex.
fn planes_from(along_x: vec4f, along_y: vec4f, value: vec4f) -> Planes {
  let planes = transpose(mat3x4f(along_x, along_y, value));
  return Planes(planes[0], planes[1], planes[2], planes[3]);
}

fn depth_bias(depth: vec3f, depth_range: vec2f) -> f32 {
  let slope = greater(abs(depth.x), abs(depth.y)) * 256.0;
  let largest = greater(abs(depth_range.x), abs(depth_range.y));
  let float_unit = bitcast<f32>(bitcast<u32>(largest) & 0x7f800000u) * 0x1p-23f;
  let unit = select(draw.depth_unit, float_unit, draw.depth_unit == 0.0);
  let sum = rounded(rounded(slope * draw.depth_bias_slope) + rounded(unit * draw.depth_bias_constant));
  // An unclipped depth can overflow, and even a bias of 0 would then be NaN.
  let bias = select(0.0, sum, (bitcast<u32>(sum) & 0x7f800000u) != 0x7f800000u);
  let limit = draw.depth_bias_clamp;
  return select(bias, limit, ((limit > 0.0) & (bias > limit)) | ((limit < 0.0) & (bias < limit)));
}

// The first pixel with a sample in the box, and the pixel just past the last.
fn pixel_bounds(low: vec2i, high: vec2i) -> vec4i {
  return vec4i((low - draw.sample_extent.y + 255) >> vec2u(8u), ((high - draw.sample_extent.x) >> vec2u(8u)) + 1);
}

// NaN gives the low end.
fn clamped(depth: f32) -> f32 {
  return lesser(viewport.depth_clamp.y, greater(viewport.depth_clamp.x, depth));
}

fn within_viewport(bounds: vec4i) -> vec4i {
  return vec4i(max(bounds.xy, unpack_corner(viewport.bounds.x)), min(bounds.zw, unpack_corner(viewport.bounds.y)));
}

// The polygon's vertices are for the caller to store. `bounds` lie within the viewport.
fn store_shape(shape: Shape, bounds: vec4i) {
  let address = slot_address();
  let facing = select(0u, PRIMITIVE_FRONT_FACING, shape.face.is_front);
  store_primitive_flags(address, shape.flags | facing | destination);
  scratch.words[batch.bounds + 2u * slot] = pack_corner(bounds.xy);
  scratch.words[batch.bounds + 2u * slot + 1u] = pack_corner(bounds.zw);
  store_primitive_inverse_w(address, shape.planes.inverse_w);
  store_primitive_weight_1(address, shape.planes.weight_1);
  store_primitive_weight_2(address, shape.planes.weight_2);

  let bias = shape.face.depth_bias;
  store_primitive_depth(address, vec3f(shape.planes.depth.xy, shape.planes.depth.z + bias));
  store_primitive_depth_range(address, vec2f(clamped(shape.depth_range.x + bias), clamped(shape.depth_range.y + bias)));
}

fn emit(shape: Shape) {
  let bounds = within_viewport(shape.bounds);
  if all(bounds.xy < bounds.zw) {
    store_shape(shape, bounds);
    bin_primitive(batch, tiles, slot, bounds, layer_index(destination));
  }
}
