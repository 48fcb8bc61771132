// Conversions and bounds for the floats of shaders and fragment functions. On SwiftShader a conversion to an integer
// costs twenty additions, and a float's `min`, `max` or `round` ten. These give the same results for less.

// For whole numbers within ±2^22.
fn whole_to_int(x: f32) -> i32 {
  if (SLOW_FLOATS) {
    return bitcast<i32>(x + bitcast<f32>(WHOLE_BIAS)) - WHOLE_BIAS;
  } else {
    return i32(x);
  }
}

// Rounds down, anywhere in the range of an i32. Each step is exact.
fn floor_to_wide_int(x: f32) -> i32 {
  let whole = floor(x);
  if (SLOW_FLOATS) {
    let high = floor(whole * 0x1p-12f);
    return whole_to_int(high) * 0x1000 + whole_to_int(whole - high * 0x1000);
  } else {
    return i32(whole);
  }
}

// Rounds down, within ±2^22.
fn floor_to_int4(x: vec4f) -> vec4i {
  let whole = floor(x);
  return vec4i(whole_to_int(whole.x), whole_to_int(whole.y), whole_to_int(whole.z), whole_to_int(whole.w));
}

// Within ±2^22, and ties go to even, as they do in SwiftShader's addition.
fn round_to_int(x: f32) -> i32 {
  if (SLOW_FLOATS) {
    return whole_to_int(x);
  } else {
    return i32(round(x));
  }
}

fn round_to_int3(x: vec3f) -> vec3i {
  return vec3i(round_to_int(x.x), round_to_int(x.y), round_to_int(x.z));
}

fn lesser(a: f32, b: f32) -> f32 {
  if (SLOW_FLOATS) {
    return select(a, b, b < a);
  } else {
    return min(a, b);
  }
}

fn greater(a: f32, b: f32) -> f32 {
  if (SLOW_FLOATS) {
    return select(a, b, b > a);
  } else {
    return max(a, b);
  }
}

// Clamps to ±limit. The bits of positive floats are in order as signed integers, and those of negative ones as unsigned.
fn within(x: f32, limit: f32) -> f32 {
  return bitcast<f32>(min(u32(min(bitcast<i32>(x), bitcast<i32>(limit))), bitcast<u32>(-limit)));
}

fn saturated(x: vec4f) -> vec4f {
  return bitcast<vec4f>(clamp(bitcast<vec4i>(x), vec4i(0), vec4i(127 * FLOAT_EXPONENT_STEP)));
}
