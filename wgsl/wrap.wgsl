// Wrap modes: from a coordinate to the two texels on either side of it (sections 3.8.7 and 3.8.8).

struct Taps {
  // Both are safe to read; -1 and the size itself are an image's border texels.
  index: vec2i,
  // The second texel's share, in WEIGHT_ONE units.
  weight: i32,
  takes_border_color: vec2<bool>,
}

fn repeats(mode: i32) -> bool {
  return !USES_CLAMP || mode == WRAP_REPEAT || mode == WRAP_MIRROR;
}

// Brings a coordinate into 0..1, or half a texture beyond where the border shows. Wrapping the coordinate, and not
// the texel index, needs no remainder even for sizes that are not powers of two.
fn wrap_coordinate(mode: i32, coordinate: i32) -> i32 {
  var wrapped = coordinate & (COORDINATE_ONE - 1);
  if (USES_MIRROR && mode == WRAP_MIRROR) {
    wrapped = COORDINATE_ONE - abs((coordinate & (2 * COORDINATE_ONE - 1)) - COORDINATE_ONE);
  }
  if (USES_CLAMP && !repeats(mode)) {
    let margin = select(0, COORDINATE_ONE / 2, mode == WRAP_BORDER);
    wrapped = clamp(coordinate, -margin, COORDINATE_ONE + margin);
  }
  return wrapped;
}

// A wrapped coordinate in 256ths of a texel. A linear filter measures from texel centres, half a texel in, and rounds
// its weight.
fn place_along(side: Side, wrapped: i32, is_linear: bool) -> i32 {
  let centre = select(0, WEIGHT_ONE / 2, is_linear);
  if (USES_ODD_SIZE) {
    // The product with the size, in two parts so that it cannot overflow.
    let low = (wrapped & 0xffff) * side.size + select(0, 0x8000, is_linear);
    return shift_down(wrapped, 16) * side.size + shift_down(low, 16) - centre;
  } else {
    return shift_down_by(wrapped + select(0, side.half_step, is_linear), side.step_bits, 2 * side.half_step) - centre;
  }
}

fn taps_of(unit: Unit, mode: i32, coordinate: i32, side: Side, is_linear: bool) -> Taps {
  let size = side.size;
  let place = place_along(side, wrap_coordinate(mode, coordinate), is_linear);
  let raw = shift_down(place, 8) + vec2i(0, 1);

  // The first index may be −1, and the second the size.
  var taps = Taps(raw & vec2i(size - 1), place & select(0, WEIGHT_ONE - 1, is_linear), vec2(false));
  if (USES_ODD_SIZE) {
    taps.index = select(raw, vec2i(size - 1, 0), raw == vec2i(-1, size));
  }
  if ((USES_CLAMP || USES_MIRROR) && mode != WRAP_REPEAT) {
    taps.index = clamp(raw, vec2i(0), vec2i(size - 1));
  }
  // CLAMP stops the coordinate at the edge, where only a linear filter reaches past it.
  if (USES_BORDER && (mode == WRAP_BORDER || (mode == WRAP_CLAMP && is_linear))) {
    let inside = clamp(raw, vec2i(-unit.border), vec2i(size - 1 + unit.border));
    taps.index = inside;
    taps.takes_border_color = (inside != raw) & vec2(unit.border == 0);
  }
  if (USES_SEAMLESS && mode == WRAP_SEAMLESS && is_linear) {
    taps.index = raw;
  }
  return taps;
}
