// What a fragment function can use. These names are public; docs/fragment-functions.md is their manual.

struct Fragment {
  // Window x and y at the pixel's centre, from the bottom left; depth; and 1/w.
  position: vec4f,
  front_facing: bool,
  color: vec4f,
  secondary_color: vec3f,
  eye_position: vec3f,
  // In eye space, of unit length.
  normal: vec3f,
}

// A coordinate, and how it changes from one pixel to the next.
struct Coord {
  value: vec3f,
  dx: vec3f,
  dy: vec3f,
}

// (s, t, r) / q of a unit's coordinates, whether or not the unit has a texture.
fn tex_coord(unit: i32) -> Coord {
  let v = smooth_value(coordinate_set_of(unit));
  let value = v.value.xyz / v.value.w;
  return Coord(value, (v.dx.xyz - value * v.dx.w) / v.value.w, (v.dy.xyz - value * v.dy.w) / v.value.w);
}

fn eye_coord() -> Coord {
  let v = smooth_value(EYE_VALUE);
  return Coord(v.value.xyz, v.dx.xyz, v.dy.xyz);
}

// The interpolated normal, before it is brought to unit length.
fn normal_coord() -> Coord {
  let v = smooth_value(EYE_VALUE + 1);
  return Coord(v.value.xyz, v.dx.xyz, v.dy.xyz);
}

fn scale_coord(coord: Coord, scale: vec3f, offset: vec3f) -> Coord {
  return Coord(coord.value * scale + offset, coord.dx * scale, coord.dy * scale);
}

fn sample(unit: i32, coord: Coord) -> vec4f {
  return sample_unit(unit, coord, 0, false);
}

fn sample_bias(unit: i32, coord: Coord, bias: f32) -> vec4f {
  return sample_unit(unit, coord, bias, false);
}

fn sample_grad(unit: i32, value: vec3f, dx: vec3f, dy: vec3f) -> vec4f {
  return sample_unit(unit, Coord(value, dx, dy), 0, false);
}

fn sample_level(unit: i32, value: vec3f, level: f32) -> vec4f {
  return sample_unit(unit, Coord(value, vec3f(0), vec3f(0)), level, true);
}

// The base level's; zero for a unit that is off.
fn texture_size(unit: i32) -> vec3f {
  return select(size_of(function_input.units[max(stage_of(unit), 0)]), vec3f(0), stage_of(unit) < 0);
}

fn discard_fragment() {
  is_discarded = true;
}

fn scene() -> Scene {
  return load_scene(function_input.at + FUNCTION_SCENE);
}

// The enabled lights, in order and in eye space.
fn light_count() -> i32 {
  return i32(state_float(function_input.at + FUNCTION_LIGHT_COUNT));
}

fn light(index: i32) -> Light {
  return load_light(function_input.at + FUNCTION_LIGHTS + index * LIGHT_WORDS);
}

// The material of the side that shows, with the fragment's colour where COLOR_MATERIAL says.
fn material(in: Fragment) -> Material {
  let side = i32(!in.front_facing && scene().two_sided);
  let at = function_input.at + FUNCTION_TRACKED + 4 * side;
  var found = load_material(function_input.at + FUNCTION_MATERIALS + side * MATERIAL_WORDS);
  found.emission = mix(found.emission, in.color, state_float(at));
  found.ambient = mix(found.ambient, in.color, state_float(at + 1));
  found.diffuse = mix(found.diffuse, in.color, state_float(at + 2));
  found.specular = mix(found.specular, in.color, state_float(at + 3));
  return found;
}
