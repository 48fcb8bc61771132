// The two stages that treat a colour index in a way of their own. The index is a colour's red, as a byte.

fn color_from_index(index: i32) -> Color {
  return color_from_texel(vec4i((index & 0xff) * 0x100, 0, 0, TEXEL_ONE));
}

// Section 3.10: fog adds to an index.
fn fog_index(color: Color, fog_color: Color, factor: i32) -> Color {
  return color_from_index(color_to_bytes(color + round_product(fog_color * (ONE - factor))).r);
}

// Section 3.12: coverage takes the place of the low four bits.
fn cover_index(color: Color, coverage: i32) -> Color {
  return color_from_index((color_to_bytes(color).r & 0xf0) | shift_down(coverage * 15 + HALF, 14));
}
