// Adds each run's sample count to its occlusion query.
#include common/scratch

@group(0) @binding(0) var<uniform> counts: Table;
// 64-bit counts, low word first.
@group(0) @binding(2) var<storage, read_write> queries: array<vec2u>;

@compute @workgroup_size(1)
fn main() {
  for (var index = 0u; index < counts.count; index++) {
    let count = load_query_count(counts.address + index * QUERY_COUNT_RECORD_WORDS);
    let low = counted(count.counter);
    let sum = queries[count.query] + vec2u(low, counted(count.counter + 1u));
    queries[count.query] = vec2u(sum.x, sum.y + u32(sum.x < low));
  }
}
