fn fragment(in: Fragment) -> vec4f {
  let at = scale_coord(tex_coord(0), vec3f(2, 1.5, 1), vec3f(0));
  // Left of the middle the map has no strength, and the wall is as flat as its two triangles.
  let strength = step(uniforms.middle, in.position.x);
  let normal = mapped_normal(in, varyings.tangent, sample(1, at), strength);
  return lit_color(illumination(in, normal, SPECULAR_BLINN), sample(0, at));
}
