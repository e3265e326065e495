// Set-up on the mesh path. A thread first finds which of its triangles can cover a sample, by the
// same tests as plain set-up makes, and then spends the rest on those alone.
#include common/bits
#include binning/bin-edges
#include common/pieces
#include assembly/indices
#include setup/mesh-vertex
#include setup/triangle

@group(0) @binding(0) var<uniform> run: Run;

var<private> piece: Piece;

// This many threads take turns along a share of triangles. Neighbouring triangles mostly face the
// same way, so threads that run in step keep about as many each.
const MESH_LANES = ${constants.meshLanes}u;

// Takes a slot's vertices in hand, and returns the triangle's index within its instance.
fn take_triangle(local: u32) -> u32 {
  let position = piece.first_position + local;
  let instance = position / piece.slots_per_instance;
  let triangle = position - instance * piece.slots_per_instance;
  let first = 3u * triangle;
  let elements = vec3u(read_index(draw, piece, first), read_index(draw, piece, first + 1u), read_index(draw, piece, first + 2u));
  let records = min(elements + piece.base_vertex, vec3u(draw.mesh_vertices - 1u)) + instance * draw.mesh_vertices;
  vertices = draw.vertices + records * draw.vertex_words;
  return triangle;
}

fn may_cover_samples() -> bool {
  let a = load_projection(draw, vertices.x);
  let b = load_projection(draw, vertices.y);
  let c = load_projection(draw, vertices.z);
  let codes = vec3u(a.codes, b.codes, c.codes);
  let area = doubled_area(b.snapped - a.snapped, c.snapped - a.snapped);
  let low = min(min(a.snapped, b.snapped), c.snapped);
  let high = max(max(a.snapped, b.snapped), c.snapped);
  let bounds = within_viewport(pixel_bounds(low, high));
  let is_drawn = (area != 0.0) & !is_culled(Face(faces_front(area), 0.0)) & all(bounds.xy < bounds.zw);
  return may_be_in_view(codes) & (is_drawn | needs_clipping(codes));
}

fn set_up_triangle(local: u32) {
  slot = piece.first_slot + local;
  store_primitive_assembled(slot_address(), take_triangle(local));
  store_primitive_vertices(slot_address(), vertices);
  store_primitive_draw(slot_address(), piece.draw);
  let a = load_projection(draw, vertices.x);
  let b = load_projection(draw, vertices.y);
  let c = load_projection(draw, vertices.z);
  if needs_clipping(vec3u(a.codes, b.codes, c.codes)) {
    append_to_list(CLIP_COUNTER, batch.clip_list, slot);
  } else {
    let positions = array(
      bitcast<vec4f>(load_position(vertices.x)),
      bitcast<vec4f>(load_position(vertices.y)),
      bitcast<vec4f>(load_position(vertices.z)),
    );
    let triangle = project_triangle(positions, array(a.snapped, b.snapped, c.snapped));
    take_edges(a.snapped, b.snapped, c.snapped, triangle.area);
    emit_triangle(triangle, triangle_shape(triangle));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  batch = load_batch(0u);
  let share = share_of(batch, run, id.x / MESH_LANES, MESH_LANES * batch.mesh_slots_per_thread);
  let first = share.first + id.x % MESH_LANES;
  if first >= share.end {
    return;
  }
  piece = share.piece;
  draw = load_draw(piece.draw);
  tiles = load_tile_list(draw.fine_tiles);
  viewport = load_viewport(draw.viewports);

  var kept = 0u;
  var local = first;
  var bit = 1u;
  loop {
    _ = take_triangle(local);
    kept |= select(0u, bit, may_cover_samples());
    continuing {
      local += MESH_LANES;
      bit += bit;
      break if local >= share.end;
    }
  }
#for turn in bits(kept, constants.wordBits)
  set_up_triangle(first + turn * MESH_LANES);
#endfor
}
