// A shader's texture reads: float coordinates become a Footprint, in exact arithmetic, and the usual filters do the rest.

struct ShaderRead {
  position: vec3f,
  // A bias; or, with `is_level`, the level of detail itself.
  lod: f32,
  per_x: vec3f,
  per_y: vec3f,
  is_level: bool,
}

// (s_c, t_c, |m_a|) of table 3.19. The factors are 0 and ±1, so nothing is rounded.
fn along_axes(direction: vec3f, axes: CubeAxes) -> vec3f {
  return direction * mat3x3f(vec3f(axes.s), vec3f(axes.t), vec3f(axes.major));
}

// The quotient rule.
fn slope_on_face(slope: vec3f, at: vec2f, half_reciprocal: f32) -> vec3f {
  let s = sum_of(slope.x, -product_of(at.x, slope.z));
  let t = sum_of(slope.y, -product_of(at.y, slope.z));
  return vec3f(product_of(s, half_reciprocal), product_of(t, half_reciprocal), 0);
}

// Equation 3.18.
fn read_on_face(read: ShaderRead, face: i32) -> ShaderRead {
  let axes = cube_axes(face);
  let direction = along_axes(read.position, axes);
  let reciprocal = quotient_of(1, direction.z);
  let at = vec2f(product_of(direction.x, reciprocal), product_of(direction.y, reciprocal));
  var on_face = read;
  on_face.position = vec3f(horner(at.x, 0.5, 0.5), horner(at.y, 0.5, 0.5), 0);
  on_face.per_x = slope_on_face(along_axes(read.per_x, axes), at, product_of(reciprocal, 0.5));
  on_face.per_y = slope_on_face(along_axes(read.per_y, axes), at, product_of(reciprocal, 0.5));
  return on_face;
}

// For a rectangle texture. As on the CPU, a nudge keeps a whole coordinate from rounding into the texel before.
fn in_fractions(read: ShaderRead, unit: Unit) -> ShaderRead {
  let size = size_of(unit);
  var scaled = read;
  scaled.position.x = quotient_of(sum_of(read.position.x, 0x1p-10f), size.x);
  scaled.position.y = quotient_of(sum_of(read.position.y, 0x1p-10f), size.y);
  scaled.per_x = vec3f(quotient_of(read.per_x.x, size.x), quotient_of(read.per_x.y, size.y), 0);
  scaled.per_y = vec3f(quotient_of(read.per_y.x, size.x), quotient_of(read.per_y.y, size.y), 0);
  return scaled;
}

fn in_texels(slope: vec3f, unit: Unit) -> vec3f {
  let held = vec3f(within(slope.x, 0x1p20f), within(slope.y, 0x1p20f), within(slope.z, 0x1p20f));
  return fenced4(vec4f(held * size_of(unit), 0)).xyz;
}

// A float's bits have the order of its size, so the integer rule for faces serves.
fn signed_pattern(direction: vec3f) -> vec3i {
  let size = bitcast<vec3i>(abs(direction));
  return select(size, -size, direction < vec3f(0));
}

// From a depth's three bytes, each over 255. 255 / (2^24 − 1) is as near to 255 / 2^24 as a float can tell.
fn color_of_depth(bytes: vec3f, encoding: i32) -> vec4f {
  let depth = min(product_of(horner(horner(bytes.r, 0x1p-8f, bytes.g), 0x1p-8f, bytes.b), 255.0 / 256), 1);
  let whole = select(depth, 1, all(bytes == vec3f(1)));
  return vec4f(vec3f(select(whole, 0, encoding == ENCODING_DEPTH_AS_ALPHA)), select(whole, 1, encoding == ENCODING_DEPTH_AS_LUMINANCE));
}

fn read_texture(given_unit: Unit, given: ShaderRead) -> vec4f {
  var unit = given_unit;
  var read = given;
  var footprint = Footprint();
  if (USES_CUBE && unit.is_cube) {
    footprint.cube_face = cube_face_of(signed_pattern(given.position));
    read = read_on_face(given, footprint.cube_face);
  }
  footprint.position = position_from_floats(read.position, unit);
  if (USES_LOD) {
    let per_x = select(in_texels(read.per_x, unit), vec3f(1, 0, 0), read.is_level);
    let per_y = select(in_texels(read.per_y, unit), vec3f(0, 1, 0), read.is_level);
    let sizes = max(bitcast<vec3i>(abs(per_x)), bitcast<vec3i>(abs(per_y)));
    let longest = bitcast<f32>(max(max(sizes.x, sizes.y), max(sizes.z, bitcast<i32>(0x1p-30f))));
    // Scaling by a power of two is exact. It gives the longest part 13 bits.
    let exponent = exponent_of(longest) - 12;
    footprint.per_x = round_to_int3(per_x * two_to_the(-exponent));
    footprint.per_y = round_to_int3(per_y * two_to_the(-exponent));
    footprint.log_scale = whole_to_int(exponent) * LOG_ONE;
    unit.lod_bias += round_to_int(within(read.lod, 64) * LOG_ONE);
  }
  // Shaders pack numbers into bytes, so a byte must come out as the float nearest to it over 255. White's sum is
  // 2^31 × (1 − 2^-16), and 23 bits of a sum convert exactly.
  let sum = vec4f(vec4i(weighted_texels(unit, footprint)) & vec4i(-256)) * 0x1p-31f;
  var color = fenced4(sum + fenced4(sum * (1.0 / 0xffff)));
  if (USES_DEPTH_TEXTURE && unit.encoding >= ENCODING_DEPTH_AS_LUMINANCE && !unit.compares) {
    color = color_of_depth(color.rgb, unit.encoding);
  }
  if (IS_TRACED) { trace(TRACE_SAMPLE, Color(color * ONE + 0.5), vec4i()); }
  return color;
}
