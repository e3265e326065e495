// The vertex stage: runs the user's shader for each listed vertex, and stores its clip position and
// the varyings that the fragment shader reads.
#include common/channels
#include common/loop-check
#include vertex/vertex-request
#include common/parameters

#for buffer in buffers
#if !staged
@group(0) @binding(${buffer.binding}) var<storage, read> vertex_buffer_${buffer.index}: array<u32>;
#endif
#endfor

#include common/shader-interface

// A compiler cannot know it.
fn always_true() -> bool {
  return parameters.zero == 0u;
}

fn fetch_vertex(request: VertexRequest) -> ShaderInput {
  var input: ShaderInput;
  input.vertex_index = request.vertex_index;
#if reads.instance_index
  input.instance_index = request.instance_index;
#endif
#if reads.view_index
  input.view_index = load_draw(request.draw).view;
#endif
#for buffer in buffers
  {
#if staged
#for word in buffer.words
    let ${word.name} = scratch.words[request.vertex + ${word.stagedAt}u];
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
  scratch.words[vertex + ${word.offset}u] = bitcast<u32>(output.${word.member});
#endfor
}

// One kernel serves both paths, so that a driver cannot give them different positions.
fn request_of(item: u32) -> VertexRequest {
  if parameters.vertex_count == 0u {
    return load_vertex_request(parameters.first_piece, item);
  }
  let draw = load_draw(parameters.draw);
  let instance = item / draw.mesh_vertices;
  let vertex = draw.vertices + item * draw.vertex_words;
  return VertexRequest(vertex, item - instance * draw.mesh_vertices, parameters.first_instance + instance, parameters.draw);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  load_parameters();
  if thread_index(id) < select(parameters.vertex_count, counted(parameters.counter), parameters.vertex_count == 0u) {
    let request = request_of(thread_index(id));
#if tablesUniforms
    user_load_uniforms(load_draw(request.draw).vertex_uniforms);
#endif
    store_vertex(request.vertex, user_main(fetch_vertex(request)));
#if shaderLoops
    report_cut_short_loops(parameters.zero);
#endif
  }
}
