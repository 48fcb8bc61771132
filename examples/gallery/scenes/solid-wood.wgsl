fn fragment(in: Fragment) -> vec4f {
  // Put the heart of the tree inside the volume, off its centre.
  let at = scale_coord(tex_coord(0), vec3f(2), vec3f(-0.8, 0, -1.15));
  var oak = DEFAULT_WOOD;
  oak.rings = 7;
  return vec4f(wood_color(at, oak), 1);
}
