// One item of a vertex list, as assembly left it.
#include common/pieces

struct VertexRequest {
  vertex: u32,
  vertex_index: u32,
  instance_index: u32,
  draw: u32,
}

// `index` counts the items of the run that starts at `first_piece`.
fn load_vertex_request(first_piece: u32, index: u32) -> VertexRequest {
  let batch = load_batch(0u);
  let item = scratch.words[batch.vertex_list + 3u * first_slot_of(batch, first_piece) + index];
  let address = primitive_address(batch, item >> 2u);
  let primitive = load_primitive(address);
  // A primitive's record starts with its vertices.
  let vertex = scratch.words[address + (item & 3u)];
  return VertexRequest(vertex, scratch.words[vertex], primitive.instance, primitive.draw);
}

struct VertexElement {
  // In bytes from the start of the bound range.
  offset: u32,
  // An element beyond its buffer reads as zeros.
  exists: bool,
}

fn find_element(request: VertexRequest, buffer: u32, stride: u32, per_instance: bool) -> VertexElement {
  let range = load_vertex_range(load_draw(request.draw).vertex_ranges + buffer * VERTEX_RANGE_RECORD_WORDS);
  let index = select(request.vertex_index, request.instance_index, per_instance);
  return VertexElement(range.offset + index * stride, (stride == 0u) | (index < range.element_count));
}
