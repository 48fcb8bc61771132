fn fragment(in: Fragment) -> vec4f {
  let models = array(SPECULAR_PHONG, SPECULAR_BLINN, SPECULAR_GAUSSIAN);
  return lit_color(illumination(in, in.normal, models[i32(uniforms.model)]), vec4f(1));
}
