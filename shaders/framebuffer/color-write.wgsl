// The framebuffer operations: blending, format conversion and the write mask, per colour sample.
#include fine/attachments
#include fine/invocations
#include framebuffer/blend
#include framebuffer/color-formats
#include operations/coverage-modulation
#for color in colorWrites

// The part of the work that does not depend on the stored sample.
fn prepare_color_${color.location}(source: vec4<${color.scalar}>) -> ${color.preparedType} {
#if color.blend
  return limit_${color.type}(source);
#else
  return encode_${color.format}(source);
#endif
}

fn write_color_${color.location}(sample: u32, prepared: ${color.preparedType}) {
  let stored = load_color_${color.location}(fragment.region_pixel, sample);
#if color.blend
  let operands = BlendOperands(prepared, decode_${color.format}(stored), limit_${color.type}(state.blend_constants));
#for equation in color.blend
  let ${equation.name} = blend_${equation.operation}(
    operands,
    operands.src * ${equation.limit}(factor_${equation.srcFactor}(operands)),
    operands.dst * ${equation.limit}(factor_${equation.dstFactor}(operands)),
  );
#endfor
  let words = encode_${color.format}(vec4f(color.rgb, alpha.a));
#else
  let words = prepared;
#endif
#if color.keptBits
  let kept = vec4u(${color.keptBits});
  store_color_${color.location}(sample, (stored & kept) | (words & ~kept));
#else
  store_color_${color.location}(sample, words);
#endif
}
#endfor

fn blend_and_write_colors() {
#if !colorsVaryBySample
#for color in colorWrites
  let prepared_${color.location} = prepare_color_${color.location}(outputs[output_index(0u)].color_${color.location});
#endfor
#endif

#for sample in bits(fragment.color_coverage, colorSamples)
#if colorsVaryBySample
  let shaded = outputs_of_sample(select(sample * MERGED_SAMPLES, sample, state.truncates_coverage != 0u));
#if coverageModulation
  let factor = modulation_factor(sample);
#endif
#for color in colorWrites
#if color.isModulated
  let prepared_${color.location} = prepare_color_${color.location}(modulate(shaded.color_${color.location}, factor));
#else
  let prepared_${color.location} = prepare_color_${color.location}(shaded.color_${color.location});
#endif
#endfor
#endif
#for color in colorWrites
#if color.holdsOnlyCoverage
  if state.coverage_to_color_location == ${color.location}u {
    write_color_${color.location}(sample, prepared_${color.location});
  }
#else
  write_color_${color.location}(sample, prepared_${color.location});
#endif
#endfor
#endfor
}
