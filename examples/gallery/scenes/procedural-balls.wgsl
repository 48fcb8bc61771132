fn planet_color(at: Coord) -> vec3f {
  let height = noise_fractal(scale_coord(at, vec3f(1.7), vec3f(4)), 5);
  let sea = mix(vec3f(0.04, 0.2, 0.5), vec3f(0.15, 0.6, 0.7), smoothstep(-0.3, 0.05, height));
  let land = mix(vec3f(0.85, 0.78, 0.5), vec3f(0.2, 0.48, 0.22), smoothstep(0.05, 0.2, height));
  return mix(sea, land, smoothstep(0.03, 0.06, height));
}

fn fragment(in: Fragment) -> vec4f {
  let at = tex_coord(0);
  var color: vec3f;
  switch (i32(uniforms.ball)) {
    case 0: { color = wood_color(Coord(at.value.xzy + 0.3, at.dx.xzy, at.dy.xzy), DEFAULT_WOOD); }
    case 1: { color = marble_color(at, DEFAULT_MARBLE); }
    default: { color = planet_color(at); }
  }
  return lit_color(illumination(in, in.normal, SPECULAR_BLINN), vec4f(color, 1));
}
