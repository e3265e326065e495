// Resolves whole rows of tiles into rows of pixels, as a copy to a texture takes them. This is for CPU
// adapters, where threads, loops and addresses all cost. So a thread takes half a tile, four words at a time.
#include transfer/resolve-pixel
#include common/constants
#include records/transfer

@group(0) @binding(0) var<uniform> rows: RowResolve;
@group(0) @binding(1) var<storage, read_write> destination: array<vec4u>;
@group(0) @binding(2) var<storage, read> source: array<vec4u>;
@group(0) @binding(3) var<storage, read> touched_tiles: array<u32>;

const ROW_VECTORS = ${rowVectors}u;
const THREAD_VECTORS = ${threadRows}u * ROW_VECTORS;

// The words of the pixels in hand, which resolve_pixel() reads.
var<private> samples: array<u32, 4u * ${heldVectors}u>;

// Four words of the result. Where a pixel is much code, a loop takes one pixel in hand at a time.
fn resolve_vector(vector: u32) -> vec4u {
  var resolved: vec4u;
#for part in range(parts)
#for held in copies(heldVectors)
  let loaded = source[vector * ${sampleCount}u + part * ${heldVectors}u + held];
#for word in vectorWords
  samples[4u * held + ${word.offset}u] = loaded.${word.component};
#endfor
#endfor
#for pixel in copies(heldPixels)
  let words = resolve_pixel(pixel);
#for word in words
  resolved = vec4u(resolved.yzw, words.${word.component});
#endfor
#endfor
#endfor
  return resolved;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let tile = id.x >> 1u;
  // The tile count is the real bound. Reading the lengths here spares SwiftShader finding them in the loops.
  if tile >= min(rows.tile_count, min(arrayLength(&source), arrayLength(&destination))) {
    return;
  }
  let in_band = rows.first_in_band + tile;
  let stride = rows.row_words >> 2u;
  let top = in_band / rows.tiles_across * 8u + (id.x & 1u) * 4u;
  let corner = top * stride + in_band % rows.tiles_across * ROW_VECTORS;
  let is_cleared = rows.knows_cleared_tiles != 0u && touched_tiles[rows.first_tile + tile] == 0u;

  var resolved: vec4u;
  var vector = 0u;
  loop {
    resolved = resolve_vector(id.x * THREAD_VECTORS + vector);
    destination[corner + (vector >> firstTrailingBit(ROW_VECTORS)) * stride + (vector & (ROW_VECTORS - 1u))] = resolved;
    continuing {
      vector++;
      break if is_cleared | (vector == THREAD_VECTORS);
    }
  }
  if is_cleared {
#for row in range(threadRows)
#for column in copies(rowVectors)
    destination[corner + row * stride + column] = resolved;
#endfor
#endfor
  }
}
