// Vertex fetch as a dispatch of its own, for buffers that the vertex kernel cannot bind. It copies
// the used words of each element into the vertex's record. A buffer larger than a binding takes a dispatch
// for each window of it.
#include vertex/vertex-request

@group(0) @binding(0) var<uniform> fetch: Fetch;
@group(0) @binding(2) var<storage, read> window: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if thread_index(id) >= counted(fetch.counter) {
    return;
  }
  let request = load_vertex_request(fetch.first_piece, thread_index(id));
  let element = find_element(request, fetch.buffer, fetch.stride, fetch.per_instance != 0u);
  for (var word = 0u; word < fetch.word_count; word++) {
    let source = (element.offset + scratch.words[fetch.words + word] - fetch.window_offset) >> 2u;
    let destination = request.vertex + fetch.destination + word;
    if !element.exists {
      scratch.words[destination] = 0u;
    } else if source < arrayLength(&window) {
      scratch.words[destination] = window[source];
    }
  }
}
