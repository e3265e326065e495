// WebGPU's blend factors and operations, under their names.
#include common/floats

struct BlendOperands {
  src: vec4f,
  src1: vec4f,
  dst: vec4f,
  constant: vec4f,
}

fn factor_zero(operands: BlendOperands) -> vec4f { return vec4f(0.0); }
fn factor_one(operands: BlendOperands) -> vec4f { return vec4f(1.0); }
fn factor_src(operands: BlendOperands) -> vec4f { return operands.src; }
fn factor_one_minus_src(operands: BlendOperands) -> vec4f { return 1.0 - operands.src; }
fn factor_src_alpha(operands: BlendOperands) -> vec4f { return operands.src.aaaa; }
fn factor_one_minus_src_alpha(operands: BlendOperands) -> vec4f { return 1.0 - operands.src.aaaa; }
fn factor_dst(operands: BlendOperands) -> vec4f { return operands.dst; }
fn factor_one_minus_dst(operands: BlendOperands) -> vec4f { return 1.0 - operands.dst; }
fn factor_dst_alpha(operands: BlendOperands) -> vec4f { return operands.dst.aaaa; }
fn factor_one_minus_dst_alpha(operands: BlendOperands) -> vec4f { return 1.0 - operands.dst.aaaa; }
fn factor_src1(operands: BlendOperands) -> vec4f { return operands.src1; }
fn factor_one_minus_src1(operands: BlendOperands) -> vec4f { return 1.0 - operands.src1; }
fn factor_src1_alpha(operands: BlendOperands) -> vec4f { return operands.src1.aaaa; }
fn factor_one_minus_src1_alpha(operands: BlendOperands) -> vec4f { return 1.0 - operands.src1.aaaa; }
fn factor_constant(operands: BlendOperands) -> vec4f { return operands.constant; }
fn factor_one_minus_constant(operands: BlendOperands) -> vec4f { return 1.0 - operands.constant; }
fn factor_src_alpha_saturated(operands: BlendOperands) -> vec4f {
  return vec4f(vec3f(min(operands.src.a, 1.0 - operands.dst.a)), 1.0);
}

// `src` and `dst` come with their factors applied.
fn blend_add(operands: BlendOperands, src: vec4f, dst: vec4f) -> vec4f { return src + dst; }
fn blend_subtract(operands: BlendOperands, src: vec4f, dst: vec4f) -> vec4f { return src - dst; }
fn blend_reverse_subtract(operands: BlendOperands, src: vec4f, dst: vec4f) -> vec4f { return dst - src; }
fn blend_min(operands: BlendOperands, src: vec4f, dst: vec4f) -> vec4f { return min(operands.src, operands.dst); }
fn blend_max(operands: BlendOperands, src: vec4f, dst: vec4f) -> vec4f { return max(operands.src, operands.dst); }

// A normalized target limits the source and the constant to its range.
fn limit_unorm(color: vec4f) -> vec4f { return saturated_4(color); }
fn limit_snorm(color: vec4f) -> vec4f { return clamp(color, vec4f(-1.0), vec4f(1.0)); }
fn limit_float(color: vec4f) -> vec4f { return color; }
fn limit_ufloat(color: vec4f) -> vec4f { return color; }
