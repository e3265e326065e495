// Lists the triangles that lie over the traced pixel's centre, but were culled, or clipped away there.
// It works in homogeneous coordinates, so it needs no clipping itself.
#include common/pieces
#include records/inspect
#include setup/polygon

struct Found {
  count: atomic<u32>,
  entries: array<CulledEntry>,
}

@group(0) @binding(0) var<uniform> run: Run;
@group(0) @binding(2) var<storage, read_write> found: Found;

#for reason in reasons
const ${reason.constant} = ${reason.index}u;
#endfor
const NOT_CULLED = 0xffffffffu;

// No step is fused, so two triangles agree on the edge that they share.
fn edge_weight(a: vec2f, b: vec2f) -> f32 {
  return rounded(a.x * b.y) - rounded(a.y * b.x);
}

fn is_clipped_by_distances(weights: vec3f) -> bool {
  var is_clipped = false;
  for (var index = 0u; index < draw.clip_distance_count; index++) {
    let words = vertices + draw.distances_word + index;
    is_clipped |= dot(weights, bitcast<vec3f>(vec3u(scratch.words[words.x], scratch.words[words.y], scratch.words[words.z]))) < 0.0;
  }
  return is_clipped;
}

// `weights` sum to 1. A later reason takes the place of an earlier one.
fn reason_at(point: vec2f, weights: vec3f, z: vec3f, w: vec3f, is_front: bool) -> u32 {
  let clips_depth = draw_has(DRAW_CLIPS_DEPTH);
  let is_dropped = all(load_bounds(batch, slot) == vec2u());
  var reason = select(NOT_CULLED, CULL_DISTANCE, is_culled_by_distances(vertices, draw.distance_count));
  reason = select(reason, CLIP_DISTANCE, is_clipped_by_distances(weights));
  reason = select(reason, FAR_PLANE, clips_depth & (dot(weights, w - z) < 0.0));
  reason = select(reason, NEAR_PLANE, clips_depth & (dot(weights, z) < 0.0));
  reason = select(reason, OUTSIDE_VIEWPORT, any(abs(point) > vec2f(1.0)));
  return select(reason, select(BACK_FACING, FRONT_FACING, is_front), is_dropped & is_culled(Face(is_front, 0.0)));
}

fn examine_slot(taken: u32) {
  let has_primitive = take_slot(taken) & (layer_index(destination) == u32(batch.trace_pixel.z));
  let point = vec2f(batch.trace_pixel.xy * 256 + 128 - viewport.center) / vec2f(viewport.half_extent);
  let a = bitcast<vec4f>(load_position(vertices.x));
  let b = bitcast<vec4f>(load_position(vertices.y));
  let c = bitcast<vec4f>(load_position(vertices.z));
  let to_a = rounded_2(a.xy - rounded_2(point * a.w));
  let to_b = rounded_2(b.xy - rounded_2(point * b.w));
  let to_c = rounded_2(c.xy - rounded_2(point * c.w));
  let edges = vec3f(edge_weight(to_b, to_c), edge_weight(to_c, to_a), edge_weight(to_a, to_b));
  let weights = edges / (edges.x + edges.y + edges.z);
  let z = vec3f(a.z, b.z, c.z);
  let w = vec3f(a.w, b.w, c.w);
  let exponent = vec4u(0x7f800000u);
  let is_finite = all((bitcast<vec4u>(vec4f(weights, dot(weights, z + w))) & exponent) != exponent);
  let area = select(-1.0, 1.0, (viewport.half_extent.x < 0) == (viewport.half_extent.y < 0)) * dot(edges, w);
  let reason = reason_at(point, weights, z, w, faces_front(area));
  if has_primitive & is_finite & all(weights >= vec3f(0.0)) & (dot(weights, w) > 0.0) & (reason != NOT_CULLED) {
    let index = atomicAdd(&found.count, 1u);
    if index < arrayLength(&found.entries) {
      let primitive = load_primitive(slot_address());
      found.entries[index] = CulledEntry(
        array(load_clip_position(vertices.x), load_clip_position(vertices.y), load_clip_position(vertices.z)),
        draw.call_index,
        primitive.instance,
        primitive.assembled & ASSEMBLED_INDEX,
        reason,
        dot(weights, z) / dot(weights, w),
      );
    }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  batch = load_batch(0u);
  let share = share_of(batch, run, thread_index(id), batch.slots_per_thread);
  // Every region repeats the geometry.
  if (share.first >= share.end) | (batch.region_first_tile != 0u) {
    return;
  }
  draw = load_draw(share.piece.draw);
  for (var local = share.first; local < share.end; local++) {
    examine_slot(share.piece.first_slot + local);
  }
}
