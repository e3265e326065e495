// The vertex stage: runs the user's shader for each listed vertex, and stores its clip position and
// the varyings that the fragment shader reads.
#include common/channels
#include common/loop-check
#include geometry/vertex-request
#if mesh
#include geometry/mesh-vertex
#endif

struct VertexRun {
  list_index: u32,
  list: u32,
  // The mesh path has no list, but a Draw record of the call, and the vertices of all its instances.
  draw: u32,
  first_instance: u32,
  vertices: u32,
  vertex_count: u32,
  zero: u32,
}

@group(0) @binding(0) var<uniform> run: VertexRun;
#for buffer in buffers
#if !staged
@group(0) @binding(${buffer.binding}) var<storage, read> vertex_buffer_${buffer.index}: array<u32>;
#endif
#endfor

#include common/shader-interface

fn fetch_vertex(request: VertexRequest) -> ShaderInput {
  var input: ShaderInput;
  input.vertex_index = request.vertex_index;
  input.instance_index = request.instance_index;
  input.view_index = request.draw.view;
#for buffer in buffers
  {
#if staged
#for word in buffer.words
    let ${word.name} = geometry[request.vertex + ${word.stagedAt}u];
#endfor
#else
    let element = find_element(request, ${buffer.index}u, ${buffer.stride}u, ${buffer.perInstance});
#for word in buffer.words
    let ${word.name} =
      select(0u, vertex_buffer_${buffer.index}[(element.offset + ${word.offset}u) >> 2u], element.exists);
#endfor
#endif
#for field in buffer.attributes
    input.location_${field.location} = ${field.value};
#endfor
  }
#endfor
  return input;
}

fn store_vertex(vertex: u32, output: ShaderOutput) {
#for word in outputWords
  geometry[vertex + ${word.offset}u] = bitcast<u32>(output.${word.member});
#endfor
}

#if mesh
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < run.vertex_count {
    let draw = load_draw(run.draw);
    let vertex = run.vertices + id.x * draw.vertex_words;
    let instance = id.x / draw.mesh_vertices;
    let request = VertexRequest(vertex, id.x - instance * draw.mesh_vertices, run.first_instance + instance, draw);
    let output = user_main(fetch_vertex(request));
    store_vertex(vertex, output);
    // Snapping must start from the stored position, however the compiler would like to fuse it.
    store_projection(draw, vertex, bitcast<vec4u>(output.position) ^ vec4u(run.zero));
  }
}
#else
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < list_length(run.list_index) {
    let request = load_vertex_request(run.list + id.x);
#if tablesUniforms
    user_load_uniforms(request.draw.vertex_uniforms);
#endif
    store_vertex(request.vertex, user_main(fetch_vertex(request)));
#if shaderLoops
    report_cut_short_loops(run.zero);
#endif
  }
}
#endif
