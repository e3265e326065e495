// Resolves the samples of one pixel of `samples`. An aspect that is not resolved comes out as zeros.
#include transfer/sample-words

// Two channels to a word leave each room for its sum, and integers round alike on every driver.
fn average_bytes(pixel: u32) -> vec4u {
  var even = 0x10001u * (${sampleCount}u / 2u);
  var odd = even;
#for sample in sampleIndices
  let word_${sample} = load_sample(pixel, ${sample}u).x;
  even += word_${sample} & 0xff00ffu;
  odd += (word_${sample} >> 8u) & 0xff00ffu;
#endfor
  let means = ((even >> firstTrailingBit(${sampleCount}u)) & 0xff00ffu) | ((odd * (256u / ${sampleCount}u)) & 0xff00ff00u);
  return vec4u(means, 0u, 0u, 0u);
}

// Samples are joined in pairs, so that the average of equal ones is exact.
fn resolve_pixel(pixel: u32) -> vec4u {
  var words: vec4u;
#if copiesSample
  words = load_sample(pixel, 0u);
#elif averagesBytes
  words = average_bytes(pixel);
#else
#for aspect in aspects
  {
#for sample in aspect.samples
    var value_${sample} = ${aspect.decode}(load_sample(pixel, ${sample}u));
#endfor
#for pair in aspect.pairs
#if aspect.averages
    value_${pair.first} = 0.5 * value_${pair.first} + 0.5 * value_${pair.second};
#else
    value_${pair.first} = ${aspect.mode}(value_${pair.first}, value_${pair.second});
#endif
#endfor
    words |= ${aspect.encode}(value_0);
  }
#endfor
#endif
  return words;
}

#if depthFormat
fn decode_depth_words(words: vec4u) -> f32 {
  return decode_depth(depth_of(words));
}

fn encode_depth_words(depth: f32) -> vec4u {
  return with_depth(vec4u(), encode_depth(depth));
}

#if depthFormat.isFloat
alias DepthOrder = f32;
#else
alias DepthOrder = i32;
#endif

fn depth_order_of(words: vec4u) -> DepthOrder {
  return depth_order(depth_of(words));
}

fn encode_depth_order(depth: DepthOrder) -> vec4u {
  return with_depth(vec4u(), bitcast<u32>(depth));
}
#endif

#if stencilFormat
fn encode_stencil_words(stencil: u32) -> vec4u {
  return with_stencil(vec4u(), stencil);
}
#endif
