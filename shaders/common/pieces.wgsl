// Finds the slots of a run, and the piece that a slot belongs to.
#include common/scratch

fn piece_address(batch: Batch, piece: u32) -> u32 {
  return batch.pieces + piece * PIECE_RECORD_WORDS;
}

// A piece that lies before the batch's window starts at 0, and one after it at the end.
fn first_slot_of(batch: Batch, piece: u32) -> u32 {
  let slot = scratch.words[piece_address(batch, piece)];
  return min(slot - min(slot, batch.first_slot), batch.slot_count);
}

// The first, and the one just past the last.
fn run_slots(batch: Batch, run: Run) -> vec2u {
  return vec2u(first_slot_of(batch, run.first_piece), first_slot_of(batch, run.end_piece));
}

// The last piece of the run that starts at or before the slot, cut to the batch's window.
fn piece_at(batch: Batch, run: Run, slot: u32) -> Piece {
  let first = piece_address(batch, run.first_piece);
  var piece = load_piece(find_record(first, run.end_piece - run.first_piece, PIECE_RECORD_WORDS, batch.first_slot + slot));
  let skipped = batch.first_slot - min(batch.first_slot, piece.first_slot);
  piece.first_slot = min(piece.first_slot + skipped - batch.first_slot, batch.slot_count);
  piece.slot_count = min(piece.slot_count - min(piece.slot_count, skipped), batch.slot_count - piece.first_slot);
  piece.first_position += skipped;
  return piece;
}

// What a thread of assembly or set-up takes: slots of one piece, counted from the piece's first.
struct Share {
  piece: Piece,
  first: u32,
  // At most `first` for a thread with nothing to do.
  end: u32,
}

// The run's slots fall into shares of `size`.
fn share_of(batch: Batch, run: Run, index: u32, size: u32) -> Share {
  let slot = first_slot_of(batch, run.first_piece) + index * size;
  let piece = piece_at(batch, run, slot);
  let first = slot - piece.first_slot;
  return Share(piece, first, min(first + size, piece.slot_count));
}
