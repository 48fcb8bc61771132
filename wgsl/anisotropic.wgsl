// Anisotropic filtering: a row of trilinear probes along the long axis of the pixel's footprint.
//
// A round pixel covers an ellipse in the texture, whose axes are the singular values of the Jacobian. The short axis
// picks the level, so the picture stays sharp across it, and the probes average along the long one. Square roots and
// ratios are taken as logarithms.

// As logarithms: the row's length in long axes (1.79), and the probes to each short axis of the row (0.97).
const LOG_PROBE_SPAN = 13800;
const LOG_PROBE_DENSITY = -700;
// Within 2% of the width that is wanted, one probe is the answer.
const LOG_LEAST_RATIO = LOG_ONE / 32;

struct Ellipse {
  // The logarithms of its axes in texels, and of the short one as the limit on anisotropy widens it.
  long: i32,
  short: i32,
  widened: i32,
  // A vector along the long axis, and the logarithm of its length.
  axis: vec2i,
  log_axis: i32,
}

// How probes are spread along one axis.
struct Spread {
  is_row: bool,
  // How many the row needs.
  log_count: i32,
  // From one end of the row to the other, in COORDINATE_ONE units.
  span: vec2i,
}

// Only the nicest filter spreads them across.
struct Probes {
  along: Spread,
  across: Spread,
  lod: i32,
}

fn ellipse_of(footprint: Footprint, unit: Unit) -> Ellipse {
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
  let short = min(log_area - log_long, log_long) + footprint.log_scale;

  let axis = select(vec2i(skew, gap - difference), vec2i(gap + difference, skew), difference >= 0);
  let log_axis = log2_of_root(i32(u32(gap) * u32(gap + abs(difference)))) + LOG_ONE / 2;
  return Ellipse(long, short, max(short, long - unit.log_max_anisotropy), axis, log_axis);
}

// The arguments after the axis are logarithms of texels: the ellipse's width there, a probe's, and the most that lies
// between two probes. A row supplies only the width that a probe lacks.
fn spread_along(unit: Unit, axis: vec2i, log_axis: i32, wanted: i32, probe: i32, spacing: i32) -> Spread {
  let log_ratio = max(wanted - probe, 0);
  let lacking = ONE - exp2_fixed(14 * LOG_ONE - 2 * log_ratio);
  let log_length = wanted + LOG_PROBE_SPAN + log2_of_root(lacking * ONE) - 14 * LOG_ONE;
  let log_step = log_length - log_axis + 24 * LOG_ONE;
  var log_size = vec2i(unit.width_exponent, unit.height_exponent) * LOG_ONE;
  if (USES_ODD_SIZE) {
    log_size = vec2i(log2_fixed(unit.width), log2_fixed(unit.height));
  }
  let span = vec2i(scale_by_log(axis.x, log_step - log_size.x), scale_by_log(axis.y, log_step - log_size.y));
  return Spread(log_ratio >= LOG_LEAST_RATIO, log_length - spacing, span);
}

// A probe is never narrower than a texel. So the row shrinks to a point as the ellipse becomes a circle, and a texture
// seen face on is as sharp as without anisotropy.
fn anisotropic_probes(ellipse: Ellipse, unit: Unit) -> Probes {
  let probe = max(ellipse.widened, 0);
  let along = spread_along(unit, ellipse.axis, ellipse.log_axis, ellipse.long, probe, probe - LOG_PROBE_DENSITY);
  return Probes(along, Spread(), ellipse.widened);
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
  count: i32,
  // Each probe's share of the row: ONE / count, rounded up.
  stretch: i32,
  // From the footprint's centre to the first probe, and from each to the next.
  first: vec2i,
  step: vec2i,
}

// `log_widening` says how much wider than the short axis the level's texels are. Wider probes need to be fewer.
fn row_of(probes: Spread, log_widening: i32, most: i32) -> Row {
  let count = select(1, clamp(exp2_fixed(probes.log_count - log_widening) + 1, 2, most), probes.is_row);
  let share = divide_power(14, count);
  let stretch = share + i32(share * count < ONE);
  let parts = shift_down4(vec4i(probes.span, (probes.span & vec2i(0x7fff)) * stretch), 15);
  let half_step = parts.xy * stretch + parts.zw;
  return Row(count, stretch, half_step * (1 - count), half_step * 2);
}
