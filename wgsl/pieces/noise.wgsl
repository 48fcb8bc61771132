// Gradient noise: zero at each whole-numbered point, with a slope there that an integer hash chooses.

// Hashes four corners at once. The odd constants come from the square roots of the first primes.
fn tilegl_noise_hash(x: vec4i, y: vec4i, z: i32) -> vec4u {
  let seed = bitcast<vec4u>(x) * 0x6a09e667u + bitcast<vec4u>(y) * 0xbb67ae85u + bitcast<u32>(z) * 0x3c6ef373u + 0xa54ff53bu;
  let mixed = (seed ^ (seed >> vec4u(16))) * 0x510e527fu;
  return mixed ^ (mixed >> vec4u(15));
}

// One component of the corners' slopes, from -1.4 to 1.4, with which the noise nearly fills -1 to 1.
fn tilegl_noise_slope(hash: vec4u, axis_key: u32) -> vec4f {
  return vec4f(bitcast<vec4i>(hash * axis_key)) * (1.4 / 2147483648.0);
}

// A step whose first and second derivatives are zero at both ends, so that cells do not show in lighting.
fn tilegl_noise_ease(t: f32) -> f32 {
  return t * t * t * (10 + t * (6 * t - 15));
}

// Blends the four corners at height z, for a point at `offset` from the first of them.
fn tilegl_noise_layer(low: vec2i, high: vec2i, z: i32, offset: vec3f) -> f32 {
  let hash = tilegl_noise_hash(vec4i(low.x, high.x, low.x, high.x), vec4i(low.y, low.y, high.y, high.y), z);
  let corners = tilegl_noise_slope(hash, 0x9b05688du) * (offset.x - vec4f(0, 1, 0, 1))
    + tilegl_noise_slope(hash, 0x1f83d9abu) * (offset.y - vec4f(0, 0, 1, 1))
    + tilegl_noise_slope(hash, 0x5be0cd19u) * offset.z;
  let edges = mix(corners.xz, corners.yw, tilegl_noise_ease(offset.x));
  return mix(edges.x, edges.y, tilegl_noise_ease(offset.y));
}

fn tilegl_noise_cell(low: vec3i, high: vec3i, offset: vec3f) -> f32 {
  let below = tilegl_noise_layer(low.xy, high.xy, low.z, offset);
  let above = tilegl_noise_layer(low.xy, high.xy, high.z, offset - vec3f(0, 0, 1));
  return mix(below, above, tilegl_noise_ease(offset.z));
}

// Equals noise_3d at z = 0, for half the work.
fn noise_2d(point: vec2f) -> f32 {
  let low = vec2i(floor(point));
  return tilegl_noise_layer(low, vec2i(vec2u(low) + 1), 0, vec3f(fract(point), 0));
}

fn noise_3d(point: vec3f) -> f32 {
  let low = vec3i(floor(point));
  return tilegl_noise_cell(low, vec3i(vec3u(low) + 1), fract(point));
}

// Repeats after `period` cells along each axis, for baking a texture that tiles.
fn noise_tiled(point: vec3f, period: vec3i) -> f32 {
  let cells = max(period, vec3i(1));
  // The half keeps an inexact division on the right side of a whole number.
  let periods = vec3i(floor((floor(point) + 0.5) / vec3f(cells)));
  let low = vec3u(vec3i(floor(point))) - vec3u(cells) * vec3u(periods);
  return tilegl_noise_cell(vec3i(low), vec3i(select(low + 1, vec3u(0), low + 1 == vec3u(cells))), fract(point));
}

// How much of a pattern with unit features to keep: all while a feature spans four pixels, and none at two.
fn noise_fade(at: Coord) -> f32 {
  return saturate(2 - 4 * max(length(at.dx), length(at.dy)));
}

// Sums octaves of the noise in x, and of its magnitude in y. An octave too fine for the pixel gives way to its mean.
fn tilegl_noise_octaves(at: Coord, octaves: i32) -> vec2f {
  const MEAN_MAGNITUDE = 0.2;
  var sums = vec2f(0);
  var octave_at = at;
  var weight = 1.0;
  for (var octave = 0; octave < min(octaves, 16); octave++) {
    let value = noise_3d(octave_at.value);
    sums += weight * mix(vec2f(0, MEAN_MAGNITUDE), vec2f(value, abs(value)), noise_fade(octave_at));
    weight /= 2;
    // The shift keeps the octaves from sharing their zeros.
    octave_at = scale_coord(octave_at, vec3f(2), vec3f(0.375));
  }
  return sums;
}

fn noise_fractal(at: Coord, octaves: i32) -> f32 {
  return tilegl_noise_octaves(at, octaves).x;
}

fn noise_turbulence(at: Coord, octaves: i32) -> f32 {
  return tilegl_noise_octaves(at, octaves).y;
}
