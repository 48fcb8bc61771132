// Level of detail: how far a texture is minified at a pixel, and which mipmap levels serve it (section 3.8.8).

// λ = log2 ρ, where ρ is the longer of the footprint's two sides in texels (equation 3.21).
fn isotropic_lod(footprint: Footprint) -> i32 {
  let longer_squared = max(dot(footprint.per_x, footprint.per_x), dot(footprint.per_y, footprint.per_y));
  return log2_of_root(longer_squared) + footprint.log_scale;
}

// log2 √x in LOG_ONE units.
fn log2_of_root(x: i32) -> i32 {
  return shift_down(log2_fixed(shift_down(x, 9)) + 9 * LOG_ONE, 1);
}

struct LevelChoice {
  // Counted from the base level.
  first: i32,
  // The share of the next level, in LOG_ONE units. When it is 0 that level is not read.
  next_weight: i32,
  is_minified: bool,
}

fn choose_levels(unit: Unit, raw_lod: i32) -> LevelChoice {
  // Rounding to a weight's precision lets a whole level count as whole, and a 1:1 mapping as magnified.
  let step = LOG_ONE / WEIGHT_ONE;
  let lod = clamp((raw_lod + unit.lod_bias + step / 2) & -step, unit.min_lod * step, unit.max_lod * step);
  let last = unit.last_level * LOG_ONE;
  let held = select(lod, last, lod > last);
  var choice = LevelChoice(shift_down(held + LOG_ONE / 2 - 1, 14), 0, lod > 0);
  if (USES_MIP_BLEND && unit.blends_levels) {
    choice.first = shift_down(held, 14);
    choice.next_weight = held & (LOG_ONE - 1);
  }
  return choice;
}
