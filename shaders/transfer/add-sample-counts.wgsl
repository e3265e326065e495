// Adds each part's sample count to its occlusion query.
#include common/scratch

// 64-bit counts, low word first.
@group(0) @binding(3) var<storage, read_write> queries: array<vec2u>;

@compute @workgroup_size(1)
fn main() {
  let batch = load_batch(0u);
  for (var index = 0u; index < batch.part_count; index++) {
    let part = load_part(batch.parts + index * PART_RECORD_WORDS);
    if part.query != NO_QUERY {
      let low = atomicLoad(&bins.sample_counts[2u * part.tile_list_index]);
      let high = atomicLoad(&bins.sample_counts[2u * part.tile_list_index + 1u]);
      let sum = queries[part.query] + vec2u(low, high);
      queries[part.query] = vec2u(sum.x, sum.y + u32(sum.x < low));
    }
  }
}
