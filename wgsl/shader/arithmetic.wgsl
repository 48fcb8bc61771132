// A shader's float arithmetic, with the same bits on every GPU. docs/determinism.md has the argument.
//
// The bits of every result are held to a bound that the compiler cannot know. So it can neither fuse nor reorder across
// one, and nothing becomes infinite. A product below SMALLEST is 0, so no sum comes near the denormals, which some GPUs flush.

const SMALLEST = 0x1p-100f;
const SMALLEST_BITS = 27 * FLOAT_EXPONENT_STEP;
const SIGNIFICAND_BITS = 0x7fffff;
const EXPONENT_BITS = 0x7f800000;

// Those of the largest float.
var<private> largest_bits: i32;

fn begin_arithmetic() {
  // A tile's side never has 2^8 pixels.
  largest_bits = 0x7f7fffff - i32(dispatch.tile_bits & 8);
}

// For a result that cannot overflow. As signed integers, the bits of negative floats are below the bound.
fn fenced(x: f32) -> f32 {
  if (IS_EXACT) {
    return bitcast<f32>(min(bitcast<i32>(x), largest_bits));
  } else {
    return x;
  }
}

fn fenced4(x: vec4f) -> vec4f {
  return vec4f(fenced(x.x), fenced(x.y), fenced(x.z), fenced(x.w));
}

// As unsigned integers, those of −∞ are above those of every finite float.
fn finite(x: f32) -> f32 {
  if (IS_EXACT) {
    return bitcast<f32>(min(bitcast<u32>(fenced(x)), u32(largest_bits) | 0x80000000));
  } else {
    return x;
  }
}

fn sum_of(a: f32, b: f32) -> f32 {
  return finite(a + b);
}

fn product_of(a: f32, b: f32) -> f32 {
  let product = a * b;
  if (IS_EXACT) {
    return select(finite(product), 0, (bitcast<i32>(product) & EXPONENT_BITS) < SMALLEST_BITS);
  } else {
    return product;
  }
}

// a × x + c, where neither end of the range can matter.
fn horner(a: f32, x: f32, c: f32) -> f32 {
  return fenced(fenced(a * x) + c);
}

// From 2^23 up to 2^24.
fn significand_of(x: f32) -> i32 {
  return (bitcast<i32>(x) & SIGNIFICAND_BITS) | FLOAT_EXPONENT_STEP;
}

// The GPU's own quotient is only a guess, which the exact remainder corrects. That is small, so the low 32 bits of its
// terms give it, and `dividend` has only those.
fn nearest_quotient(guess: i32, dividend: u32, divisor: i32, reciprocal: f32) -> i32 {
  let remainder = i32(dividend - u32(guess) * u32(divisor));
  let step = bitcast<i32>(f32(remainder) * reciprocal + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;
  let twice_left = 2 * (remainder - step * divisor);
  return guess + step + i32(twice_left > divisor) - i32(twice_left < -divisor);
}

// Correctly rounded.
fn quotient_of(a: f32, b: f32) -> f32 {
  if (IS_EXACT) {
    let divisor = significand_of(b);
    let is_smaller = significand_of(a) < divisor;
    let dividend = significand_of(a) * select(1, 2, is_smaller);
    let reciprocal = 1 / f32(divisor);
    let guess = bitcast<i32>(f32(dividend) * reciprocal) - 126 * FLOAT_EXPONENT_STEP;
    let significand = nearest_quotient(guess, u32(dividend) * FLOAT_EXPONENT_STEP, divisor, reciprocal);

    let exponent = (bitcast<i32>(a) & EXPONENT_BITS) - (bitcast<i32>(b) & EXPONENT_BITS) - select(0, FLOAT_EXPONENT_STEP, is_smaller);
    let in_range = clamp(exponent, -100 * FLOAT_EXPONENT_STEP, 127 * FLOAT_EXPONENT_STEP);
    var size = bitcast<f32>(in_range + 126 * FLOAT_EXPONENT_STEP + significand);
    size = select(size, bitcast<f32>(largest_bits), (exponent > in_range) | (b == 0));
    return select(select(size, -size, (a < 0) != (b < 0)), 0, (a == 0) | ((exponent < in_range) & (b != 0)));
  } else {
    return a / b;
  }
}

// quotient_of(1, x) for x from 2^-100 up, in a third of the operations.
fn reciprocal_of(x: f32) -> f32 {
  if (IS_EXACT) {
    let divisor = significand_of(x);
    let reciprocal = 1 / f32(divisor);
    let guess = bitcast<i32>(reciprocal) - 102 * FLOAT_EXPONENT_STEP;
    let significand = nearest_quotient(guess, 0, divisor, reciprocal);
    return select(bitcast<f32>(252 * FLOAT_EXPONENT_STEP - (bitcast<i32>(x) & EXPONENT_BITS) + significand), 0, x > 0x1p100f);
  } else {
    return 1 / x;
  }
}

// Correctly rounded, in the same way.
fn root_of(x: f32) -> f32 {
  if (IS_EXACT) {
    let bits = bitcast<i32>(x) & EXPONENT_BITS;
    let square = significand_of(x) * select(1, 2, (bits & FLOAT_EXPONENT_STEP) == 0);
    let exact = u32(square) * FLOAT_EXPONENT_STEP;
    let guess = bitcast<u32>(sqrt(f32(square) * FLOAT_EXPONENT_STEP)) - 149 * FLOAT_EXPONENT_STEP;
    let near = i32(guess) + round_to_int(f32(i32(exact - guess * guess)) / f32(2 * guess));
    let left = i32(exact - u32(near) * u32(near));
    let significand = near + i32(left > near) - i32(left <= -near);
    let half_exponent = ((bits + FLOAT_EXPONENT_STEP) & 0x7f000000) >> 1;
    return select(0, bitcast<f32>(half_exponent + 62 * FLOAT_EXPONENT_STEP + significand), x > 0);
  } else {
    return sqrt(greater(x, 0));
  }
}

// Three of Newton's steps from a guess made of the bits, which is within 4%.
fn inverse_root_of(x: f32) -> f32 {
  if (IS_EXACT) {
    let held = greater(x, SMALLEST);
    let less_half = fenced(-0.5 * held);
    var y = bitcast<f32>(0x5f375a86 - (bitcast<i32>(held) >> 1));
    for (var step = 0; step < NEWTON_STEPS; step++) {
      y = horner(y, horner(fenced(less_half * y), y, 0.5), y);
    }
    return select(bitcast<f32>(largest_bits), y, x > 0);
  } else {
    return inverseSqrt(greater(x, SMALLEST));
  }
}

fn exponent_of(x: f32) -> f32 {
  return f32((bitcast<i32>(x) & EXPONENT_BITS) - 127 * FLOAT_EXPONENT_STEP) * 0x1p-23f;
}

fn two_to_the(whole: f32) -> f32 {
  return bitcast<f32>((whole_to_int(whole) + 127) * FLOAT_EXPONENT_STEP);
}

fn float_to_int(x: f32) -> i32 {
  return floor_to_wide_int(trunc(lesser(greater(x, -0x1p31f), 0x1.fffffep30f)));
}

// WGSL lets a conversion round either way. Each of these two parts is exact.
fn int_to_float(x: i32) -> f32 {
  return sum_of(f32(x & -256), f32(x & 255));
}

fn int_quotient_of(a: i32, b: i32) -> i32 {
  return select(a / b, 0, b == 0);
}
