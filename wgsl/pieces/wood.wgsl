// Solid wood: growth rings around the y axis, bent by noise, with fibres along the trunk. It is linked with noise.wgsl.

struct Wood {
  early_color: vec3f,
  late_color: vec3f,
  // Rings in one unit of radius.
  rings: f32,
  // How far noise moves the rings, in the coordinate's units.
  warp: f32,
  // The fibres' contrast.
  grain: f32,
}

const DEFAULT_WOOD = Wood(vec3f(0.87, 0.66, 0.41), vec3f(0.47, 0.25, 0.11), 8, 0.12, 0.4);

fn wood_color(at: Coord, wood: Wood) -> vec3f {
  const MEAN_LATENESS = 0.325;
  let radius = length(at.value.xz) + wood.warp * noise_3d(at.value * vec3f(2, 0.5, 2));
  let year = fract(wood.rings * radius);
  // A ring darkens slowly through the summer, and ends sharply.
  let lateness = smoothstep(0.35, 0.9, year) - smoothstep(0.9, 1.0, year);
  let rings = mix(MEAN_LATENESS, lateness, noise_fade(scale_coord(at, wood.rings * vec3f(1, 0, 1), vec3f(0))));
  let fibres_at = scale_coord(at, wood.rings * vec3f(4, 0.25, 4), vec3f(0.5));
  let fibres = noise_3d(fibres_at.value) * noise_fade(fibres_at);
  return saturate(mix(wood.early_color, wood.late_color, rings + wood.grain * fibres));
}
