// Resolves whole rows of tiles into rows of pixels, as a copy to a texture takes them.
#include transfer/resolve-pixel
#include common/constants
#include records/transfer

@group(0) @binding(0) var<uniform> rows: RowResolve;
@group(0) @binding(1) var<storage, read_write> destination: array<u32>;
@group(0) @binding(2) var<storage, read> samples: array<u32>;
@group(0) @binding(3) var<storage, read> touched_tiles: array<u32>;

fn store_pixel(address: u32, words: vec4u) {
#for word in words
  destination[address + ${word.offset}u] = words.${word.component};
#endfor
}

// `pixel` counts from the thread's first.
fn texel_address(corner: u32, pixel: u32) -> u32 {
  return corner + (pixel >> 3u) * rows.row_words + (pixel & 7u) * ${sampleWords}u;
}

// A thread takes half a tile, several pixels at a time: threads and loops both cost on a CPU.
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let tile = id.x >> 1u;
  if tile >= rows.tile_count {
    return;
  }
  let in_band = rows.first_in_band + tile;
  let top = in_band / rows.tiles_across * 8u + (id.x & 1u) * 4u;
  let corner = top * rows.row_words + in_band % rows.tiles_across * 8u * ${sampleWords}u;
  var pixel = 0u;
  if rows.knows_cleared_tiles != 0u && touched_tiles[rows.first_tile + tile] == 0u {
    let words = resolve_pixel(id.x * 32u);
    loop {
      let address = texel_address(corner, pixel);
#for column in copies(clearedStep)
      store_pixel(address + column * ${sampleWords}u, words);
#endfor
      continuing {
        pixel += ${clearedStep}u;
        break if pixel == 32u;
      }
    }
  } else {
    loop {
      let address = texel_address(corner, pixel);
#for column in copies(resolvedStep)
      store_pixel(address + column * ${sampleWords}u, resolve_pixel(id.x * 32u + pixel + column));
#endfor
      continuing {
        pixel += ${resolvedStep}u;
        break if pixel == 32u;
      }
    }
  }
}
