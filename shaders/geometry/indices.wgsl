// Reads a draw's elements: its indices, or its vertex numbers if it has none.
#include common/scratch

@group(0) @binding(3) var<storage, read> indices: array<u32>;

fn read_index(draw: Draw, position: u32) -> u32 {
  let element = draw.first_element + position;
  let is_short = draw.index_bytes == 2u;
  let word = indices[select(element, element >> 1u, is_short)];
  let half = select(word & 0xffffu, word >> 16u, (element & 1u) != 0u);
  return select(select(word, half, is_short), element, draw.index_bytes == 0u);
}

fn is_restart(draw: Draw, position: u32) -> bool {
  return read_index(draw, position) == select(0xffffffffu, 0xffffu, draw.index_bytes == 2u);
}
