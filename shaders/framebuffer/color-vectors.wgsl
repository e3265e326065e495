// Colour vectors. Four samples of a blended attachment are loaded and stored together. The fragment has
// one colour, so samples that hold the same words get the same words, and share one blend.
#include fine/attachments

const SAMPLE_WORDS = ${colorVectors.sampleWords}u;
alias Words = ${colorVectors.type};

// `first` numbers the attachment's vectors, and `covered` has a bit for each of the four samples.
fn write_four_colors(first: u32, covered: u32, prepared: Prepared${colorVectors.location}) {
#for vector in colorVectors.vectors
  let stored_${vector} = ${colorVectors.buffer}[first + ${vector}u];
#endfor
#for sample in colorVectors.samples
  let before_${sample.index} = Words(${sample.words});
  var after_${sample.index} = before_${sample.index};
#endfor
  var left = covered;
  loop {
    var before = before_0;
#for sample in colorVectors.samples
    before = select(before, before_${sample.index}, (left & ${sample.bit}u) != 0u);
#endfor
    let after = new_color_${colorVectors.location}(vec4u(before${colorVectors.padding}), prepared).${colorVectors.components};
#for sample in colorVectors.samples
    let agrees_${sample.index} = ((left & ${sample.bit}u) != 0u) & all(before_${sample.index} == before);
    after_${sample.index} = select(after_${sample.index}, after, agrees_${sample.index});
    left ^= u32(agrees_${sample.index}) * ${sample.bit}u;
#endfor
    continuing {
      break if left == 0u;
    }
  }
#for vector in colorVectors.results
  ${colorVectors.buffer}[first + ${vector.index}u] = vec4u(${vector.words});
#endfor
}

fn write_color_vectors(prepared: Prepared${colorVectors.location}) {
#for four in range(colorVectors.fours)
  let covered = (fragment.color_coverage >> (4u * four)) & 15u;
  if covered != 0u {
    write_four_colors((stored_sample(4u * four, COLOR_SAMPLES) >> 2u) * SAMPLE_WORDS, covered, prepared);
  }
#endfor
}
