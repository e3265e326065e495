// Where depth and stencil lie in a sample's words, and how depth is encoded.
#include common/floats
#include common/normalized

#if depthFormat
fn depth_of(words: vec4u) -> u32 {
  return words.x & ${depthFormat.mask}u;
}

fn with_depth(words: vec4u, depth: u32) -> vec4u {
  return vec4u((words.x & ${depthFormat.otherBits}u) | depth, words.yzw);
}

#if depthFormat.isFloat
fn encode_depth(depth: f32) -> u32 {
  return bitcast<u32>(depth);
}

fn decode_depth(encoded: u32) -> f32 {
  return bitcast<f32>(encoded);
}

// A value that compares as the depth does.
fn depth_order(encoded: u32) -> f32 {
  return bitcast<f32>(encoded);
}
#else
// Rounds depth * (2^n - 1) as depth * 2^n - depth, where the product is exact. So is each
// difference that could decide a comparison.
fn encode_depth(depth: f32) -> u32 {
  let scaled = depth * (${depthFormat.mask}.0 + 1.0);
  let whole = floor(scaled);
  let fraction = scaled - whole;
  return u32(whole_to_integer(whole) + i32(fraction - 0.5 >= depth) - i32(fraction < depth - 0.5));
}

fn decode_depth(encoded: u32) -> f32 {
  return normalized_quotient(encoded, countOneBits(${depthFormat.mask}u));
}

// A value that compares as the depth does.
fn depth_order(encoded: u32) -> i32 {
  return bitcast<i32>(encoded);
}
#endif
#endif

#if stencilFormat
fn stencil_of(words: vec4u) -> u32 {
  return (words.${stencilFormat.word} >> ${stencilFormat.shift}u) & 0xffu;
}

fn with_stencil(words: vec4u, stencil: u32) -> vec4u {
  var changed = words;
  changed.${stencilFormat.word} =
    (words.${stencilFormat.word} & ~(0xffu << ${stencilFormat.shift}u)) | (stencil << ${stencilFormat.shift}u);
  return changed;
}
#endif
