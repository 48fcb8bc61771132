// Arithmetic that gives the same bits on every GPU.
//
// WGSL lets a compiler round, fuse and reorder float arithmetic as it likes, so the rasterizer computes in integers.
// This file alone uses floats, where no result needs rounding or an integer remainder corrects it.
// Logarithms, and so levels of detail, have 14 fraction bits: their 1.0 is LOG_ONE.
//
// WGSL's signed integers wrap round, but Metal leaves their overflow undefined. So whatever may wrap is unsigned.

// The bit pattern of the float 1.5 × 2^23. Adding a whole number within ±2^22 to it leaves that number in the low bits.
const WHOLE_BIAS = 0x4b400000;
const FLOAT_EXPONENT_STEP = 0x800000;

// x >> bits, where the result is within ±2^22. SwiftShader shifts one lane at a time, at the price of twenty additions,
// so there the bits that would fall off are cleared, and adding a float 2^bits times the bias brings the rest down.
fn shift_down(x: i32, bits: u32) -> i32 {
  if (SLOW_SHIFTS) {
    let bias = WHOLE_BIAS + i32(bits) * FLOAT_EXPONENT_STEP;
    return bitcast<i32>(f32(x & (-1 << bits)) + bitcast<f32>(bias)) - bias;
  } else {
    return x >> bits;
  }
}

fn shift_down4(x: vec4i, bits: u32) -> vec4i {
  if (SLOW_SHIFTS) {
    let bias = WHOLE_BIAS + i32(bits) * FLOAT_EXPONENT_STEP;
    return bitcast<vec4i>(vec4f(x & vec4i(-1 << bits)) + bitcast<f32>(bias)) - bias;
  } else {
    return x >> vec4u(bits);
  }
}

fn shift_down3(x: vec3i, bits: u32) -> vec3i {
  return shift_down4(x.xyzz, bits).xyz;
}

// x × factor / 2^bits, rounded. The product may wrap round.
fn scale_down4(x: vec4i, factor: i32, bits: u32) -> vec4i {
  return shift_down4(vec4i(vec4u(x) * u32(factor) + (1u << (bits - 1))), bits);
}

// 1 << exponent, for exponents from 0 to 21.
fn power_of_two(exponent: i32) -> i32 {
  if (SLOW_SHIFTS) {
    return bitcast<i32>(bitcast<f32>((exponent + 127) * FLOAT_EXPONENT_STEP) + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;
  } else {
    return 1 << u32(exponent);
  }
}

// shift_down by an amount that is not a constant. `step` is 1 << bits.
fn shift_down_by(x: i32, bits: i32, step: i32) -> i32 {
  if (SLOW_SHIFTS) {
    let bias = WHOLE_BIAS + bits * FLOAT_EXPONENT_STEP;
    return bitcast<i32>(f32(x & -step) + bitcast<f32>(bias)) - bias;
  } else {
    return x >> u32(bits);
  }
}

// floor(2^exponent / x), where it and x are at most 2^16. The float quotient may be 2.5 units in its last place out and
// may round either way, so the estimate is within one of the answer, and the exact remainder says where.
fn divide_power(exponent: u32, x: i32) -> i32 {
  let estimate = bitcast<i32>(bitcast<f32>((127 + exponent) << 23) / f32(x) + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;
  let remainder = i32((1u << exponent) - u32(estimate) * u32(x));
  return estimate + i32(remainder >= x) - i32(remainder < 0);
}

// The float pattern of x's low 24 bits, which a float holds exactly, less the exponent's bias: floor(log2 x) from
// bit 23 up, and below it the bits that follow x's leading one. Zero counts as 2^-127.
fn float_pattern(x: i32) -> i32 {
  return bitcast<i32>(f32(x & 0xffffff)) - 127 * FLOAT_EXPONENT_STEP;
}

// The place of the leading one, for x below 2^24.
fn floor_log2(x: i32) -> i32 {
  return shift_down(float_pattern(x), 23);
}

// log2 x in LOG_ONE units, within 0.001, for x below 2^24. The float pattern is the logarithm with straight
// lines between powers of two; f(1 − f)(0.4229 − 0.1563 f) bends them.
fn log2_fixed(x: i32) -> i32 {
  let straight = shift_down(float_pattern(x), 9);
  let f = straight & (LOG_ONE - 1);
  return straight + shift_down(shift_down(f * (LOG_ONE - f), 14) * (443392 - 10 * f), 20);
}

// 2 to the power x / LOG_ONE, within 0.02% and rounded down, up to 2^29. It is log2_fixed backwards.
fn exp2_fixed(x: i32) -> i32 {
  let held = clamp(x, -LOG_ONE, 29 * LOG_ONE);
  let f = held & (LOG_ONE - 1);
  let bend = shift_down(shift_down(f * (LOG_ONE - f), 14) * (319700 + 5 * f), 20);
  return i32(bitcast<f32>((held - bend + 127 * LOG_ONE) * 0x200));
}
