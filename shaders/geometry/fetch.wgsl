// Vertex fetch as a dispatch of its own, for buffers that the vertex kernel cannot bind. It copies
// the used words of each element into the vertex's record. A buffer larger than a binding takes a dispatch
// for each window of it.
#include geometry/vertex-request

struct Fetch {
  list_index: u32,
  list: u32,
  buffer: u32,
  stride: u32,
  per_instance: u32,
  // In bytes from the start of the first window.
  window_offset: u32,
  // A table of the words to copy: each one's offset in the element, in bytes.
  words: u32,
  word_count: u32,
  // Where the first word goes in the vertex's record.
  destination: u32,
}

@group(0) @binding(0) var<uniform> fetch: Fetch;
@group(0) @binding(3) var<storage, read> window: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= list_length(fetch.list_index) {
    return;
  }
  let request = load_vertex_request(fetch.list + id.x);
  let element = find_element(request, fetch.buffer, fetch.stride, fetch.per_instance != 0u);
  for (var word = 0u; word < fetch.word_count; word++) {
    let source = (element.offset + geometry[fetch.words + word] - fetch.window_offset) >> 2u;
    let destination = request.vertex + fetch.destination + word;
    if !element.exists {
      geometry[destination] = 0u;
    } else if source < arrayLength(&window) {
      geometry[destination] = window[source];
    }
  }
}
