// Primitive assembly: gives each corner a vertex record, and lists the vertices to shade.
//
// A draw has two records per corner. The corners of one instance share the first half as a hash
// table keyed by index, and a corner that collides there takes its own record in the second half.
#include common/bits
#include geometry/draw-thread

// The threads whose draws read the bound indices.
struct Assembly {
  first_thread: u32,
  end_thread: u32,
}

@group(0) @binding(0) var<uniform> assembly: Assembly;
@group(0) @binding(3) var<storage, read> indices: array<u32>;

struct Corner {
  vertex: u32,
  vertex_index: u32,
  // This corner has the vertex shaded.
  owns_vertex: bool,
}

fn read_index(draw: Draw, element: u32) -> u32 {
  let is_short = draw.index_bytes == 2u;
  let word = indices[select(element, element >> 1u, is_short)];
  let half = select(word & 0xffffu, word >> 16u, (element & 1u) != 0u);
  return select(select(word, half, is_short), element, draw.index_bytes == 0u);
}

// `table` holds the first corner of the instance and the mask of its hash table.
fn assemble_corner(draw: Draw, table: vec2u, corner: u32, element: u32) -> Corner {
  let index = read_index(draw, draw.first_element + element);
  // Key 0 marks a free entry, so the index that wraps to it is never shared.
  let key = index + 1u;
  var record = 3u * draw.slot_count + corner;
  var owns_vertex = true;
  if (draw.index_bytes != 0u) & (key != 0u) {
    let entry = table.x + (index & table.y);
    let claim = atomicCompareExchangeWeak(&bins.words[draw.vertex_keys + entry], 0u, key);
    owns_vertex = claim.old_value != key;
    record = select(record, entry, claim.exchanged | !owns_vertex);
  }
  return Corner(draw.vertices + record * draw.vertex_words, index + draw.base_vertex, owns_vertex);
}

// An item is the address of the primitive's pointer to the vertex, whose record holds its index.
fn request_vertex(corner: Corner, item: u32, list_end: ptr<function, u32>) {
  if corner.owns_vertex {
    geometry[corner.vertex] = corner.vertex_index;
    geometry[*list_end] = item;
  }
  *list_end += u32(corner.owns_vertex);
}

fn assemble_triangle(batch: Batch, work: DrawThread, local: u32, primitive: u32, instance: u32) {
  let draw = work.draw;
  let instance_start = local - min(local, primitive);
  let instance_end = local + min(draw.primitives_per_instance - primitive, draw.slot_count - local);
  let table = vec2u(3u * instance_start, floor_power_of_two(3u * (instance_end - instance_start)) - 1u);
  let a = assemble_corner(draw, table, 3u * local, 3u * primitive);
  let b = assemble_corner(draw, table, 3u * local + 1u, 3u * primitive + 1u);
  let c = assemble_corner(draw, table, 3u * local + 2u, 3u * primitive + 2u);

  let address = primitive_address(batch, draw.first_slot + local);
  store_primitive_vertices(address, vec3u(a.vertex, b.vertex, c.vertex));
  store_primitive_instance(address, instance);
  store_primitive_draw(address, work.draw_address);

  let requests = u32(a.owns_vertex) + u32(b.owns_vertex) + u32(c.owns_vertex);
  var list_end = draw.vertex_list + atomicAdd(&bins.list_lengths[draw.vertex_list_index], requests);
  request_vertex(a, address, &list_end);
  request_vertex(b, address + 1u, &list_end);
  request_vertex(c, address + 2u, &list_end);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = assembly.first_thread + id.x;
  let batch = load_batch(0u);
  let work = draw_thread(batch, thread);
  if thread >= assembly.end_thread {
    return;
  }
  let per_instance = work.draw.primitives_per_instance;
  let position = work.draw.first_primitive + work.first;
  var instance = work.draw.first_instance + position / per_instance;
  var primitive = position % per_instance;
  var local = work.first;
  loop {
    assemble_triangle(batch, work, local, primitive, instance);
    continuing {
      local++;
      let ends_instance = primitive + 1u == per_instance;
      instance += u32(ends_instance);
      primitive = select(primitive + 1u, 0u, ends_instance);
      break if local >= work.end;
    }
  }
}
