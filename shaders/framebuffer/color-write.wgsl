// The framebuffer operations for each colour sample: blending or the logic operation, format
// conversion, and the write mask.
#include fine/attachments
#include fine/invocations
#include fine/smooth-line
#include framebuffer/blend
#include framebuffer/color-formats
#include operations/coverage-modulation
#if colorVectors
#include framebuffer/color-vectors
#endif
#if advancedBlending
#include framebuffer/advanced-blend
#endif

// Vulkan's logic operations have one bit for each pair of a source and a destination bit.
fn logic_operation(source: vec4u, stored: vec4u) -> vec4u {
  let has = select(vec4u(0u), vec4u(0xffffffffu), (vec4u(state.logic_op) & vec4u(1u, 2u, 4u, 8u)) != vec4u(0u));
  return (source & stored & has.xxxx) | (source & ~stored & has.yyyy) |
    (~source & stored & has.zzzz) | (~source & ~stored & has.wwww);
}
#for color in colorWrites

// The part of the work that does not depend on the stored sample.
struct Prepared${color.location} {
  encoded: vec4u,
#if color.blends
  src: vec4f,
  src1: vec4f,
#endif
}

fn prepare_color_${color.location}(shaded: Outputs, factor: f32) -> Prepared${color.location} {
#if color.isModulated
  let source = modulate(shaded.color_${color.location}, factor);
#else
  let source = shaded.color_${color.location};
#endif
  var prepared: Prepared${color.location};
  prepared.encoded = encode_${color.format}(source);
#if color.blends
  prepared.src = limit_${color.type}(source);
#endif
#if color.secondSource && color.isModulated
  prepared.src1 = limit_${color.type}(modulate(shaded.color_0_1, factor));
#elif color.secondSource
  prepared.src1 = limit_${color.type}(shaded.color_0_1);
#endif
  return prepared;
}

#if color.blends
fn blend_color_${color.location}(prepared: Prepared${color.location}, dst: vec4f) -> vec4f {
#if color.advanced
  let overlap = overlap_${color.advanced.overlap}(prepared.src.a, dst.a);
  let operands = advanced_operands(prepared.src, dst, overlap, ${color.advanced.premultiplied});
  return advanced_result(advanced_${color.advanced.operation}(operands), ${color.advanced.premultiplied});
#else
  let operands = BlendOperands(prepared.src, prepared.src1, dst, limit_${color.type}(state.blend_constants));
#for equation in color.equations
  let ${equation.name} = blend_${equation.operation}(
    operands,
    operands.src * ${equation.limit}(factor_${equation.srcFactor}(operands)),
    operands.dst * ${equation.limit}(factor_${equation.dstFactor}(operands)),
  );
#endfor
  return vec4f(color.rgb, alpha.a);
#endif
}
#endif

// What a covered sample becomes.
fn new_color_${color.location}(stored: vec4u, prepared: Prepared${color.location}) -> vec4u {
  var words = prepared.encoded;
#if color.blends
  let blended = encode_${color.format}(blend_color_${color.location}(prepared, decode_${color.format}(stored)));
  words = select(blended, words, state.logic_op_enable != 0u);
#endif
#if color.logicOp
  words = select(words, logic_operation(words, stored), state.logic_op_enable != 0u);
#endif
#if color.isMasked
  var written = vec4u(0u);
#for channel in color.channels
  written.${channel.word} |= select(0u, ${channel.bits}u, (state.color_write_masks & ${channel.flag}u) != 0u);
#endfor
  words = (words & written) | (stored & ~written);
#endif
#if color.holdsOnlyCoverage
  words = select(stored, words, state.coverage_to_color_location == ${color.location}u);
#endif
  return words;
}
#endfor

fn blend_and_write_colors() {
#if !colorsVaryBySample
#for color in colorWrites
  let prepared_${color.location} = prepare_color_${color.location}(outputs[output_index(0u)], 1.0);
#endfor
#endif

#if colorVectors
  write_color_vectors(prepared_${colorVectors.location});
#else
#for sample in denseBits(fragment.color_coverage, colorCoverageBits)
#if colorsVaryBySample
  var shaded = outputs_of_sample(select(sample * MERGED_SAMPLES, sample, state.truncates_coverage != 0u));
#if smoothAlpha && coarse
  shaded.color_0.a *= line_coverage_factor(fragment.pixel + pixel_offset(sample / COLOR_SAMPLES), vec2u(1u));
#endif
  let factor = modulation_factor(sample);
#for color in colorWrites
  let prepared_${color.location} = prepare_color_${color.location}(shaded, factor);
#endfor
#endif
#for copy in range(fragment_area(), copies)
  if has_copy(copy) {
#for color in colorWrites
    {
      let place = stored_copy(copy, sample, COLOR_SAMPLES);
      store_color_${color.location}(place, new_color_${color.location}(load_color_${color.location}(place), prepared_${color.location}));
    }
#endfor
  }
#endfor
#endfor
#endif
}
