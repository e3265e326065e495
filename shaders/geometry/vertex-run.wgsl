// The vertices that one dispatch takes: a work list, or all of a mesh.

struct VertexRun {
  list_index: u32,
  list: u32,
  // Of a mesh: a Draw record of its call, and the vertices of all its instances. Else the count is 0.
  draw: u32,
  first_instance: u32,
  vertices: u32,
  vertex_count: u32,
  zero: u32,
}

@group(0) @binding(0) var<uniform> run: VertexRun;
