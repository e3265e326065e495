// One item of a vertex list, as assembly left it.
#include common/scratch

struct VertexRequest {
  vertex: u32,
  vertex_index: u32,
  instance_index: u32,
  draw: u32,
}

fn load_vertex_request(item_address: u32) -> VertexRequest {
  let item = geometry[item_address];
  // Primitive records start at multiples of four, with their vertices first.
  let primitive = load_primitive(item & ~3u);
  let vertex = geometry[item];
  return VertexRequest(vertex, geometry[vertex], primitive.instance, primitive.draw);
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
