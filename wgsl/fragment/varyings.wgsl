// Runs a user's fragment function: interpolates its inputs, in floats, and turns its result back into a colour.

// The weights of vertices b and c at this pixel, and their changes along x and y: on the screen, and in space.
var<private> weights_on_screen: mat3x2f;
var<private> weights_in_space: mat3x2f;

struct Interpolated {
  value: vec4f,
  dx: vec4f,
  dy: vec4f,
}

fn weigh_value(index: i32, weights: mat3x2f) -> Interpolated {
  let a = value_at_vertex(index, 0);
  let changes = mat2x4f(value_at_vertex(index, 1) - a, value_at_vertex(index, 2) - a);
  return Interpolated(a + changes * weights[0], changes * weights[1], changes * weights[2]);
}

fn smooth_value(index: i32) -> Interpolated {
  return weigh_value(index, weights_in_space);
}

fn noperspective_value(index: i32) -> Interpolated {
  return weigh_value(index, weights_on_screen);
}

fn flat_value(index: i32) -> Interpolated {
  return Interpolated(value_at_vertex(index, 0), vec4f(0), vec4f(0));
}

fn begin_function(state: DrawState, state_at: i32, record: i32) {
  open_function_input(state, state_at, record);
  load_uniforms(state.function_at + FUNCTION_UNIFORMS);
}

fn run_function(pixel: vec2i, primary: Color, secondary: Color) -> Color {
  let slopes = section_slot(VARYINGS_SLOPES);
  let place = section_slot(VARYINGS_PLACE);
  let depth = section_slot(VARYINGS_DEPTH);
  let linear = mat2x2f(slopes.xz, slopes.yw) * (vec2f(pixel) - place.xy);
  weights_on_screen = mat3x2f(linear, slopes.xz, slopes.yw);

  // Equation 3.8 and its derivatives, with 1/w counted as 1 at vertex a.
  let rise = place.zw - 1;
  let inverse_w = max(1 + dot(linear, rise), 1e-20);
  let weights = linear * place.zw / inverse_w;
  weights_in_space = mat3x2f(
    weights,
    (slopes.xz * place.zw - weights * dot(slopes.xz, rise)) / inverse_w,
    (slopes.yw * place.zw - weights * dot(slopes.yw, rise)) / inverse_w,
  );
  load_varyings();

  let direction = normal_coord().value;
  is_discarded = false;
  let result = fragment(Fragment(
    vec4f(vec2f(pixel) + 0.5, saturate(depth.x + dot(linear, depth.yz)), inverse_w * abs(depth.w)),
    depth.w > 0,
    vec4f(primary) / ONE,
    vec3f(secondary.rgb) / ONE,
    eye_coord().value,
    direction * inverseSqrt(max(dot(direction, direction), 1e-30)),
  ));
  return clamp_color(floor_to_int4(saturate(result) * ONE + 0.5));
}
