// Zeroes the bounds and the bins for a repeat of indirect draws.
#include indirect/used-words

@group(0) @binding(0) var<uniform> division: SlotDivision;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let counts = used_words(batch, first_slot_of(batch, division.piece_count));
  let ends = clearing_threads(counts);
  let thread = thread_index(id);
  let range = vec3u(vec3((thread < ends.x), (thread >= ends.x) & (thread < ends.y), (thread >= ends.y)));
  let first = (thread - dot(range, vec3u(0u, ends.xy))) * CLEARED_WORDS;
  let start = dot(range, vec3u(batch.bounds, batch.bins, batch.bins + batch.bin_table));
#for word in copies(constants.clearedWords)
  if first + word < dot(range, counts) {
    scratch.words[start + first + word] = 0u;
  }
#endfor
}
