// The mesh path shades and snaps every element of a draw's vertex buffers once, and so needs no
// assembly. One more vertex stands for all those beyond the buffers, which read as zeros.
#include setup/view-codes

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

fn load_projection(draw: Draw, vertex: u32) -> Projection {
  let words = load_words_3(projection_address(draw, vertex));
  return Projection(bitcast<vec2i>(words.xy), words.z);
}
