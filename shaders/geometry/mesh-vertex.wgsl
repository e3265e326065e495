// The mesh path shades and snaps every element of a draw's vertex buffers once, and so needs no
// assembly. One more vertex stands for all those beyond the buffers, which read as zeros.
#include geometry/snap
#include geometry/view-codes

// The last words of a vertex's record.
struct Projection {
  // Not used if the vertex needs clipping.
  snapped: vec2i,
  codes: u32,
}

const PROJECTION_WORDS = ${constants.projectionWords}u;

fn projection_address(draw: Draw, vertex: u32) -> u32 {
  return vertex + draw.vertex_words - PROJECTION_WORDS;
}

fn store_projection(draw: Draw, vertex: u32, position: vec4u) {
  let viewport = load_viewport(draw.viewports);
  let snapped = bitcast<vec2u>(snap_position(bitcast<vec4f>(position), viewport));
  let address = projection_address(draw, vertex);
  geometry[address] = snapped.x;
  geometry[address + 1u] = snapped.y;
  geometry[address + 2u] = view_codes(position, vec2f(1.0), viewport.guard_band, draw.flags);
}

fn load_projection(draw: Draw, vertex: u32) -> Projection {
  let words = load_words_3(projection_address(draw, vertex));
  return Projection(bitcast<vec2i>(words.xy), words.z);
}
