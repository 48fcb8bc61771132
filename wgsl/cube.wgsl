// Cube maps (section 3.8.6). Faces are numbered +X, −X, +Y, −Y, +Z, −Z.

fn cube_face_of(direction: vec3i) -> i32 {
  let size = abs(direction);
  let face = vec3i(0, 2, 4) + vec3i(direction < vec3i(0));
  return select(select(face.y, face.x, size.x >= size.y), face.z, size.z >= max(size.x, size.y));
}

// A face's row of table 3.19: the directions of s_c, t_c and the major axis.
struct CubeAxes {
  s: vec3i,
  t: vec3i,
  major: vec3i,
}

fn cube_axes(face: i32) -> CubeAxes {
  let side = 1 - 2 * (face & 1);
  let on = vec3i(vec3i(face & 6) == vec3i(0, 2, 4));
  return CubeAxes(vec3i(on.y + on.z * side, 0, -on.x * side), vec3i(0, on.y - 1, on.y * side), on * side);
}

// (s_c, t_c, 0, |m_a|): a projective coordinate like any other. It is linear, so it serves derivatives too.
fn onto_face(direction: vec3i, axes: CubeAxes) -> vec4i {
  return vec4i(dot(direction, axes.s), dot(direction, axes.t), 0, dot(direction, axes.major));
}

// Follows a texel that may be one step off its face round the cube's edge. Returns (column, row, face).
fn across_cube_edge(face: i32, texel: vec2i, size: i32) -> vec3i {
  let centre = 2 * texel + 1 - size;
  let old_axes = cube_axes(face);
  let direction = old_axes.s * centre.x + old_axes.t * centre.y + old_axes.major * size;
  let new_face = cube_face_of(direction);
  let moved = (onto_face(direction, cube_axes(new_face)).xy + size - 1) >> vec2u(1);
  return vec3i(clamp(moved, vec2i(0), vec2i(size - 1)), new_face);
}

// Only three texels meet at a corner of the cube, and they share the missing fourth's weight.
fn share_corner_weight(weights: vec4i, columns: vec4i, rows: vec4i, size: i32) -> vec4i {
  let missing = vec4i((vec4u(columns) >= vec4u(u32(size))) & (vec4u(rows) >= vec4u(u32(size))));
  let third = shift_down(dot(weights, missing) * 0x5555, 16);
  return weights + third - missing * 4 * third;
}
