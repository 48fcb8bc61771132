// What a fragment shader's outputs become.

// As the depth buffer holds it.
var<private> shader_depth: u32;
// That of gl_FragData[0].
var<private> first_alpha: i32;

// The result gives the same bytes as the floats would, though it has been rounded once on the way.
fn color_of_output(output: vec4f) -> Color {
  let held = saturated(output);
  let fixed = floor_to_int4(held * ONE + 0.5);
  return fixed + floor_to_int4(fenced4(held * 255) + 0.5) - color_to_bytes(fixed);
}

fn set_depth(depth: f32) {
  shader_depth = u32(floor_to_wide_int(round(product_of(saturate(depth), 0xffffff)))) * 0x100;
}

// Counter 0 belongs to no query.
fn report_out_of_turns(has_run_out: bool) {
  if (!IS_TRACED) {
    if (has_run_out) { atomicOr(&sample_counts[0], 1); }
  }
}

// `index` is a place in the list of `tracedScalars`.
fn trace_scalar(index: i32, value: f32) {
  trace(TRACE_SCALAR, vec4i(index), vec4i(bitcast<i32>(value)));
}
