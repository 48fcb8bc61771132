// The fragment pipeline (figure 3.1): colour, textures, colour sum, fog, coverage, the alpha test, the frame buffer.

// The pixels of one block that one primitive is to shade.
struct Fragments {
  record: i32,
  shaded: PixelMask,
  // Those that passed the depth and stencil tests. The others are shaded only to learn their alpha.
  written: PixelMask,
}

// Returns the pixels that pass the alpha test. The record and the state are read once, for up to 16 pixels.
fn shade(fragments: Fragments, corner: vec2i) -> PixelMask {
  let record = fragments.record;
  let state_at = records[record + RECORD_STATE];
  let state = load_draw_state(state_at);
  let inverse_w = load_plane(record + RECORD_INVERSE_W);
  let color_origin = color_from_words(records[record + RECORD_COLOR], records[record + RECORD_COLOR + 1]);
  let color_planes = load_color_planes(record + state.color_at);
  let secondary_at = record + state.secondary_at;
  let secondary_origin = color_from_words(records[secondary_at], records[secondary_at + 1]);
  let secondary_planes = load_color_planes(secondary_at + SECONDARY_PLANES);
  let fog = load_fog_plane(record + state.fog_at);
  let fog_color = color_from_words(state.fog_red_green, state.fog_blue);
  let shape = load_smooth_shape(record + RECORD_OPTIONAL);
  let image = load_pixel_rectangle(state, record);
  let texturing = load_texturing(record, state_at);

  var waiting = fragments.shaded;
  var survivors = 0;
  loop {
    let bit = waiting & -waiting;
    let index = floor_log2(bit);
    let pixel = corner + vec2i(index & 3, shift_down(index * 0x80, 9));
    let w = divisor_of(evaluate(inverse_w, pixel));

    var color = color_origin;
    if (USES_COLOR_PLANES && state.has_color_planes) {
      color = interpolate_color(color_origin, color_planes, pixel, w);
    }
    if (USES_COLOR_IMAGE && state.image == IMAGE_OF_COLOR) {
      color = color_from_texel(spread_bytes(read_pixel_rectangle(image, pixel)));
    }
    color = apply_textures(texturing, state.unit_count, color, pixel, w);
    if (USES_SECONDARY && state.has_secondary) {
      let secondary = interpolate_color(secondary_origin, secondary_planes, pixel, w);
      color = clamp_color(color + Color(secondary.rgb, 0));
    }
    if (USES_FOG && state.fog != FOG_NONE) {
      color = apply_fog(color, fog_color, fog_factor(state.fog, fog, pixel, w));
    }

    var survives = bit != 0;
    if (USES_SMOOTH && state.smoothing != SMOOTH_NONE) {
      let coverage = smooth_coverage(state.smoothing, shape, pixel);
      color.a = round_product(color * coverage).a;
      survives &= coverage > 0;
    }
    if (USES_DISCARD) {
      survives &= compare(state.alpha_func, vec4u(color_to_bytes(color)), vec4u(u32(state.alpha_reference))).a;
    }
    if (survives && (bit & fragments.written) != 0) {
      write_color(state, pixel, color);
    }
    survivors |= select(0, bit, survives);
    waiting ^= bit;
    continuing { break if waiting == 0; }
  }
  return survivors;
}
