// A checker of unit cells, averaged over the pixel. It is 0 in the cell at the origin and 1 in its neighbours.

// The integral of a square wave that is 1 from 0 to 1, and -1 from 1 to 2.
fn tilegl_checker_integral(x: vec3f) -> vec3f {
  return 1 - abs(2 * fract(x / 2) - 1);
}

// The wave's mean along each axis. A checker is a product of waves, so its mean in a box is the product of these.
fn tilegl_checker_waves(at: Coord) -> vec3f {
  // Far from the origin, or over a tiny width, the difference would be lost to rounding.
  let middle = 2 * fract(at.value / 2);
  let width = max(sqrt(at.dx * at.dx + at.dy * at.dy), vec3f(1e-3));
  return (tilegl_checker_integral(middle + width / 2) - tilegl_checker_integral(middle - width / 2)) / width;
}

fn checker_2d(at: Coord) -> f32 {
  let waves = tilegl_checker_waves(at);
  return 0.5 - 0.5 * waves.x * waves.y;
}

fn checker_3d(at: Coord) -> f32 {
  let waves = tilegl_checker_waves(at);
  return 0.5 - 0.5 * waves.x * waves.y * waves.z;
}
