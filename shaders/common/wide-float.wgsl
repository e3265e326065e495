// Floats made of integers, for the clipper: 31 bits of mantissa and an exponent that cannot overflow.
// They give the same bits on every driver.

// mantissa * 2^exponent. The mantissa's magnitude is 0, or has bit 30 as its highest.
struct Wide {
  mantissa: i32,
  exponent: i32,
}

// So low that aligning a sum never favours a zero.
const ZERO_EXPONENT = -0x1000000;
const WIDE_ZERO = Wide(0, ZERO_EXPONENT);
const WIDE_ONE = Wide(0x40000000, -30);

// 64-bit integers are (low, high).
fn multiply_64(a: u32, b: u32) -> vec2u {
  let low = (a & 0xffffu) * (b & 0xffffu);
  let middle = (a >> 16u) * (b & 0xffffu) + (low >> 16u);
  let other_middle = (a & 0xffffu) * (b >> 16u) + (middle & 0xffffu);
  return vec2u(a * b, (a >> 16u) * (b >> 16u) + (middle >> 16u) + (other_middle >> 16u));
}

fn add_64(a: vec2u, b: vec2u) -> vec2u {
  let low = a.x + b.x;
  return vec2u(low, a.y + b.y + u32(low < a.x));
}

fn negate_64_if(value: vec2u, condition: bool) -> vec2u {
  return select(value, add_64(~value, vec2u(1u, 0u)), condition);
}

fn shift_right_64(value: vec2u, count: u32) -> vec2u {
  let bits = count & 31u;
  let shifted = vec2u((value.x >> bits) | ((value.y << 1u) << (31u - bits)), value.y >> bits);
  return select(select(shifted, vec2u(shifted.y, 0u), count >= 32u), vec2u(0u), count >= 64u);
}

// Truncates magnitude * 2^exponent.
fn wide_from_64(magnitude: vec2u, exponent: i32, negative: bool) -> Wide {
  let is_short = magnitude.y == 0u;
  let highest = firstLeadingBit(select(magnitude.y, magnitude.x, is_short)) + select(32u, 0u, is_short);
  let excess = i32(highest) - 30;
  let raised = magnitude.x << (u32(max(-excess, 0)) & 31u);
  let mantissa = i32(select(shift_right_64(magnitude, u32(max(excess, 0))).x, raised, excess < 0));
  return Wide(select(mantissa, -mantissa, negative), select(exponent + excess, ZERO_EXPONENT, mantissa == 0));
}

fn wide_from_float_bits(bits: u32) -> Wide {
  let field = i32((bits >> 23u) & 0xffu);
  let magnitude = (bits & 0x7fffffu) | select(0x800000u, 0u, field == 0);
  return wide_from_64(vec2u(magnitude, 0u), max(field, 1) - 150, bits >= 0x80000000u);
}

fn wide_negate(value: Wide) -> Wide {
  return Wide(-value.mantissa, value.exponent);
}

fn wide_select(if_false: Wide, if_true: Wide, condition: bool) -> Wide {
  return Wide(select(if_false.mantissa, if_true.mantissa, condition), select(if_false.exponent, if_true.exponent, condition));
}

fn aligned_product(a: Wide, b: Wide, exponent: i32) -> vec2u {
  let magnitude = multiply_64(u32(abs(a.mantissa)), u32(abs(b.mantissa)));
  let aligned = shift_right_64(magnitude, u32(exponent - a.exponent - b.exponent));
  return negate_64_if(aligned, (a.mantissa < 0) != (b.mantissa < 0));
}

// a * b - c * d. The products are exact, so cancellation loses nothing.
fn difference_of_products(a: Wide, b: Wide, c: Wide, d: Wide) -> Wide {
  let exponent = max(a.exponent + b.exponent, c.exponent + d.exponent);
  let sum = add_64(aligned_product(a, b, exponent), aligned_product(wide_negate(c), d, exponent));
  let negative = sum.y >= 0x80000000u;
  return wide_from_64(negate_64_if(sum, negative), exponent, negative);
}

fn wide_add(a: Wide, b: Wide) -> Wide {
  return difference_of_products(a, WIDE_ONE, wide_negate(b), WIDE_ONE);
}

struct Quotient {
  whole: u32,
  is_exact: bool,
}

// numerator * 2^scale / divisor, by long division. The quotient must fit 32 bits.
fn divide_64(numerator: vec2u, scale: i32, divisor: u32) -> Quotient {
  var unread = numerator;
  var remainder = 0u;
  var whole = 0u;
  for (var step = 0; step < min(64 + scale, 128); step++) {
    remainder = (remainder << 1u) | (unread.y >> 31u);
    unread = vec2u(unread.x << 1u, (unread.y << 1u) | (unread.x >> 31u));
    let fits = remainder >= divisor;
    remainder -= select(0u, divisor, fits);
    whole = (whole << 1u) | u32(fits);
  }
  return Quotient(whole, (remainder | unread.x | unread.y) == 0u);
}

// `divisor` is positive. A quotient beyond the range of f32 comes out near that range's end.
fn wide_quotient(dividend: Wide, divisor: Wide) -> f32 {
  let quotient = divide_64(vec2u(u32(abs(dividend.mantissa)), 0u), 29, u32(divisor.mantissa));
  let fraction = f32(i32(quotient.whole | u32(!quotient.is_exact))) * 0x1p-29f;
  let exponent = clamp(dividend.exponent - divisor.exponent, -125, 125);
  let magnitude = fraction * bitcast<f32>(u32(exponent + 127) << 23u);
  return select(magnitude, -magnitude, dividend.mantissa < 0);
}
