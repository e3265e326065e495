// Snaps each shaded vertex of a mesh, once for all the triangles that share it.
#include geometry/mesh-vertex
#include geometry/snap
#include geometry/vertex-run

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < run.vertex_count {
    let draw = load_draw(run.draw);
    let viewport = load_viewport(draw.viewports);
    let vertex = run.vertices + id.x * draw.vertex_words;
    let position = load_clip_position(vertex);
    let snapped = bitcast<vec2u>(snap_position(bitcast<vec4f>(position), viewport));
    let address = projection_address(draw, vertex);
    geometry[address] = snapped.x;
    geometry[address + 1u] = snapped.y;
    geometry[address + 2u] = view_codes(position, vec2f(1.0), viewport.guard_band, draw.flags);
  }
}
