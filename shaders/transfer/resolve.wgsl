// Resolves an attachment into a single-sampled one.
#include transfer/resolve-pixel
#include transfer/span

@group(0) @binding(0) var<uniform> span: Span;
@group(0) @binding(1) var<storage, read_write> destination: array<u32>;
@group(0) @binding(2) var<storage, read> samples: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let row = tile_row(span, id.x);
  for (var pixel = row.first; pixel < row.end; pixel++) {
    let words = resolve_pixel(pixel);
#for word in words
    {
      let address = pixel * ${sampleWords}u + ${word.offset}u;
#if word.keptBits
      destination[address] = words.${word.component} | (destination[address] & ${word.keptBits}u);
#else
      destination[address] = words.${word.component};
#endif
    }
#endfor
  }
}
