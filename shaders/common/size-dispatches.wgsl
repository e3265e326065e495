// Turns the length of each work list into the size of the dispatch that consumes it.
#include common/dispatch-sizes

// Large primitives share about this many threads.
const LARGE_THREADS = 0x40000u;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  if id.x == LARGE_COUNTER {
    // Clipping has yet to add its primitives to the large ones.
    let count = counted(LARGE_COUNTER) + counted(CLIP_COUNTER);
    let threads = clamp(LARGE_THREADS / max(count, 1u), batch.least_large_threads, batch.most_large_threads);
    store_batch_large_threads(0u, threads);
    size_dispatch(id.x, count * threads);
  } else if id.x < batch.counter_count {
    size_dispatch(id.x, counted(id.x) * scratch.words[batch.counter_threads + id.x]);
  }
}
