// Fog (section 3.10). The CPU folds the start, end and density into the value that it interpolates, so for a
// distance c that value is (end − c) / (end − start), density × c × log2 e, or density × c × √(log2 e).

struct FogPlane {
  origin: i32,
  exponent: i32,
  plane: Plane,
}

fn load_fog_plane(state: DrawState, record: i32) -> FogPlane {
  let slot = record_slot(record, state.fog_at);
  return FogPlane(slot.w, record_word(record, state.fog_exponent_at), Plane(slot.xyz));
}

// The share of the fragment's own colour that is left, in ONE units.
fn fog_factor(mode: i32, fog: FogPlane, pixel: vec2i, w: Divisor) -> i32 {
  let quotient = divide(vec3i(evaluate(fog.plane, pixel)), w).x;
  let value = shift_down(i32(u32(to_coordinate(fog.origin, quotient, fog.exponent, w, false)) + 0x200), 10);
  var factor = value;
  if (mode != FOG_LINEAR) {
    // The square would overflow long after the fog is complete.
    let half = min(shift_down(abs(value), 1), 2 * ONE);
    let halvings = select(max(value, 0), shift_down(half * half, 12), mode == FOG_EXP2);
    factor = exp2_fixed(14 * LOG_ONE - halvings);
  }
  return clamp(factor, 0, ONE);
}

fn apply_fog(color: Color, fog_color: Color, factor: i32) -> Color {
  return Color(round_product(color * factor + fog_color * (ONE - factor)).rgb, color.a);
}
