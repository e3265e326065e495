// What a repeat of indirect draws must zero. It follows from the slots in use, which are mostly few.
#include common/pieces

const CLEARED_WORDS = ${constants.clearedWords}u;

// The bounds, the tiles' marks with the vertex keys after them, and the bins' table.
fn used_words(batch: Batch, slots: u32) -> vec3u {
  return vec3u(2u * slots, batch.vertex_keys + 3u * slots, min(batch.bin_mask + 1u, batch.bin_table_words));
}

// A thread takes CLEARED_WORDS of one range. These are the threads up to the end of each.
fn clearing_threads(words: vec3u) -> vec3u {
  let threads = (words + CLEARED_WORDS - 1u) / CLEARED_WORDS;
  return threads + vec3u(0u, threads.x, threads.x + threads.y);
}
