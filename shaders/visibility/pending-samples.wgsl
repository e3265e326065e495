// Deferred shading. A fine kernel with no user code settles which primitive each colour sample shows.
// It leaves that primitive's slot in the sample, which the shader will replace whole, and marks the
// sample as pending. A shade kernel then runs the shader once for each fragment that is still there.
//
// A word of marks belongs to one quad, or at 16 samples to one of its rows. Quads go by rows.
#include fine/attachments

const PENDING_WORD_PIXELS = min(4u, 32u / COLOR_SAMPLES);
const TILE_PENDING_WORDS = TILE_PIXELS / PENDING_WORD_PIXELS;

fn pending_address(word: u32) -> u32 {
  return batch.pending_samples + block.tile * TILE_PENDING_WORDS + word;
}

// Where a sample of the first colour attachment holds its slot.
fn slot_word(stored: u32) -> u32 {
  return ${slotHolder.name}_address(stored);
}
