// The filter of TEXTURE_FILTERING_HINT's NICEST: a grid of bilinear probes over the whole ellipse, in one level that is
// finer than its short axis. The blur then comes from the probes' weights, which are smooth, and hardly at all from the
// mipmap's square texels.

// As logarithms: a texel is at most 0.84 short axes wide, unless a row would then need more than MAX_PROBES; and a
// probe counts as 0.85 texels wide.
const LOG_FINER = -LOG_ONE / 4;
const LOG_LONGEST_ROW = 7 * LOG_ONE / 2;
const LOG_PROBE_WIDTH = -3900;

// A whole level, less the bias that choose_levels adds. Here a bias scales the ellipse.
fn nicest_lod(ellipse: Ellipse, unit: Unit) -> i32 {
  return ((max(ellipse.widened + LOG_FINER, ellipse.long - LOG_LONGEST_ROW) + unit.lod_bias) & -LOG_ONE) - unit.lod_bias;
}

fn nicest_probes(ellipse: Ellipse, unit: Unit, level: i32) -> Probes {
  // The axis of a near circle is too short to measure, and any will do.
  let is_circle = ellipse.log_axis < 8 * LOG_ONE;
  let axis = select(ellipse.axis, vec2i(0x100, 0), is_circle);
  let log_axis = select(ellipse.log_axis, 8 * LOG_ONE, is_circle);
  let long = ellipse.long + unit.lod_bias;
  let texel = level * LOG_ONE;
  // The grid shrinks to a point as a texel grows to a pixel, so a texture at its own size stays as it is.
  let probe = max(texel + LOG_PROBE_WIDTH, -long);
  return Probes(
    spread_along(unit, axis, log_axis, long, probe, texel),
    spread_along(unit, vec2i(-axis.y, axis.x), log_axis, ellipse.short + unit.lod_bias, probe, texel),
    ellipse.widened,
  );
}
