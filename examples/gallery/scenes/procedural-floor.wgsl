fn fragment(in: Fragment) -> vec4f {
  // The checker is averaged over each pixel, so it fades to grey and never shimmers.
  let at = tex_coord(0);
  let square = checker_2d(Coord(at.value.xzy, at.dx.xzy, at.dy.xzy));
  // A soft patch of shade lies under the nearest ball.
  let to_ball = at.value.xz - vec2f(2.2 * clamp(round(at.value.x / 2.2), -1, 1), 0);
  let daylight = mix(0.3, 1, smoothstep(0.2, 1.3, length(to_ball)));
  return vec4f(daylight * mix(vec3f(0.2, 0.3, 0.4), vec3f(0.85, 0.82, 0.75), square), 1);
}
