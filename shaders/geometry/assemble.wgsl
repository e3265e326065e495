// Primitive assembly: gives each corner a vertex record, and lists the vertices to shade.
//
// A draw has two records per corner. The corners of one instance share the first half as a hash
// table keyed by index, and a corner that collides there takes its own record in the second half.
#include common/bits
#include geometry/draw-thread
#include geometry/indices

const CORNERS = ${corners}u;
const SLOTS_PER_PRIMITIVE = ${slotsPerPrimitive}u;

struct Corner {
  vertex: u32,
  vertex_index: u32,
  // This corner has the vertex shaded.
  owns_vertex: bool,
}

// The positions of a primitive's elements, with the provoking one first or last.
fn primitive_elements(draw: Draw, primitive: u32, strip_start: u32) -> vec3u {
  let provokes_last = (draw.flags & DRAW_PROVOKES_LAST) != 0u;
#if isList
  return primitive * CORNERS + vec3u(0u, 1u, 2u);
#elif isFan
  let fan = vec3u(primitive + 1u, primitive + 2u, strip_start);
  return select(fan, fan.zxy, provokes_last);
#elif isTriangle
  let odd = select(vec3u(0u, 2u, 1u), vec3u(1u, 0u, 2u), provokes_last);
  return primitive + select(vec3u(0u, 1u, 2u), odd, ((primitive - strip_start) & 1u) != 0u);
#else
  return primitive + vec3u(0u, 1u, 2u);
#endif
}

// `table` holds the first corner of the instance and the mask of its hash table.
fn assemble_corner(draw: Draw, table: vec2u, corner: u32, element: u32) -> Corner {
  let index = read_index(draw, element);
  // Key 0 marks a free entry, so the index that wraps to it is never shared.
  let key = index + 1u;
  var record = CORNERS * draw.slot_count + corner;
  var owns_vertex = true;
  if ((draw.index_bytes != 0u) | ${repeatsElements}) & (key != 0u) {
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

fn assemble_vertices(draw: Draw, address: u32, local: u32, position: u32, elements: vec3u) {
  let instance_start = local - min(local, position);
  let instance_end = local + min(draw.slots_per_instance - position, draw.slot_count - local);
  let table = vec2u(CORNERS * instance_start, floor_power_of_two(CORNERS * (instance_end - instance_start)) - 1u);
  let a = assemble_corner(draw, table, CORNERS * local, elements.x);
#if isPoint
  let b = Corner(a.vertex, 0u, false);
#else
  let b = assemble_corner(draw, table, CORNERS * local + 1u, elements.y);
#endif
#if isTriangle
  let c = assemble_corner(draw, table, CORNERS * local + 2u, elements.z);
#else
  let c = Corner(b.vertex, 0u, false);
#endif
  store_primitive_vertices(address, vec3u(a.vertex, b.vertex, c.vertex));

  let requests = u32(a.owns_vertex) + u32(b.owns_vertex) + u32(c.owns_vertex);
  var list_end = draw.vertex_list + atomicAdd(&bins.list_lengths[draw.vertex_list_index], requests);
  request_vertex(a, address, &list_end);
  request_vertex(b, address + 1u, &list_end);
  request_vertex(c, address + 2u, &list_end);
}

fn assemble_slot(batch: Batch, work: DrawThread, local: u32, position: u32, instance: u32) {
  let address = primitive_address(batch, work.draw.first_slot + local);
  let primitive = position / SLOTS_PER_PRIMITIVE;
#if restarts
  var assembled = load_primitive(address).assembled;
  let strip_start = geometry[strip_start_address(address)];
#else
  var assembled = primitive;
  let strip_start = 0u;
#endif
  assembled |= (position % SLOTS_PER_PRIMITIVE) << ASSEMBLED_CORNER_SHIFT;
  assembled |= select(0u, ASSEMBLED_STARTS_STRIP, primitive == strip_start);
  store_primitive_assembled(address, assembled);
  store_primitive_instance(address, instance);
  store_primitive_draw(address, work.draw_address);
  if (assembled & ASSEMBLED_EMPTY) == 0u {
    assemble_vertices(work.draw, address, local, position, primitive_elements(work.draw, primitive, strip_start));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let work = draw_thread(batch, id.x);
  if work.first >= work.end {
    return;
  }
  let per_instance = work.draw.slots_per_instance;
  var instance = work.draw.first_instance + (work.draw.first_position + work.first) / per_instance;
  var position = (work.draw.first_position + work.first) % per_instance;
  var local = work.first;
  loop {
    assemble_slot(batch, work, local, position, instance);
    continuing {
      local++;
      let ends_instance = position + 1u == per_instance;
      instance += u32(ends_instance);
      position = select(position + 1u, 0u, ends_instance);
      break if local >= work.end;
    }
  }
}
