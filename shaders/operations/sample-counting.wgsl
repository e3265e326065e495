#include fine/trace

// A part has too few primitives for one block's count to overflow.
var<private> counted_samples: u32;

fn sample_counting() {
#if countsSamples
  counted_samples += countOneBits(fragment.coverage);
#endif
  trace_step(SAMPLE_COUNTING, fragment.coverage);
}

fn add_counted_samples(part: Part) {
#if countsSamples
  let low = 2u * part.tile_list_index;
  if atomicAdd(&bins.sample_counts[low], counted_samples) > ~counted_samples {
    atomicAdd(&bins.sample_counts[low + 1u], 1u);
  }
#endif
}
