// Sets some bits of every sample within an area: to one value, or to those of another buffer,
// which may have one sample where this one has several.
#include transfer/span

@group(0) @binding(0) var<uniform> fill: Fill;
@group(0) @binding(1) var<storage, read_write> destination: array<u32>;
#if fromBuffer
@group(0) @binding(2) var<storage, read> source: array<u32>;
#endif

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let row = tile_row(fill.span, id.x);
  let masks = fill.mask;
  let values = fill.value;
  let end = row.end * fill.pixel_words;
  for (var word = row.first * fill.pixel_words; word < end; word++) {
    let mask = masks[word & 3u];
#if fromBuffer
    let value = source[word / fill.pixel_words * fill.source_pixel_words + word % fill.source_pixel_words];
#else
    let value = values[word & 3u];
#endif
    destination[word] = (destination[word] & ~mask) | (value & mask);
  }
}
