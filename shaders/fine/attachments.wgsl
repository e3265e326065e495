// Loads and stores one sample of an attachment, as up to four words. The buffer is the attachment's
// own part of the region, or the working buffer, where several lie one after another.
#include fine/context

#for binding in attachmentBindings
@group(0) @binding(${binding.index}) var<storage, read_write> ${binding.name}: array<u32>;
#endfor
#for attachment in attachments

fn ${attachment.name}_address(region_pixel: u32, sample: u32) -> u32 {
  let start = ${attachment.pixelWordsBefore}u * TILE_PIXELS * batch.bin_row_words;
  return start + (region_pixel * ${attachment.samples}u + sample) * ${attachment.sampleWords}u;
}

fn load_${attachment.name}(region_pixel: u32, sample: u32) -> vec4u {
  let address = ${attachment.name}_address(region_pixel, sample);
  var words: vec4u;
#for word in attachment.words
  words.${word.component} = ${attachment.buffer}[address + ${word.offset}u];
#endfor
  return words;
}

fn store_${attachment.name}(sample: u32, words: vec4u) {
  let address = ${attachment.name}_address(fragment.region_pixel, sample);
#for word in attachment.words
  ${attachment.buffer}[address + ${word.offset}u] = words.${word.component};
#endfor
}
#endfor
