// Loads and stores one sample of an attachment, as up to four words. `stored` numbers the samples of
// the region. The buffer is the attachment's own, or the working buffer, where several lie in turn.
#include fine/fragment-samples

#for binding in attachmentBindings
@group(0) @binding(${binding.index}) var<storage, read_write> ${binding.name}: array<${binding.element}>;
#endfor

// SwiftShader takes four divisions to find a buffer's length for each access that it must clamp,
// unless code that always runs first has found it.
fn hoist_attachment_lengths() {
#for binding in attachmentBindings
  block.zero &= arrayLength(&${binding.name});
#endfor
}
#for attachment in attachments

fn ${attachment.name}_address(stored: u32) -> u32 {
  let start = ${attachment.pixelWordsBefore}u * TILE_PIXELS * batch.largest_region_tiles;
  return start + stored * ${attachment.sampleWords}u;
}

fn load_${attachment.name}(stored: u32) -> vec4u {
  let address = ${attachment.name}_address(stored);
  var words: vec4u;
#for word in attachment.words
  words.${word.component} = ${attachment.buffer}[address + ${word.offset}u];
#endfor
  return words;
}

fn store_${attachment.name}(stored: u32, words: vec4u) {
  let address = ${attachment.name}_address(stored);
#for word in attachment.words
  ${attachment.buffer}[address + ${word.offset}u] = words.${word.component};
#endfor
}
#endfor
