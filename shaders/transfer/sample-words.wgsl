// Finds and converts the words of one sample in `samples`.
#include framebuffer/color-formats
#include framebuffer/depth-stencil-format

fn sample_address(pixel: u32, sample: u32) -> u32 {
  return (pixel * ${sampleCount}u + sample) * ${sampleWords}u;
}

fn load_sample(pixel: u32, sample: u32) -> vec4u {
  var words: vec4u;
#for word in words
  words.${word.component} = samples[sample_address(pixel, sample) + ${word.offset}u];
#endfor
  return words;
}
