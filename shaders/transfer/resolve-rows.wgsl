// Resolves whole rows of tiles into rows of pixels, as a copy to a texture takes them.
#include transfer/resolve-pixel
#include common/constants

struct RowResolve {
  tiles_across: u32,
  tile_count: u32,
  row_words: u32,
}

@group(0) @binding(0) var<uniform> rows: RowResolve;
@group(0) @binding(1) var<storage, read_write> destination: array<u32>;
@group(0) @binding(2) var<storage, read> samples: array<u32>;

fn copy_pixel(pixel: u32, address: u32) {
  let words = resolve_pixel(pixel);
#for word in words
  destination[address + ${word.offset}u] = words.${word.component};
#endfor
}

// A thread takes half a tile, four pixels at a time: threads and loops both cost on a CPU.
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let tile = id.x >> 1u;
  if tile < rows.tile_count {
    let row_words = rows.row_words;
    let top = tile / rows.tiles_across * 8u + (id.x & 1u) * 4u;
    let corner = top * row_words + tile % rows.tiles_across * 8u * ${sampleWords}u;
    for (var step = 0u; step < 8u; step++) {
      let pixel = id.x * 32u + step * 4u;
      let address = corner + (step >> 1u) * row_words + (step & 1u) * 4u * ${sampleWords}u;
      copy_pixel(pixel, address);
      copy_pixel(pixel + 1u, address + ${sampleWords}u);
      copy_pixel(pixel + 2u, address + 2u * ${sampleWords}u);
      copy_pixel(pixel + 3u, address + 3u * ${sampleWords}u);
    }
  }
}
