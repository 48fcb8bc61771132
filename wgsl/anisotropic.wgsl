// Anisotropic filtering: a row of trilinear probes along the long axis of the pixel's footprint.
//
// A round pixel covers an ellipse in the texture, whose axes are the singular values of the Jacobian. The short axis
// picks the level, so the picture stays sharp across it, and the probes average along the long one. Square roots and
// ratios are taken as logarithms.

// As logarithms: the row's length in long axes (1.79), and the probes to each short axis of the row (0.97).
const LOG_PROBE_SPAN = 13800;
const LOG_PROBE_DENSITY = -700;

struct Probes {
  is_row: bool,
  // How many the row needs when each is as wide as the short axis.
  log_count: i32,
  // From one end of the row to the other, in COORDINATE_ONE units.
  span: vec2i,
  lod: i32,
}

fn anisotropic_probes(footprint: Footprint, unit: Unit) -> Probes {
  let u = vec2i(footprint.per_x.x, footprint.per_y.x);
  let v = vec2i(footprint.per_x.y, footprint.per_y.y);

  // The squared axes are the eigenvalues of J Jᵀ: (sum ± gap) / 2.
  let sum = shift_down(dot(u, u) + dot(v, v), 13);
  let difference = shift_down(dot(u, u) - dot(v, v), 13);
  let skew = shift_down(2 * dot(u, v), 13);
  let gap = exp2_fixed(log2_of_root(i32(u32(difference) * u32(difference) + u32(skew) * u32(skew))));
  let log_long = log2_of_root((sum + gap) * 0x1000);
  let log_area = log2_fixed(shift_down(abs(u.x * v.y - u.y * v.x), 9)) + 9 * LOG_ONE;
  let long = log_long + footprint.log_scale;
  let short = max(min(log_area - log_long, log_long) + footprint.log_scale, long - unit.log_max_anisotropy);

  // A probe is never narrower than a texel, and the row supplies only the width that a probe lacks. So it shrinks
  // to a point as the ellipse becomes a circle, and a texture seen face on is as sharp as without anisotropy.
  let log_ratio = max(long - max(short, 0), 0);
  let lacking = ONE - exp2_fixed(14 * LOG_ONE - 2 * log_ratio);
  let log_length = long + LOG_PROBE_SPAN + log2_of_root(lacking * ONE) - 14 * LOG_ONE;

  let axis = select(vec2i(skew, gap - difference), vec2i(gap + difference, skew), difference >= 0);
  let log_axis = log2_of_root(i32(u32(gap) * u32(gap + abs(difference)))) + LOG_ONE / 2;
  let log_step = log_length - log_axis + 24 * LOG_ONE;
  var log_size = vec2i(unit.width_exponent, unit.height_exponent) * LOG_ONE;
  if (USES_ODD_SIZE) {
    log_size = vec2i(log2_fixed(unit.width), log2_fixed(unit.height));
  }
  let span = vec2i(scale_by_log(axis.x, log_step - log_size.x), scale_by_log(axis.y, log_step - log_size.y));
  // Within 2% of a circle, one probe is the answer.
  return Probes(log_ratio >= LOG_ONE / 32, log_length - max(short, 0) + LOG_PROBE_DENSITY, span, short);
}

// x × 2^(log_factor / LOG_ONE).
fn scale_by_log(x: i32, log_factor: i32) -> i32 {
  return sign(x) * exp2_fixed(min(log2_fixed(abs(x)) + log_factor, 28 * LOG_ONE));
}

// The weight of the row up to `along`, both in ONE units: the integral of a parabola that falls to zero at the ends.
// A probe's weight is the difference across its stretch, so the weights add up to exactly ONE.
fn weight_up_to(along: i32) -> i32 {
  let held = select(along, ONE, along > ONE);
  return shift_down(shift_down(held * held, 14) * (3 * ONE - 2 * held), 14);
}

// The probes in one mipmap level.
struct Row {
  // Each probe's share of the row: ONE / count, rounded up.
  stretch: i32,
  // From the footprint's centre to the first probe, and from each to the next.
  first: vec2i,
  step: vec2i,
}

// `log_widening` says how much wider than the short axis the level's texels are. Wider probes need to be fewer.
fn row_of(probes: Probes, log_widening: i32) -> Row {
  let count = select(1, clamp(exp2_fixed(probes.log_count - log_widening) + 1, 2, MAX_PROBES), probes.is_row);
  let share = divide_power(14, count);
  let stretch = share + i32(share * count < ONE);
  let parts = shift_down4(vec4i(probes.span, (probes.span & vec2i(0x7fff)) * stretch), 15);
  let half_step = parts.xy * stretch + parts.zw;
  return Row(stretch, half_step * (1 - count), half_step * 2);
}
