// Samples a texture for a fragment function: float coordinates become a Footprint, and the usual filters do the rest.

// Equation 3.18, and the quotient rule for its derivatives.
fn coord_on_face(direction: Coord, face: i32) -> Coord {
  let axes = cube_axes(face);
  let onto = transpose(mat3x3f(vec3f(axes.s), vec3f(axes.t), vec3f(axes.major)));
  let p = onto * direction.value;
  let dx = onto * direction.dx;
  let dy = onto * direction.dy;
  let at = p.xy / p.z;
  return Coord(vec3f(at / 2 + 0.5, 0), vec3f(dx.xy - at * dx.z, 0) / (2 * p.z), vec3f(dy.xy - at * dy.z, 0) / (2 * p.z));
}

// `lod` is a bias; or, with `is_level`, the level of detail itself.
fn sample_unit(number: i32, given: Coord, lod: f32, is_level: bool) -> vec4f {
  let stage = stage_of(number);
  var result = vec4f(0, 0, 0, 1);
  if (stage >= 0) {
    var unit = function_input.units[max(stage, 0)];
    var coord = given;
    var footprint = Footprint();
    if (USES_CUBE && unit.is_cube) {
      let size = abs(given.value);
      footprint.cube_face = cube_face_of(vec3i(given.value / max(size.x, max(size.y, size.z)) * COORDINATE_ONE));
      coord = coord_on_face(given, footprint.cube_face);
    }
    footprint.position = position_from_floats(coord.value, unit);

    let to_texels = size_of(unit) * vec3f(1, f32(!unit.is_row), f32(unit.is_volume));
    let per_x = select(coord.dx * to_texels, vec3f(1, 0, 0), is_level);
    let per_y = select(coord.dy * to_texels, vec3f(0, 1, 0), is_level);
    let sizes = max(abs(per_x), abs(per_y));
    let longest = clamp(max(sizes.x, max(sizes.y, sizes.z)), 1e-9, 1e9);
    // The longest part gets the footprint's full 13 bits.
    footprint.per_x = round_to_int3(per_x * (8192 / longest));
    footprint.per_y = round_to_int3(per_y * (8192 / longest));
    footprint.log_scale = round_to_int((log2(longest) - 13) * LOG_ONE);
    unit.lod_bias += round_to_int(within(lod, 64) * LOG_ONE);
    result = vec4f(sample_texture(unit, footprint)) / ONE;
  }
  return result;
}
