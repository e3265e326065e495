// The working memory of a batch, and the accessors of its records.
#include common/constants
#include records/batch
#include records/dispatches
#include records/draw
#include records/fine
#include records/primitive

struct Scratch {
  header: Header,
  words: array<u32>,
}

@group(0) @binding(1) var<storage, read_write> scratch: Scratch;
#if atomicBins
// The end of the same buffer. Kernels that only read it do so through `scratch`, and save a binding.
@group(0) @binding(2) var<storage, read_write> bins: array<atomic<u32>>;
#endif

fn load_words_1(address: u32) -> u32 {
  return scratch.words[address];
}

fn load_words_2(address: u32) -> vec2u {
  return vec2u(scratch.words[address], scratch.words[address + 1u]);
}

fn load_words_3(address: u32) -> vec3u {
  return vec3u(load_words_2(address), scratch.words[address + 2u]);
}

fn load_words_4(address: u32) -> vec4u {
  return vec4u(load_words_2(address), load_words_2(address + 2u));
}

// src/templates/trim.ts drops the loads of the members that a kernel never names.
#for record in records
const ${record.constant}_RECORD_WORDS = ${record.words}u;

fn load_${record.function}(address: u32) -> ${record.name} {
  var loaded: ${record.name};
#for member in record.members
  loaded.${member.name} = ${member.value};
#endfor
  return loaded;
}
#for member in record.writableMembers

fn store_${record.function}_${member.name}(address: u32, value: ${member.type}) {
#for word in member.words
  scratch.words[address + ${word.offset}u] = bitcast<u32>(value${word.selector});
#endfor
}
#endfor
#endfor

const PRIMITIVE_VERTEX_COUNT = 0x1fu;
const PRIMITIVE_FRONT_FACING = 0x20u;
const PRIMITIVE_CLIPPED = 0x40u;
const PRIMITIVE_CLOCKWISE = 0x80u;
// Four bits each, then the layer in the high half.
const PRIMITIVE_VIEWPORT_SHIFT = 8u;
const PRIMITIVE_SHADING_RATE_SHIFT = 12u;

const ASSEMBLED_INDEX = 0x0fffffffu;
// Which of its triangle's edges or vertices the slot draws, in two bits.
const ASSEMBLED_CORNER_SHIFT = 28u;
const ASSEMBLED_STARTS_STRIP = 0x40000000u;
// A restart index leaves its slots empty.
const ASSEMBLED_EMPTY = 0x80000000u;

fn viewport_index(flags: u32) -> u32 {
  return (flags >> PRIMITIVE_VIEWPORT_SHIFT) & 15u;
}

fn layer_index(flags: u32) -> u32 {
  return flags >> 16u;
}

// A dispatch of more workgroups than one dimension allows has several rows of them.
fn thread_index(id: vec3u) -> u32 {
  return id.x + id.y * (DISPATCH_ROW * WORKGROUP_SIZE);
}

fn counted(counter: u32) -> u32 {
  return atomicLoad(&scratch.header.counters[counter]);
}

// Lists have room for every item that can come, and no order.
fn append_to_list(counter: u32, list: u32, item: u32) {
  scratch.words[list + atomicAdd(&scratch.header.counters[counter], 1u)] = item;
}

fn report(status: u32) {
  atomicOr(&scratch.header.status, status);
}

// The last record of a table whose first word is at most `key`. First words ascend.
fn find_record(table: u32, count: u32, words: u32, key: u32) -> u32 {
  var low = 0u;
  var high = count;
  loop {
    let middle = (low + high) >> 1u;
    let reached = scratch.words[table + middle * words] <= key;
    low = select(low, middle, reached);
    high = select(middle, high, reached);
    continuing {
      break if high - low <= 1u;
    }
  }
  return table + low * words;
}

fn primitive_address(batch: Batch, slot: u32) -> u32 {
  return batch.primitives + slot * PRIMITIVE_WORDS;
}

// The first pixel and the one just past the last, packed.
fn load_bounds(batch: Batch, slot: u32) -> vec2u {
  return load_words_2(batch.bounds + 2u * slot);
}

// With primitive restart, a scan leaves assembly the position of the strip's first element here,
// where set-up will store the polygon.
fn strip_start_address(primitive: u32) -> u32 {
  return primitive + PRIMITIVE_RECORD_WORDS;
}

fn load_polygon_vertex(primitive: u32, index: u32) -> vec2i {
  return bitcast<vec2i>(load_words_2(primitive + PRIMITIVE_RECORD_WORDS + 2u * index));
}

fn store_polygon_vertex(primitive: u32, index: u32, position: vec2i) {
  let address = primitive + PRIMITIVE_RECORD_WORDS + 2u * index;
  scratch.words[address] = bitcast<u32>(position.x);
  scratch.words[address + 1u] = bitcast<u32>(position.y);
}

// As bits, which no compiler may assume to be finite.
fn load_clip_position(vertex: u32) -> vec4u {
  return load_words_4(vertex);
}

fn pack_corner(corner: vec2i) -> u32 {
  return bitcast<u32>(corner.x + corner.y * 0x10000);
}

fn unpack_corner(corner: u32) -> vec2i {
  return bitcast<vec2i>(vec2u(corner & 0xffffu, corner >> 16u));
}
