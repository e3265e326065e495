// The slot that set-up or clipping has in hand, and where its primitive goes.
#include common/scratch

var<private> batch: Batch;
var<private> draw: Draw;
var<private> tiles: TileList;
var<private> viewport: Viewport;
var<private> slot: u32;
var<private> vertices: vec3u;
// Which edge or vertex of its triangle the slot draws, in a polygon mode.
var<private> slot_corner: u32;
// The viewport, shading rate and layer, as flags of the primitive.
var<private> destination: u32;

fn draw_has(flag: u32) -> bool {
  return (draw.flags & flag) != 0u;
}

fn slot_address() -> u32 {
  return primitive_address(batch, slot);
}

// As bits, which no compiler may assume to be finite. x and y are those of the stored image.
fn load_position(vertex: u32) -> vec4u {
  let position = load_clip_position(vertex);
#if general
  return select(position, position.yxzw, draw_has(DRAW_SWAPS_AXES));
#else
  return position;
#endif
}

fn provoking_output(word: u32, absent: u32) -> u32 {
  let vertex = select(vertices.x, vertices.z, draw_has(DRAW_PROVOKES_LAST));
  return select(scratch.words[vertex + word], absent, word == 0u);
}

// Returns whether the slot has a primitive, and that has a viewport and a layer to go to.
fn take_slot(taken: u32) -> bool {
  slot = taken;
  let primitive = load_primitive(slot_address());
  vertices = primitive.vertices;
#if general
  // An empty slot holds stale addresses, of words that another thread may be storing.
  let is_empty = (primitive.assembled & ASSEMBLED_EMPTY) != 0u;
  vertices = select(vertices, vec3u(draw.vertices), is_empty);
  slot_corner = (primitive.assembled >> ASSEMBLED_CORNER_SHIFT) & 3u;
  let index = provoking_output(draw.viewport_word, 0u);
  let layer = provoking_output(draw.layer_word, draw.view);
  let rate = provoking_output(draw.shading_rate_word, 0u) & 15u;
  destination = (index << PRIMITIVE_VIEWPORT_SHIFT) | (rate << PRIMITIVE_SHADING_RATE_SHIFT) | (layer << 16u);
  viewport = load_viewport(draw.viewports + min(index, draw.viewport_count - 1u) * VIEWPORT_RECORD_WORDS);
  return !is_empty & (index < draw.viewport_count) & (layer < batch.layer_count);
#else
  return true;
#endif
}

// Whether one of the first `count` distances is negative at every vertex, or not finite at any.
fn is_culled_by_distances(tested: vec3u, count: u32) -> bool {
  var is_culled = false;
#if general
  for (var index = 0u; index < count; index++) {
    let words = tested + draw.distances_word + index;
    let bits = vec3u(scratch.words[words.x], scratch.words[words.y], scratch.words[words.z]);
    let exponent = vec3u(0x7f800000u);
    is_culled |= all(bits > vec3u(0x80000000u)) | any((bits & exponent) == exponent);
  }
#endif
  return is_culled;
}
