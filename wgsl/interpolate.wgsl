// Perspective-correct interpolation (OpenGL 2.1, section 3.5.1).
//
// An attribute f is not linear on the screen, but f/w and 1/w are. The CPU writes each as a plane, scaled so that the
// largest value on the triangle is 2^28, and a pixel divides one by the other. The planes hold f less its value at
// the nearest vertex, which spends their bits on what varies and keeps a constant attribute exact.

// (change along x, change along y, value at pixel (0, 0)). The last may have wrapped round, and the sum wraps back:
// at any pixel that the primitive covers, the true value fits.
alias Plane = vec3u;

fn load_plane(record: i32, at: i32) -> Plane {
  if (SLOW_LOADS) {
    // SwiftShader pays for each word, also for one that is not used.
    let slot = record + (at >> 2);
    return Plane(vec3i(records[slot].x, records[slot].y, records[slot].z));
  } else {
    return Plane(record_slot(record, at).xyz);
  }
}

fn evaluate(plane: Plane, pixel: vec2i) -> i32 {
  return i32(plane.x * u32(pixel.x) + plane.y * u32(pixel.y) + plane.z);
}

// A denominator q, ready to divide by: 1/q = reciprocal × 2^(deficit − 52).
struct Divisor {
  // From 2^23 to 2^24.
  reciprocal: i32,
  // How many bits q is short of 2^28. It grows with the distance behind the nearest vertex.
  deficit: i32,
  // log2 q in LOG_ONE units.
  log: i32,
}

fn divisor_of(q: i32) -> Divisor {
  let top = clamp(q >> 5, 1, 0xffffff);
  let mantissa = (float_pattern(top) & 0x7fffff) | 0x800000;
  // The top of the mantissa gives 15 bits of 2^47 / mantissa, and one step of Newton's method the rest.
  let estimate = divide_power(31, shift_down(mantissa, 8));
  let shortfall = i32(u32(-estimate) * u32(mantissa));
  let reciprocal = estimate * 0x100 + shift_down(estimate * shift_down(shortfall, 11), 20);
  return Divisor(reciprocal, 23 - floor_log2(top), log2_fixed(top) + 5 * LOG_ONE);
}

// n / q × 2^(28 − deficit), to 23 bits: the top of a 53-bit product, put together from 12-bit parts.
fn divide(n: vec3i, divisor: Divisor) -> vec3i {
  let n_high = vec3u(shift_down3(n, 12));
  let r_high = u32(shift_down(divisor.reciprocal, 12));
  let middle = n_high * u32(divisor.reciprocal & 0xfff) + vec3u(n & vec3i(0xfff)) * r_high;
  return vec3i(n_high * r_high + vec3u(shift_down3(vec3i(middle), 12)));
}

// The origin plus a result of divide() times 2^exponent. One that does not fit wraps round, which is right for a
// repeating texture, or else stops at ±64. WGSL takes shifts modulo 32, and the CPU keeps the exponent from −27 up.
fn to_coordinate(origin: i32, quotient: i32, exponent: i32, divisor: Divisor, wraps: bool) -> i32 {
  let shift = exponent + divisor.deficit - 4;
  let up = u32(select(0, shift, shift > 0));
  var value = quotient >> (up - u32(shift));
  if (!wraps) {
    let limit = 0x40000000 >> up;
    value = clamp(value, -limit, limit);
  }
  return i32(u32(origin) + (u32(value) << up));
}

struct ColorPlanes {
  red: Plane,
  green: Plane,
  blue: Plane,
  alpha: Plane,
}

fn load_color_origin(record: i32, at: i32) -> Color {
  return color_from_words(record_word(record, at), record_word(record, at + SLOT_WORDS));
}

fn load_color_planes(record: i32, at: i32) -> ColorPlanes {
  return ColorPlanes(
    load_plane(record, at),
    load_plane(record, at + SLOT_WORDS),
    load_plane(record, at + 2 * SLOT_WORDS),
    load_plane(record, at + 3 * SLOT_WORDS),
  );
}

// Colours need only 15 bits of the quotient, which one multiplication gives.
fn interpolate_color(origin: Color, planes: ColorPlanes, pixel: vec2i, w: Divisor, extrapolates: bool) -> Color {
  var n = vec4i(
    evaluate(planes.red, pixel),
    evaluate(planes.green, pixel),
    evaluate(planes.blue, pixel),
    evaluate(planes.alpha, pixel),
  );
  if (MAY_EXTRAPOLATE && extrapolates) {
    // A change this large takes any colour to the end of its range, and a much larger one would wrap round.
    let limit = vec4i(power_of_two(21 - min(w.deficit, 21)) * 0x100);
    n = clamp(n, -limit, limit);
  }
  let top = scale_down4(n, power_of_two(min(w.deficit, 21)), 14);
  return clamp_color(origin + scale_down4(top, shift_down(w.reciprocal, 9), 15));
}
