// Copies words into a buffer that cannot be the destination of a copy command.
#include common/constants
#include records/transfer

@group(0) @binding(0) var<uniform> copy: WordCopy;
@group(0) @binding(1) var<storage, read_write> destination: array<u32>;
@group(0) @binding(2) var<storage, read> source: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < copy.word_count {
    destination[copy.destination_start + id.x] = source[copy.source_start + id.x];
  }
}
