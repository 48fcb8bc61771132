// The three varyings get the same values at the vertices. Only their interpolation differs.
fn fragment(in: Fragment) -> vec4f {
  let all = array(varyings.held, varyings.correct, varyings.linear);
  let st = all[i32(uniforms.column)].xy;
  let color = mix(mix(vec3f(0.93, 0.36, 0.26), vec3f(1, 0.76, 0.26), st.x), vec3f(0.13, 0.62, 0.64), st.y);
  // Squares show where the values are.
  let square = (floor(6 * st.x) + floor(6 * st.y)) % 2;
  return vec4f(color * (1 - 0.45 * square), 1);
}
