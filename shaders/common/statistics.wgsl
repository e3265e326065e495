// The counts of a fine run. Each takes two of the batch's counters, low word first.
#include common/scratch

// Their places after the run's first counter. An occlusion query has only the first.
#for counter in constants.statistics
const ${counter.constant} = ${counter.offset}u;
#endfor

fn add_count(low: u32, count: u32) {
  if atomicAdd(&scratch.header.counters[low], count) > ~count {
    atomicAdd(&scratch.header.counters[low + 1u], 1u);
  }
}

// Every region repeats the geometry, so only the first counts it.
fn count_primitives(batch: Batch, counter: u32, count: u32) {
  atomicAdd(&scratch.header.counters[counter], select(0u, count, batch.region_first_tile == 0u));
}
