// Vulkan's advanced blend equations, under their names. Each returns a premultiplied colour.

struct AdvancedOperands {
  // Straight colours.
  s: vec3f,
  d: vec3f,
  // Premultiplied ones.
  src: vec4f,
  dst: vec4f,
  // The shares of the sample that both cover, only the source, and only the destination.
  overlap: vec3f,
}

fn overlap_uncorrelated(s: f32, d: f32) -> vec3f { return vec3f(s * d, s * (1.0 - d), d * (1.0 - s)); }
fn overlap_conjoint(s: f32, d: f32) -> vec3f { return vec3f(min(s, d), max(s - d, 0.0), max(d - s, 0.0)); }
fn overlap_disjoint(s: f32, d: f32) -> vec3f { return vec3f(max(s + d - 1.0, 0.0), min(s, 1.0 - d), min(d, 1.0 - s)); }

fn straight(color: vec4f) -> vec3f {
  return select(color.rgb / color.a, vec3f(0.0), color.a == 0.0);
}

// `premultiplied` tells of the source and the destination.
fn advanced_operands(src: vec4f, dst: vec4f, overlap: vec3f, premultiplied: vec2<bool>) -> AdvancedOperands {
  return AdvancedOperands(
    select(src.rgb, straight(src), premultiplied.x),
    select(dst.rgb, straight(dst), premultiplied.y),
    select(vec4f(src.rgb * src.a, src.a), src, premultiplied.x),
    select(vec4f(dst.rgb * dst.a, dst.a), dst, premultiplied.y),
    overlap,
  );
}

fn advanced_result(color: vec4f, premultiplied: vec2<bool>) -> vec4f {
  return select(vec4f(straight(color), color.a), color, premultiplied.y);
}

// `mixed` is the colour where both cover, and `shares` says which of the three parts remain.
fn composite(o: AdvancedOperands, mixed: vec3f, shares: vec3f) -> vec4f {
  let p = o.overlap * shares;
  return vec4f(mixed * p.x + o.s * p.y + o.d * p.z, p.x + p.y + p.z);
}

fn over(o: AdvancedOperands, mixed: vec3f) -> vec4f { return composite(o, mixed, vec3f(1.0)); }

fn advanced_zero(o: AdvancedOperands) -> vec4f { return vec4f(0.0); }
fn advanced_src(o: AdvancedOperands) -> vec4f { return composite(o, o.s, vec3f(1, 1, 0)); }
fn advanced_dst(o: AdvancedOperands) -> vec4f { return composite(o, o.d, vec3f(1, 0, 1)); }
fn advanced_src_over(o: AdvancedOperands) -> vec4f { return over(o, o.s); }
fn advanced_dst_over(o: AdvancedOperands) -> vec4f { return over(o, o.d); }
fn advanced_src_in(o: AdvancedOperands) -> vec4f { return composite(o, o.s, vec3f(1, 0, 0)); }
fn advanced_dst_in(o: AdvancedOperands) -> vec4f { return composite(o, o.d, vec3f(1, 0, 0)); }
fn advanced_src_out(o: AdvancedOperands) -> vec4f { return composite(o, o.s, vec3f(0, 1, 0)); }
fn advanced_dst_out(o: AdvancedOperands) -> vec4f { return composite(o, o.d, vec3f(0, 0, 1)); }
fn advanced_src_atop(o: AdvancedOperands) -> vec4f { return composite(o, o.s, vec3f(1, 0, 1)); }
fn advanced_dst_atop(o: AdvancedOperands) -> vec4f { return composite(o, o.d, vec3f(1, 1, 0)); }
fn advanced_xor(o: AdvancedOperands) -> vec4f { return composite(o, o.s, vec3f(0, 1, 1)); }
fn advanced_invert(o: AdvancedOperands) -> vec4f { return composite(o, 1.0 - o.d, vec3f(1, 0, 1)); }
fn advanced_invert_rgb(o: AdvancedOperands) -> vec4f { return composite(o, o.s * (1.0 - o.d), vec3f(1, 0, 1)); }

fn advanced_multiply(o: AdvancedOperands) -> vec4f { return over(o, o.s * o.d); }
fn advanced_screen(o: AdvancedOperands) -> vec4f { return over(o, o.s + o.d - o.s * o.d); }
fn advanced_darken(o: AdvancedOperands) -> vec4f { return over(o, min(o.s, o.d)); }
fn advanced_lighten(o: AdvancedOperands) -> vec4f { return over(o, max(o.s, o.d)); }
fn advanced_difference(o: AdvancedOperands) -> vec4f { return over(o, abs(o.d - o.s)); }
fn advanced_exclusion(o: AdvancedOperands) -> vec4f { return over(o, o.s + o.d - 2.0 * o.s * o.d); }
fn advanced_lineardodge(o: AdvancedOperands) -> vec4f { return over(o, min(o.s + o.d, vec3f(1.0))); }
fn advanced_linearburn(o: AdvancedOperands) -> vec4f { return over(o, max(o.s + o.d - 1.0, vec3f(0.0))); }
fn advanced_linearlight(o: AdvancedOperands) -> vec4f { return over(o, saturate(2.0 * o.s + o.d - 1.0)); }
fn advanced_hardmix(o: AdvancedOperands) -> vec4f { return over(o, vec3f(o.s + o.d >= vec3f(1.0))); }

fn multiply_or_screen(o: AdvancedOperands, chooser: vec3f) -> vec4f {
  return over(o, select(1.0 - 2.0 * (1.0 - o.s) * (1.0 - o.d), 2.0 * o.s * o.d, chooser <= vec3f(0.5)));
}

