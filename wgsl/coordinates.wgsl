// From a unit's planes to a pixel's footprint: where it lies in the texture, and how fast it moves there.

struct CoordinatePlanes {
  // (s, t, r) at the nearest vertex, in COORDINATE_ONE units.
  origin: vec3i,
  // A coordinate is origin + plane / q × 2^exponent. The three planes share one scale in texels.
  exponent: vec3i,
  s: Plane,
  t: Plane,
  r: Plane,
  q: Plane,
  // The planes' slopes, as (s, t, r, q), cut to 15 bits. Times 2^slope_exponent they are in texels again.
  per_x: vec4i,
  per_y: vec4i,
  slope_exponent: i32,
}

struct Footprint {
  // (s, t, r) in COORDINATE_ONE units.
  position: vec3i,
  cube_face: i32,
  // Texels of the base level to a pixel, as 13 bits that are to be multiplied by 2^(log_scale / LOG_ONE).
  per_x: vec3i,
  per_y: vec3i,
  log_scale: i32,
}

fn load_coordinate_planes(record: i32, unit: Unit, inverse_w: Plane) -> CoordinatePlanes {
  let scales = unpack_scales(record_word(record, unit.scales_at));
  let s = record_slot(record, unit.coordinates_at);
  let t = record_slot(record, unit.coordinates_at + SLOT_WORDS);
  var r = vec4i(0);
  if (USES_R_COORDINATE && unit.has_r) {
    r = record_slot(record, unit.coordinates_at + 2 * SLOT_WORDS);
  }
  var q = inverse_w;
  if (USES_PROJECTION) {
    q = load_plane(record, unit.q_at);
  }
  let cut = vec4u(u32(scales.slope_shift));
  return CoordinatePlanes(
    vec3i(s.w, t.w, r.w),
    vec3i(scales.s, scales.t, scales.r) - EXPONENT_BIAS,
    Plane(s.xyz), Plane(t.xyz), Plane(r.xyz), q,
    vec4i(s.x, t.x, r.x, i32(q.x)) >> cut,
    vec4i(s.y, t.y, r.y, i32(q.y)) >> cut,
    scales.slope - EXPONENT_BIAS,
  );
}

// The quotient rule, (s/q)' = (s' − (s/q) q') / q, without its division: that is a subtraction in log_scale.
fn derivative(slopes: vec4i, quotient: vec3i, divisor: Divisor) -> vec3i {
  let scale = power_of_two(select(0, 14 - divisor.deficit, divisor.deficit < 14));
  return vec3i(vec3u(slopes.xyz) * u32(scale) - vec3u(shift_down3(quotient, 14)) * u32(slopes.w));
}

// Fills in the derivatives, which come in units of 2^(log_scale / LOG_ONE) texels and are cut to 13 bits. The planes
// count each side of the texture as the next power of two, and here the true size comes in.
fn with_derivatives(place: Footprint, per_x: vec3i, per_y: vec3i, log_scale: i32, unit: Unit) -> Footprint {
  let axes = vec3i(1, 1, i32(USES_VOLUME && unit.is_volume));
  let sizes = (abs(per_x) | abs(per_y)) * axes;
  let spare_bits = max(20 - floor_log2(shift_down(sizes.x | sizes.y | sizes.z, 9) | 1), 0);
  let scale = power_of_two(spare_bits);
  var footprint = place;
  footprint.per_x = scale_down4(vec4i(per_x * axes, 0), scale, 17).xyz;
  footprint.per_y = scale_down4(vec4i(per_y * axes, 0), scale, 17).xyz;
  footprint.log_scale = log_scale + (17 - spare_bits) * LOG_ONE;
  if (USES_ODD_SIZE) {
    let share = vec3i(
      share_of_power(unit.width, unit.width_exponent),
      share_of_power(unit.height, unit.height_exponent),
      share_of_power(unit.depth, unit.depth_exponent),
    );
    footprint.per_x = shift_down3(footprint.per_x * share, 13);
    footprint.per_y = shift_down3(footprint.per_y * share, 13);
  }
  return footprint;
}

// A size over the least power of two that holds it, with 13 fraction bits.
fn share_of_power(size: i32, exponent: i32) -> i32 {
  return size * power_of_two(13 - exponent);
}

fn footprint_of(planes: CoordinatePlanes, unit: Unit, pixel: vec2i, w: Divisor) -> Footprint {
  var value = vec4i(evaluate(planes.s, pixel), evaluate(planes.t, pixel), evaluate(planes.r, pixel), 0);
  var per_x = planes.per_x;
  var per_y = planes.per_y;
  var divisor = w;
  var place = Footprint();

  // A unit divides by 1/w unless it has a denominator of its own: q/w, or a cube map's major axis.
  if (USES_PROJECTION && unit.is_projective) {
    value.w = evaluate(planes.q, pixel);
    if (USES_CUBE && unit.is_cube) {
      place.cube_face = cube_face_of(value.xyz);
      let axes = cube_axes(place.cube_face);
      value = onto_face(value.xyz, axes);
      per_x = onto_face(per_x.xyz, axes);
      per_y = onto_face(per_y.xyz, axes);
    }
    let side = select(1, -1, value.w < 0);
    value = vec4i(vec4u(value) * u32(side));
    per_x *= side;
    per_y *= side;
    divisor = divisor_of(value.w);
  }

  let quotient = divide(value.xyz, divisor);
  place.position = vec3i(
    to_coordinate(planes.origin.x, quotient.x, planes.exponent.x, divisor, repeats(unit.wrap_s)),
    to_coordinate(planes.origin.y, quotient.y, planes.exponent.y, divisor, repeats(unit.wrap_t)),
    0,
  );
  if (USES_R_COORDINATE) {
    place.position.z = to_coordinate(planes.origin.z, quotient.z, planes.exponent.z, divisor, repeats(unit.wrap_r));
  }
  if (USES_LOD && unit.needs_lod) {
    let log_scale = (planes.slope_exponent + divisor.deficit - 14) * LOG_ONE - divisor.log;
    let along_x = derivative(per_x, quotient, divisor);
    let along_y = derivative(per_y, quotient, divisor);
    place = with_derivatives(place, along_x, along_y, log_scale, unit);
  }
  return place;
}
