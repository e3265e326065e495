#include fine/trace

// A batch has too few primitives for one block's count to overflow.
var<private> counted_samples: u32;

fn sample_counting() {
#if countsSamples
  counted_samples += countOneBits(fragment.coverage);
#endif
  trace_step(SAMPLE_COUNTING, fragment.coverage);
}

fn add_counted_samples() {
#if countsSamples
  let low = parameters.sample_counter;
  if atomicAdd(&scratch.header.counters[low], counted_samples) > ~counted_samples {
    atomicAdd(&scratch.header.counters[low + 1u], 1u);
  }
#endif
}
