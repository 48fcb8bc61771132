// The texture environment (section 3.8.13). The CPU states REPLACE, MODULATE, DECAL, BLEND and ADD as the COMBINE
// that they equal for the texture's format, so this is the only environment.

struct CombineInputs {
  texture: Color,
  constant: Color,
  primary: Color,
  previous: Color,
  // Every unit's sample, for crossbar sources.
  samples: array<Color, UNIT_SLOTS>,
}

fn combine_source(inputs: CombineInputs, source: i32) -> Color {
  var color = inputs.texture;
  if (source == SOURCE_CONSTANT) { color = inputs.constant; }
  if (source == SOURCE_PRIMARY) { color = inputs.primary; }
  if (source == SOURCE_PREVIOUS) { color = inputs.previous; }
  if (USES_COMBINE_EXTENSIONS && source == SOURCE_ZERO) { color = Color(0); }
  if (USES_CROSSBAR) {
    for (var i = 0; i < UNIT_COUNT; i++) {
      if (source == SOURCE_FIRST_UNIT + i) { color = inputs.samples[i]; }
    }
  }
  return color;
}

// One argument: its colour from one source and operand (table 3.25), its alpha from another (table 3.26).
fn combine_argument(inputs: CombineInputs, rgb_source: i32, rgb_operand: i32, alpha_source: i32, alpha_operand: i32) -> Color {
  var color = combine_source(inputs, rgb_source);
  if ((rgb_operand & OPERAND_ALPHA) != 0) { color = color.aaaa; }
  if ((rgb_operand & OPERAND_COMPLEMENT) != 0) { color = ONE - color; }
  var alpha = combine_source(inputs, alpha_source).a;
  if ((alpha_operand & OPERAND_COMPLEMENT) != 0) { alpha = ONE - alpha; }
  return Color(color.rgb, alpha);
}

// Table 3.24, before the scale and the clamp.
fn combine_function(kind: i32, a: Color, b: Color, c: Color, d: Color) -> Color {
  var result = a;
  if (kind == COMBINE_MODULATE) { result = round_product(a * b); }
  if (kind == COMBINE_ADD) { result = a + b; }
  if (kind == COMBINE_ADD_SIGNED) { result = a + b - HALF; }
  if (kind == COMBINE_SUBTRACT) { result = a - b; }
  if (kind == COMBINE_INTERPOLATE) { result = round_product(a * c + b * (ONE - c)); }
  if (USES_COMBINE_EXTENSIONS) {
    if (kind == COMBINE_MODULATE_ADD) { result = round_product(a * c) + b; }
    if (kind == COMBINE_MODULATE_SIGNED_ADD) { result = round_product(a * c) + b - HALF; }
    if (kind == COMBINE_MODULATE_SUBTRACT) { result = round_product(a * c) - b; }
    if (kind == COMBINE_ADD_PRODUCTS) { result = round_product(a * b + c * d); }
    if (kind == COMBINE_ADD_PRODUCTS_SIGNED) { result = round_product(a * b + c * d) - HALF; }
  }
  if (USES_DOT3 && kind >= COMBINE_DOT3_RGB) { result = round_product(Color(4 * dot(a.rgb - HALF, b.rgb - HALF))); }
  return result;
}

fn combine(unit: Unit, inputs: CombineInputs) -> Color {
  let a = combine_argument(inputs, unit.rgb_source0, unit.rgb_operand0, unit.alpha_source0, unit.alpha_operand0);
  let b = combine_argument(inputs, unit.rgb_source1, unit.rgb_operand1, unit.alpha_source1, unit.alpha_operand1);
  let c = combine_argument(inputs, unit.rgb_source2, unit.rgb_operand2, unit.alpha_source2, unit.alpha_operand2);
  var d = Color(0);
  if (USES_COMBINE_EXTENSIONS) {
    d = combine_argument(inputs, unit.rgb_source3, unit.rgb_operand3, unit.alpha_source3, unit.alpha_operand3);
  }
  var result = combine_function(unit.rgb_function, a, b, c, d);
  if (unit.rgb_function != COMBINE_DOT3_RGBA) {
    result.a = combine_function(unit.alpha_function, a, b, c, d).a;
  }
  if (USES_COMBINE_CLAMP) {
    result = clamp_color(result * Color(vec3i(unit.rgb_scale), unit.alpha_scale));
  }
  if (IS_TRACED) { trace_combine(unit, a, b, c, d, result); }
  return result;
}
