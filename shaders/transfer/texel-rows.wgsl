// Moves one sample of each pixel between whole rows of tiles and rows of texels, as a copy to or from
// a texture takes them. No value becomes a float, so every code keeps its bits.
#include common/constants
#include records/transfer

@group(0) @binding(0) var<uniform> rows: TexelRows;
@group(0) @binding(1) var<storage, read_write> texels: array<u32>;
@group(0) @binding(2) var<storage, read_write> samples: array<u32>;

// A sample takes whole words, but narrow texels share one.
const SAMPLE_WORDS = ${sampleWords}u;
const WORD_TEXELS = ${wordTexels}u;
const TEXEL_BITS = 32u / WORD_TEXELS;

fn sample_address(pixel: u32) -> u32 {
  return (pixel * rows.sample_count + rows.sample) * SAMPLE_WORDS;
}

// Moves the texels that start in one word.
fn move_texels(address: u32, pixel: u32) {
#for word in copies(sampleWords)
#if toTexels
  var packed = 0u;
#for texel in copies(wordTexels)
  packed |= (samples[sample_address(pixel + texel) + word] & (0xffffffffu >> (32u - TEXEL_BITS))) << (texel * TEXEL_BITS);
#endfor
  texels[address + word] = packed;
#else
  let packed = texels[address + word];
#for texel in copies(wordTexels)
  samples[sample_address(pixel + texel) + word] = extractBits(packed, texel * TEXEL_BITS, TEXEL_BITS);
#endfor
#endif
#endfor
}

// A thread takes one row of one tile.
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  // The lengths are never the least. Naming them keeps SwiftShader from working them out in the loop.
  if id.x >= min(8u * rows.tile_count, min(arrayLength(&texels), arrayLength(&samples))) {
    return;
  }
  let tile = rows.first_in_band + (id.x >> 3u);
  let row = tile / rows.tiles_across * 8u + (id.x & 7u);
  let left = tile % rows.tiles_across * 8u;
  var column = 0u;
  loop {
    move_texels(row * rows.row_words + (left + column) / WORD_TEXELS * SAMPLE_WORDS, id.x * 8u + column);
    continuing {
      column += WORD_TEXELS;
      break if column == 8u;
    }
  }
}
