// Solid marble: sheets of vein across the x axis, folded by turbulence. It is linked with noise.wgsl.

struct Marble {
  base_color: vec3f,
  vein_color: vec3f,
  // Veins in one unit of x.
  veins: f32,
  // How far turbulence moves the veins, in the coordinate's units.
  warp: f32,
  // At 1 a vein fades all the way to the next; higher is thinner.
  sharpness: f32,
  octaves: i32,
}

const DEFAULT_MARBLE = Marble(vec3f(0.94, 0.93, 0.9), vec3f(0.2, 0.24, 0.3), 1, 1.6, 4, 5);

fn marble_color(at: Coord, marble: Marble) -> vec3f {
  let phase = marble.veins * (at.value.x + marble.warp * noise_turbulence(at, marble.octaves));
  let vein = pow(max(abs(2 * fract(phase) - 1), 1e-6), marble.sharpness);
  let mean = 1 / (marble.sharpness + 1);
  let kept = noise_fade(scale_coord(at, vec3f(marble.veins, 0, 0), vec3f(0)));
  return mix(marble.base_color, marble.vein_color, mix(mean, vein, kept));
}
