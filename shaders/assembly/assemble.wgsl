// Primitive assembly: gives each corner a vertex record, and lists the vertices to shade.
//
// Each corner has a record of its own. The corners of one instance look their indices up in a hash
// table, and those that find an earlier corner's there take its record instead.
#include assembly/indices
#include common/bits
#include common/pieces

@group(0) @binding(0) var<uniform> run: Run;

var<private> batch: Batch;
var<private> piece: Piece;
var<private> draw: Draw;

const CORNERS = ${corners}u;
const SLOTS_PER_PRIMITIVE = ${slotsPerPrimitive}u;

struct Corner {
  vertex: u32,
  vertex_index: u32,
  // This corner has the vertex shaded.
  owns_vertex: bool,
}

// The positions of a primitive's elements, with the provoking one first or last.
fn primitive_elements(primitive: u32, strip_start: u32) -> vec3u {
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

// Corners count from the piece's first. `table` holds the instance's first, and the mask of its hash
// table. An entry's place gives the low bits of its index, so it has room for its corner there.
fn assemble_corner(table: vec2u, corner: u32, element: u32) -> Corner {
  let index = read_index(draw, piece, element);
  var owner = corner;
  if ((draw.index_bytes != 0u) | ${repeatsElements}) & (index < 0x40000000u) {
    let entry = batch.vertex_keys + 3u * piece.first_slot + table.x + (index & table.y);
    let tag = 2u * (index & ~table.y) + 1u;
    let found = atomicCompareExchangeWeak(&bins[entry], 0u, tag + corner - table.x).old_value - tag;
    owner = select(corner, table.x + found, found <= 2u * table.y);
  }
  let vertex = draw.vertices + batch.slot_vertices + piece.first_slot * batch.slot_vertex_words + owner * draw.vertex_words;
  return Corner(vertex, index + piece.base_vertex, owner == corner);
}

// An item is four times the slot, plus the corner. The vertex's record holds its index.
fn request_vertex(corner: Corner, item: u32, list_end: ptr<function, u32>) {
  if corner.owns_vertex {
    scratch.words[corner.vertex] = corner.vertex_index;
    scratch.words[*list_end] = item;
  }
  *list_end += u32(corner.owns_vertex);
}

fn assemble_vertices(local: u32, position: u32, elements: vec3u) {
  let slot = piece.first_slot + local;
  let instance_start = local - min(local, position);
  let instance_end = local + min(piece.slots_per_instance - position, piece.slot_count - local);
  let table = vec2u(CORNERS * instance_start, floor_power_of_two(CORNERS * (instance_end - instance_start)) - 1u);
  let a = assemble_corner(table, CORNERS * local, elements.x);
#if isPoint
  let b = Corner(a.vertex, 0u, false);
#else
  let b = assemble_corner(table, CORNERS * local + 1u, elements.y);
#endif
#if isTriangle
  let c = assemble_corner(table, CORNERS * local + 2u, elements.z);
#else
  let c = Corner(b.vertex, 0u, false);
#endif
  store_primitive_vertices(primitive_address(batch, slot), vec3u(a.vertex, b.vertex, c.vertex));

  let requests = u32(a.owns_vertex) + u32(b.owns_vertex) + u32(c.owns_vertex);
  let list = batch.vertex_list + 3u * first_slot_of(batch, draw.vertex_piece);
  var list_end = list + atomicAdd(&scratch.header.counters[draw.vertex_counter], requests);
  request_vertex(a, 4u * slot, &list_end);
  request_vertex(b, 4u * slot + 1u, &list_end);
  request_vertex(c, 4u * slot + 2u, &list_end);
}

fn assemble_slot(local: u32, position: u32, instance: u32) {
  let address = primitive_address(batch, piece.first_slot + local);
  let primitive = position / SLOTS_PER_PRIMITIVE;
#if restarts
  var assembled = load_primitive(address).assembled;
  let strip_start = scratch.words[strip_start_address(address)];
#else
  var assembled = primitive;
  let strip_start = 0u;
#endif
  assembled |= (position % SLOTS_PER_PRIMITIVE) << ASSEMBLED_CORNER_SHIFT;
  assembled |= select(0u, ASSEMBLED_STARTS_STRIP, primitive == strip_start);
  store_primitive_assembled(address, assembled);
  store_primitive_instance(address, instance);
  store_primitive_draw(address, piece.draw);
  if (assembled & ASSEMBLED_EMPTY) == 0u {
    assemble_vertices(local, position, primitive_elements(primitive, strip_start));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  batch = load_batch(0u);
  let share = share_of(batch, run, thread_index(id), batch.slots_per_thread);
  if share.first >= share.end {
    return;
  }
  piece = share.piece;
  draw = load_draw(piece.draw);
  let per_instance = piece.slots_per_instance;
  var instance = piece.first_instance + (piece.first_position + share.first) / per_instance;
  var position = (piece.first_position + share.first) % per_instance;
  var local = share.first;
  loop {
    assemble_slot(local, position, instance);
    continuing {
      local++;
      let ends_instance = position + 1u == per_instance;
      instance += u32(ends_instance);
      position = select(position + 1u, 0u, ends_instance);
      break if local >= share.end;
    }
  }
}
