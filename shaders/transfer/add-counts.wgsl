// Adds each run's counts to the results of its queries.
#include common/scratch

@group(0) @binding(0) var<uniform> counts: Table;
// 64-bit counts, low word first.
@group(0) @binding(2) var<storage, read_write> results: array<vec2u>;

@compute @workgroup_size(1)
fn main() {
  for (var index = 0u; index < counts.count; index++) {
    let count = load_query_count(counts.address + index * QUERY_COUNT_RECORD_WORDS);
    var result = count.first_result;
    for (var rest = count.offsets; rest != 0u; rest >>= 4u) {
      let counter = count.counter + (rest & 15u) - 1u;
      let low = counted(counter);
      let sum = results[result] + vec2u(low, counted(counter + 1u));
      results[result] = vec2u(sum.x, sum.y + u32(sum.x < low));
      result++;
    }
  }
}
