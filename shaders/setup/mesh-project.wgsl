// Snaps each shaded vertex of a batch's meshes, once for all the triangles that share it.
#include setup/mesh-vertex
#include setup/snap

@group(0) @binding(0) var<uniform> meshes: Table;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let mesh = load_mesh_vertices(find_record(meshes.address, meshes.count, MESH_VERTICES_RECORD_WORDS, id.x));
  let item = id.x - mesh.first_thread;
  if item < mesh.vertex_count {
    let draw = load_draw(mesh.draw);
    let viewport = load_viewport(draw.viewports);
    let vertex = draw.vertices + item * draw.vertex_words;
    let position = load_clip_position(vertex);
    let snapped = bitcast<vec2u>(snap_position(bitcast<vec4f>(position), viewport));
    let address = projection_address(draw, vertex);
    scratch.words[address] = snapped.x;
    scratch.words[address + 1u] = snapped.y;
    scratch.words[address + 2u] = view_codes(position, vec2f(1.0), viewport.guard_band, draw.flags);
  }
}
