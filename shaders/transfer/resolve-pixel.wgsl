// Resolves the samples of one pixel of `source`.
#include framebuffer/color-formats

fn load_sample(pixel: u32, sample: u32) -> vec4u {
  let address = (pixel * ${samples}u + sample) * ${sampleWords}u;
  var words: vec4u;
#for word in words
  words.${word.component} = source[address + ${word.offset}u];
#endfor
  return words;
}

fn resolve_pixel(pixel: u32) -> vec4u {
#if takesSampleZero
  return load_sample(pixel, 0u);
#elif averagesBytes
  // Two channels to a word leave each room for its sum.
  var sums = vec2u(0x10001u * ${samples}u / 2u);
#for sample in sampleIndices
  sums += (vec2u(load_sample(pixel, ${sample}u).x) >> vec2u(0u, 8u)) & vec2u(0xff00ffu);
#endfor
  let means = (sums >> vec2u(firstTrailingBit(${samples}u))) & vec2u(0xff00ffu);
  return vec4u(means.x | (means.y << 8u), 0u, 0u, 0u);
#else
  var mean = vec4f(0.0);
#for sample in sampleIndices
  mean += decode_${format}(load_sample(pixel, ${sample}u)) / ${samples}.0;
#endfor
  return encode_${format}(mean);
#endif
}
