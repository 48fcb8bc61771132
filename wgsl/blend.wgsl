// The last step of a fragment: blending (section 4.1.8) or a logical operation (4.1.10), then the colour mask.

// Table 4.2. A factor is a term, or one minus the term when its low bit is set; so ONE is the complement of ZERO.
fn blend_factor(factor: i32, source: Color, destination: Color, constant: Color) -> Color {
  let term = factor & ~FACTOR_COMPLEMENT;
  var value = Color(0);
  if (term == FACTOR_SOURCE_COLOR) { value = source; }
  if (term == FACTOR_SOURCE_ALPHA) { value = source.aaaa; }
  if (term == FACTOR_DESTINATION_COLOR) { value = destination; }
  if (term == FACTOR_DESTINATION_ALPHA) { value = destination.aaaa; }
  if (term == FACTOR_CONSTANT_COLOR) { value = constant; }
  if (term == FACTOR_CONSTANT_ALPHA) { value = constant.aaaa; }
  if (term == FACTOR_SATURATE) { value = Color(vec3i(min(source.a, ONE - destination.a)), ONE); }
  if ((factor & FACTOR_COMPLEMENT) != 0) { value = ONE - value; }
  return value;
}

// Table 4.1.
fn blend_equation(equation: i32, source: Color, destination: Color, source_term: vec4i, destination_term: vec4i) -> Color {
  var sum = source_term + destination_term;
  if (equation == EQUATION_SUBTRACT) { sum = source_term - destination_term; }
  if (equation == EQUATION_REVERSE_SUBTRACT) { sum = destination_term - source_term; }
  var result = clamp_color(round_product(sum));
  if (equation == EQUATION_MIN) { result = min(source, destination); }
  if (equation == EQUATION_MAX) { result = max(source, destination); }
  return result;
}

fn blend(state: DrawState, source: Color, destination: Color) -> Color {
  let constant = color_from_words(state.blend_red_green, state.blend_blue_alpha);
  let source_term = source * Color(
    blend_factor(state.source_rgb_factor, source, destination, constant).rgb,
    blend_factor(state.source_alpha_factor, source, destination, constant).a,
  );
  let destination_term = destination * Color(
    blend_factor(state.destination_rgb_factor, source, destination, constant).rgb,
    blend_factor(state.destination_alpha_factor, source, destination, constant).a,
  );
  if (IS_TRACED) { trace(TRACE_BLEND, round_product(source_term), round_product(destination_term)); }
  return Color(
    blend_equation(state.rgb_equation, source, destination, source_term, destination_term).rgb,
    blend_equation(state.alpha_equation, source, destination, source_term, destination_term).a,
  );
}

// The low four bits of GL's constant for an operation are its truth table.
fn logic_operation(table: i32, source: i32, destination: i32) -> i32 {
  let rows = vec4i(source & destination, source & ~destination, ~source & destination, ~source & ~destination);
  let chosen = select(vec4i(0), rows, (vec4i(table) & vec4i(1, 2, 4, 8)) != vec4i(0));
  return chosen.x | chosen.y | chosen.z | chosen.w;
}

fn write_color(state: DrawState, pixel: vec2i, fragment: Color, stored_at: i32, address: i32) {
  var stored = 0;
  if (USES_DESTINATION) {
    stored = frame_color[stored_at];
  }
  var color = fragment;
  if (USES_BLEND && state.blends) {
    var destination = spread_bytes(stored);
    if (USES_SRGB_OUTPUT && state.encodes_srgb) {
      destination = vec4i(srgb_to_linear(destination).rgb, destination.a);
    }
    color = blend(state, fragment, color_from_texel(destination));
  }
  var word = pack_color(color);
  if (USES_SRGB_OUTPUT && state.encodes_srgb) {
    word = pack_bytes(encode_srgb(color));
  }
  if (USES_BIT_OPERATIONS) {
    word = (logic_operation(state.logic_table, word, stored) & state.color_mask) | (stored & ~state.color_mask);
  }
  if (USES_FORMAT) {
    word = (pack_bytes(vec4i(word & 0xff)) & dispatch.from_red) | (word & dispatch.kept) | dispatch.constant;
  }
  if (IS_TRACED) { trace_write(pixel, stored, word); }
  // The address is never negative. Without the select, lavapipe moves the arithmetic above into its loop over lanes.
  frame_color[address] = select(0, word, address >= 0);
}

fn write_fragment(state: DrawState, pixel: vec2i, bit: PixelMask, samples: SampleMask, color: Color) {
  write_color(state, pixel, color, frame_address(pixel), frame_address(pixel));
}
