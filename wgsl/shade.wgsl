// The fragment pipeline (figure 3.1): colour, textures, colour sum, fog, coverage, the alpha test, the frame buffer.

// The samples of one block that one primitive is to shade.
struct Fragments {
  record: i32,
  shaded: SampleMask,
  // Those that passed the depth and stencil tests. The others are shaded only to learn their alpha.
  written: SampleMask,
}

// What the optional stages read from a record.
struct Optional {
  color: ColorPlanes,
  secondary_origin: Color,
  secondary: ColorPlanes,
  fog: FogPlane,
  shape: SmoothShape,
  image: PixelRectangle,
}

fn load_optional(state: DrawState, record: i32) -> Optional {
  var optional: Optional;
  if (USES_COLOR_PLANES) { optional.color = load_color_planes(record, state.color_at); }
  if (USES_SECONDARY) {
    optional.secondary_origin = load_color_origin(record, state.secondary_at + SLOT_WORDS - 1);
    optional.secondary = load_color_planes(record, state.secondary_at);
  }
  if (USES_FOG) { optional.fog = load_fog_plane(state, record); }
  if (USES_SMOOTH) { optional.shape = load_smooth_shape(record); }
  if (USES_COLOR_IMAGE) { optional.image = load_pixel_rectangle(state, record); }
  return optional;
}

// Shades each pixel once, at its centre, and returns the samples of those that pass the alpha test. The record and the
// state are read once, for all of them.
fn shade(fragments: Fragments, corner: vec2i) -> SampleMask {
  let record = fragments.record;
  let state_at = record_word(record, RECORD_STATE);
  let state = load_draw_state(state_at);
  let inverse_w = load_plane(record, RECORD_INVERSE_W);
  let color_origin = load_color_origin(record, RECORD_COLOR);
  let optional = load_optional(state, record);
  var texturing: Texturing;
  if (HAS_FUNCTION) {
    begin_function(state, state_at, record);
  }
  if (HAS_ENVIRONMENT) {
    texturing = load_texturing(record, state_at, inverse_w);
  }

  // The centre of a pixel that is partly covered may be far outside a thin triangle, or past its horizon.
  let extrapolates = SAMPLES >= 4 || state.smoothing == SMOOTH_POLYGON;

  var waiting = pixels_of(fragments.shaded);
  var survivors = SampleMask();
  for (var turn = 0; turn < BLOCK_PIXELS; turn++) {
    let bit = waiting & -waiting;
    let pixel = pixel_of_bit(corner, bit);
    var q = evaluate(inverse_w, pixel);
    if (MAY_EXTRAPOLATE && extrapolates) { q = abs(q); }
    let w = divisor_of(q);

    var color = color_origin;
    if (USES_COLOR_PLANES && state.has_color_planes) {
      color = interpolate_color(color_origin, optional.color, pixel, w, extrapolates);
    }
    if (USES_COLOR_IMAGE && state.image == IMAGE_OF_COLOR) {
      color = color_from_texel(spread_bytes(read_pixel_rectangle(optional.image, pixel)));
      if (USES_FILTERED_IMAGE && state.filters_image) {
        color = color_from_texel(filter_pixel_rectangle(optional.image, pixel));
      }
    }
    var secondary = Color(0);
    if (USES_SECONDARY && state.has_secondary) {
      secondary = Color(interpolate_color(optional.secondary_origin, optional.secondary, pixel, w, extrapolates).rgb, 0);
    }
    if (IS_TRACED) { trace_shading(record, bit, color); }

    var survives = bit != 0;
    if (HAS_FUNCTION) {
      color = run_function(pixel, color, secondary);
      survives &= !is_discarded;
      if (IS_TRACED) { trace(TRACE_FUNCTION, color, vec4i(i32(is_discarded))); }
    }
    if (HAS_ENVIRONMENT) {
      color = apply_textures(texturing, state.unit_count, color, pixel, w);
    }
    if (USES_SECONDARY && state.adds_secondary) {
      color = clamp_color(color + secondary);
      if (IS_TRACED) { trace(TRACE_COLOR_SUM, secondary, color); }
    }
    if (USES_FOG && state.fog != FOG_NONE) {
      let fog_color = color_from_words(state.fog_red_green, state.fog_blue);
      let factor = fog_factor(state.fog, optional.fog, pixel, w);
      if (USES_INDEX && state.is_indexed) {
        color = fog_index(color, fog_color, factor);
      } else {
        color = apply_fog(color, fog_color, factor);
      }
      if (IS_TRACED) { trace(TRACE_FOG, Color(fog_color.rgb, factor), color); }
    }
    if (USES_SMOOTH && state.smoothing != SMOOTH_NONE) {
      var coverage = 0;
      if (USES_SMOOTH_POLYGON && state.smoothing == SMOOTH_POLYGON) {
        coverage = polygon_coverage(record, pixel);
      } else {
        coverage = smooth_coverage(state.smoothing, optional.shape, pixel);
      }
      color.a = round_product(color * coverage).a;
      if (USES_INDEX && state.is_indexed) { color = cover_index(color, coverage); }
      survives &= coverage > 0;
      if (IS_TRACED) { trace(TRACE_COVERAGE, vec4i(coverage), color); }
    }
    // Section 4.1.3: with several draw buffers, the first one's alpha decides for all.
    var alpha = color.a;
    if (HAS_FRAGMENT_DATA) { alpha = first_alpha; }
    var samples = samples_of(bit);
    if (USES_ALPHA_COVERAGE) {
      if (state.alpha_to_coverage) { samples = samples_for_alpha(alpha, bit); }
      if (state.alpha_to_one) { alpha = ONE; color.a = ONE; }
    }
    if (USES_DISCARD) {
      survives &= compare(state.alpha_func, vec4u(color_to_bytes(Color(alpha))), vec4u(u32(state.alpha_reference))).a;
    }
    if (IS_TRACED) { trace(TRACE_SHADED, color, vec4i(i32(survives), watched_samples(samples), 0, 0)); }
    if (HAS_SHADER_DEPTH && USES_DEPTH_STENCIL) {
      let tested = select(SampleMask(), samples & fragments.shaded, survives);
      samples = test_depth_stencil(state, record, corner, tested, tested);
      if (IS_TRACED) { trace(TRACE_TESTS, traced_tests, vec4i(watched_samples(samples))); }
    }
    if (survives && has_any(samples & fragments.written)) {
      write_fragment(state, pixel, bit, samples & fragments.written, color);
    }
    survivors |= select(SampleMask(), samples, survives);
    waiting ^= bit;
    if (waiting == 0) { break; }
  }
  return survivors;
}