fn advanced_overlay(o: AdvancedOperands) -> vec4f { return multiply_or_screen(o, o.d); }
fn advanced_hardlight(o: AdvancedOperands) -> vec4f { return multiply_or_screen(o, o.s); }

// min(1, a / b), and 1 where b is not positive.
fn capped_ratio(a: vec3f, b: vec3f) -> vec3f {
  return select(min(a / b, vec3f(1.0)), vec3f(1.0), b <= vec3f(0.0));
}

fn advanced_colordodge(o: AdvancedOperands) -> vec4f {
  return over(o, select(capped_ratio(o.d, 1.0 - o.s), vec3f(0.0), o.d <= vec3f(0.0)));
}

fn advanced_colorburn(o: AdvancedOperands) -> vec4f {
  return over(o, select(1.0 - capped_ratio(1.0 - o.d, o.s), vec3f(1.0), o.d >= vec3f(1.0)));
}

fn advanced_vividlight(o: AdvancedOperands) -> vec4f {
  let burned = 1.0 - capped_ratio(1.0 - o.d, 2.0 * o.s);
  return over(o, select(capped_ratio(o.d, 2.0 * (1.0 - o.s)), burned, o.s < vec3f(0.5)));
}

fn advanced_softlight(o: AdvancedOperands) -> vec4f {
  let lift = select(sqrt(o.d) - o.d, o.d * ((16.0 * o.d - 12.0) * o.d + 3.0), o.d <= vec3f(0.25));
  return over(o, o.d + (2.0 * o.s - 1.0) * select(lift, o.d * (1.0 - o.d), o.s <= vec3f(0.5)));
}

fn advanced_pinlight(o: AdvancedOperands) -> vec4f {
  let raised = 2.0 * o.s - 1.0;
  return over(o, select(min(2.0 * o.s, o.d), max(raised, vec3f(0.0)), raised > o.d));
}

fn lowest(color: vec3f) -> f32 { return min(min(color.r, color.g), color.b); }
fn highest(color: vec3f) -> f32 { return max(max(color.r, color.g), color.b); }
fn luminosity(color: vec3f) -> f32 { return dot(color, vec3f(0.30, 0.59, 0.11)); }

fn with_luminosity(color: vec3f, model: vec3f) -> vec3f {
  let level = luminosity(model);
  let spread = color - luminosity(color);
  let from_below = select(1.0, level / -lowest(spread), (level + lowest(spread) < 0.0) & (lowest(spread) < 0.0));
  let from_above = select(1.0, (1.0 - level) / highest(spread), (level + highest(spread) > 1.0) & (highest(spread) > 0.0));
  return level + spread * from_below * from_above;
}

fn with_saturation(color: vec3f, model: vec3f) -> vec3f {
  let span = highest(color) - lowest(color);
  return select((color - lowest(color)) * (highest(model) - lowest(model)) / span, vec3f(0.0), span <= 0.0);
}

fn advanced_hsl_hue(o: AdvancedOperands) -> vec4f { return over(o, with_luminosity(with_saturation(o.s, o.d), o.d)); }
fn advanced_hsl_saturation(o: AdvancedOperands) -> vec4f { return over(o, with_luminosity(with_saturation(o.d, o.s), o.d)); }
fn advanced_hsl_color(o: AdvancedOperands) -> vec4f { return over(o, with_luminosity(o.s, o.d)); }
fn advanced_hsl_luminosity(o: AdvancedOperands) -> vec4f { return over(o, with_luminosity(o.d, o.s)); }

// The rest take premultiplied colours, and no overlap.
fn advanced_plus(o: AdvancedOperands) -> vec4f { return o.src + o.dst; }
fn advanced_plus_clamped(o: AdvancedOperands) -> vec4f { return min(o.src + o.dst, vec4f(1.0)); }
fn advanced_plus_clamped_alpha(o: AdvancedOperands) -> vec4f { return min(o.src + o.dst, vec4f(min(o.src.a + o.dst.a, 1.0))); }
fn advanced_minus(o: AdvancedOperands) -> vec4f { return o.dst - o.src; }
fn advanced_minus_clamped(o: AdvancedOperands) -> vec4f { return max(o.dst - o.src, vec4f(0.0)); }
fn advanced_red(o: AdvancedOperands) -> vec4f { return vec4f(o.src.r, o.dst.gba); }
fn advanced_green(o: AdvancedOperands) -> vec4f { return vec4f(o.dst.r, o.src.g, o.dst.ba); }
fn advanced_blue(o: AdvancedOperands) -> vec4f { return vec4f(o.dst.rg, o.src.b, o.dst.a); }

fn advanced_plus_darker(o: AdvancedOperands) -> vec4f {
  let alpha = min(o.src.a + o.dst.a, 1.0);
  return vec4f(max(alpha - (o.src.a - o.src.rgb) - (o.dst.a - o.dst.rgb), vec3f(0.0)), alpha);
}

fn advanced_contrast(o: AdvancedOperands) -> vec4f {
  return vec4f(0.5 * o.dst.a + 2.0 * (o.dst.rgb - 0.5 * o.dst.a) * (o.src.rgb - 0.5 * o.src.a), o.dst.a);
}

fn advanced_invert_ovg(o: AdvancedOperands) -> vec4f {
  return vec4f(o.src.a * (1.0 - o.dst.rgb) + (1.0 - o.src.a) * o.dst.rgb, o.src.a + o.dst.a - o.src.a * o.dst.a);
}
