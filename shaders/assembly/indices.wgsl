// Reads a piece's elements: its indices, or its vertex numbers if it has none.
#include common/scratch

#for source in indexSources
@group(0) @binding(${source.binding}) var<storage, read> indices_${source.index}: array<u32>;
#endfor

fn load_index_word(source: u32, address: u32) -> u32 {
#if severalIndexSources
  switch source {
#for source in indexSources
    case ${source.index}u: { return indices_${source.index}[address]; }
#endfor
    default: { return 0u; }
  }
#else
  return indices_0[address];
#endif
}

fn read_index(draw: Draw, piece: Piece, position: u32) -> u32 {
  let element = piece.first_element + position;
  let is_short = draw.index_bytes == 2u;
  let word = load_index_word(draw.index_source, select(element, element >> 1u, is_short));
  let half = select(word & 0xffffu, word >> 16u, (element & 1u) != 0u);
  return select(select(word, half, is_short), element, draw.index_bytes == 0u);
}

fn is_restart(draw: Draw, piece: Piece, position: u32) -> bool {
  return read_index(draw, piece, position) == select(0xffffffffu, 0xffffu, draw.index_bytes == 2u);
}
