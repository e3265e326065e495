// Tile occluders. Among opaque draws in a row, a primitive that covers a whole tile hides every other
// that lies wholly behind it there, earlier or later. Each tile has a word for its nearest occluder.
#include common/scratch

// The nearest and the farthest that a primitive's samples in a tile can be, as depths times
// `depth_sign`. `corner` is the tile's, in sub-pixels from the polygon's first vertex.
fn tile_distances(depth_sign: f32, primitive: Primitive, corner: vec2f) -> vec2f {
  let plane = primitive.depth * depth_sign;
  let center = corner + 1024.0;
  let rounding = (dot(abs(plane.xy), abs(center) + 1024.0) + abs(plane.z)) * 0x1p-20f;
  let reach = (abs(plane.x) + abs(plane.y)) * 1024.0 + rounding;
  let range = select(-primitive.depth_range.yx, primitive.depth_range, depth_sign > 0.0);
  let ends = dot(plane.xy, center) + plane.z + vec2f(-reach, reach);
  // A NaN leaves the range as it is.
  let within = select(ends, range.yx, vec2((ends.x > range.y), (ends.y < range.x)));
  return select(range, within, vec2((ends.x > range.x), (ends.y < range.y)));
}

// Grows as the distance shrinks, and is above 0.
fn nearness(distance: f32) -> u32 {
  let bits = bitcast<u32>(distance);
  return select(bits ^ 0x7fffffffu, bits, bitcast<i32>(bits) < 0);
}
