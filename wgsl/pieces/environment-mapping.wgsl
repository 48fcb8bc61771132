// Environment maps. Derivatives go through each step by the chain rule, so none sees a coordinate's jump at a seam.

fn tilegl_environment_unit(v: Coord) -> Coord {
  let scale = inverseSqrt(max(dot(v.value, v.value), 1e-30));
  let unit = v.value * scale;
  return Coord(unit, (v.dx - unit * dot(unit, v.dx)) * scale, (v.dy - unit * dot(unit, v.dy)) * scale);
}

// Mirrors `incident` in the surface with this normal. Neither needs unit length; the result has it.
fn reflect_coord(incident: Coord, normal: Coord) -> Coord {
  let i = tilegl_environment_unit(incident);
  let n = tilegl_environment_unit(normal);
  let along = dot(i.value, n.value);
  return Coord(
    i.value - 2 * along * n.value,
    i.dx - 2 * (along * n.dx + (dot(i.dx, n.value) + dot(i.value, n.dx)) * n.value),
    i.dy - 2 * (along * n.dy + (dot(i.dy, n.value) + dot(i.value, n.dy)) * n.value),
  );
}

// Where the line of sight goes after it meets the surface, in eye space.
fn reflection_coord() -> Coord {
  return reflect_coord(eye_coord(), normal_coord());
}

// Takes a direction to another space, such as from the eye's to the world's.
fn transform_coord(matrix: mat3x3f, direction: Coord) -> Coord {
  return Coord(matrix * direction.value, matrix * direction.dx, matrix * direction.dy);
}

// Blinn and Newell's map: -z is in the middle, s grows towards +x, and t is 1 at +y.
fn latlong_coord(direction: Coord) -> Coord {
  const TURN = 6.283185307;
  let d = tilegl_environment_unit(direction);
  let radius = max(length(d.value.xz), 1e-6);
  // atan2 is undefined at the origin, and some drivers get it wrong where its second argument is zero.
  let outward = vec2f(d.value.x, select(d.value.z, -1e-12, abs(d.value.z) < 1e-12));
  let heading = normalize(outward);
  // Longitude changes without bound at a pole, where the coarsest level would show as a dot.
  let east = vec3f(-heading.y, 0, heading.x) / (TURN * max(radius, 0.25));
  let north = vec3f(-d.value.y * heading.x, radius, -d.value.y * heading.y) * (2 / TURN);
  return Coord(
    vec3f(0.5 + atan2(outward.x, -outward.y) / TURN, 0.5 + 2 * atan2(d.value.y, radius) / TURN, 0),
    vec3f(dot(east, d.dx), dot(north, d.dx), 0),
    vec3f(dot(east, d.dy), dot(north, d.dy), 0),
  );
}

// The formula of SPHERE_MAP: the normal, on a mirror ball seen from +z, that reflects in this direction.
fn sphere_map_coord(direction: Coord) -> Coord {
  let normal = tilegl_environment_unit(scale_coord(tilegl_environment_unit(direction), vec3f(1), vec3f(0, 0, 1)));
  return scale_coord(normal, vec3f(0.5, 0.5, 0), vec3f(0.5, 0.5, 0));
}

fn sample_latlong(unit: i32, direction: Coord) -> vec4f {
  return sample(unit, latlong_coord(direction));
}

fn sample_sphere_map(unit: i32, direction: Coord) -> vec4f {
  return sample(unit, sphere_map_coord(direction));
}

fn sample_cube_map(unit: i32, direction: Coord) -> vec4f {
  return sample(unit, direction);
}
