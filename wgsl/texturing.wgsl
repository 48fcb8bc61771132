// Texturing (section 3.8.16): every enabled unit samples its texture, and the environments combine the samples in order.

struct Texturing {
  units: array<Unit, UNIT_SLOTS>,
  planes: array<CoordinatePlanes, UNIT_SLOTS>,
}

fn load_texturing(record: i32, state_at: i32, inverse_w: Plane) -> Texturing {
  var texturing: Texturing;
  texturing.units = load_units(state_at);
  for (var i = 0; i < UNIT_COUNT; i++) {
    texturing.planes[i] = load_coordinate_planes(record, texturing.units[i], inverse_w);
  }
  return texturing;
}

fn apply_textures(texturing: Texturing, unit_count: i32, primary: Color, pixel: vec2i, w: Divisor) -> Color {
  var samples: array<Color, UNIT_SLOTS>;
  for (var i = 0; i < UNIT_COUNT; i++) {
    if (i < unit_count) {
      let unit = texturing.units[i];
      samples[i] = sample_texture(unit, footprint_of(texturing.planes[i], unit, pixel, w));
    }
  }
  var color = primary;
  for (var i = 0; i < UNIT_COUNT; i++) {
    if (i < unit_count) {
      let unit = texturing.units[i];
      let constant = color_from_words(unit.constant_red_green, unit.constant_blue_alpha);
      color = combine(unit, CombineInputs(samples[i], constant, primary, color, samples));
    }
  }
  return color;
}
