// Runs a GLSL fragment shader. `run_shader` and `load_shader_inputs` are written from its flat code by src/glsl/wgsl.

// The start of the record's section; see VARYINGS.
var<private> weight_slopes: vec4f;
var<private> first_vertex: vec4f;
var<private> depth_section: vec4f;

var<private> has_image: bool;
var<private> image_color: Color;

// Where a pixel lies in its primitive.
struct Weights {
  centre: vec2f,
  // Those of vertices b and c: on the screen, and in space.
  on_screen: vec2f,
  in_space: vec2f,
  // Counted as 1 at vertex a.
  inverse_w: f32,
}

// A value is given as that at vertex a, and its changes from there to b and to c.
fn interpolate(value: vec3f, weights: vec2f) -> f32 {
  return sum_of(value.x, sum_of(product_of(value.y, weights.x), product_of(value.z, weights.y)));
}

fn changes_from_first(a: f32, b: f32, c: f32) -> vec3f {
  return vec3f(a, sum_of(b, -a), sum_of(c, -a));
}

// Equation 3.8.
fn weights_at(pixel: vec2i) -> Weights {
  let way = vec2f(sum_of(f32(pixel.x), -first_vertex.x), sum_of(f32(pixel.y), -first_vertex.y));
  let b = sum_of(product_of(weight_slopes.x, way.x), product_of(weight_slopes.y, way.y));
  let c = sum_of(product_of(weight_slopes.z, way.x), product_of(weight_slopes.w, way.y));
  let inverse_w = interpolate(changes_from_first(1, first_vertex.z, first_vertex.w), vec2f(b, c));
  // The centre of a pixel that is partly covered may be past the triangle's horizon.
  let w = reciprocal_of(greater(abs(inverse_w), 1e-20));
  let in_space = vec2f(product_of(product_of(b, first_vertex.z), w), product_of(product_of(c, first_vertex.w), w));
  return Weights(vec2f(pixel) + 0.5, vec2f(b, c), in_space, inverse_w);
}

fn fragment_coordinates(at: Weights) -> vec4f {
  return vec4f(at.centre, saturate(interpolate(depth_section.xyz, at.on_screen)), product_of(at.inverse_w, abs(depth_section.w)));
}

// A derivative is the difference across the 2 × 2 quad, as on any GPU.
fn derivative(here: f32, neighbour: f32, coordinate: i32) -> f32 {
  let difference = sum_of(neighbour, -here);
  return select(difference, -difference, (coordinate & 1) != 0);
}

// In a pixel rectangle, gl_Color is the image's.
fn unless_from_image(value: f32, channel: i32) -> f32 {
  if (USES_COLOR_IMAGE) {
    return select(value, f32(image_color[channel]) * 0x1p-14f, has_image);
  } else {
    return value;
  }
}

fn begin_function(state: DrawState, state_at: i32, record: i32) {
  open_function_input(state, state_at, record);
  begin_arithmetic();
  weight_slopes = section_slot(VARYINGS_SLOPES);
  first_vertex = section_slot(VARYINGS_PLACE);
  depth_section = section_slot(VARYINGS_DEPTH);
  has_image = state.image == IMAGE_OF_COLOR;
  load_shader_inputs();
}

fn run_function(pixel: vec2i, primary: Color, secondary: Color) -> Color {
  image_color = primary;
  return color_of_output(run_shader(pixel));
}
