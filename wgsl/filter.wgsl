// Filtering, as sums that stack: texels make a slice's sample, slices a level's, probes an anisotropic sample, and
// two levels the answer (section 3.8.8). All are in TEXEL_ONE units.
//
// Each sum is a loop that tests at its end and leaves out terms of no weight, so the code that reads texels stands
// in a kernel once.

// Four texels of one slice, weighted. A nearest filter is the same with all the weight on the first.
fn filter_slice(unit: Unit, level: Level, slice: i32, on_border: bool, footprint: Footprint, is_linear: bool) -> vec4i {
  let s = taps_of(unit, unit.wrap_s, footprint.position.x, level.size.x, is_linear);
  let t = taps_of(unit, unit.wrap_t, footprint.position.y, level.size.y, is_linear);
  let rows = level.address + slice * level.slice_stride + t.index * level.row_stride;
  var addresses = rows.xxyy + s.index.xyxy;
  var weights = vec2i(WEIGHT_ONE - s.weight, s.weight).xyxy * vec2i(WEIGHT_ONE - t.weight, t.weight).xxyy;
  var faces = vec4i(footprint.cube_face);
  let takes_border_color = s.takes_border_color.xyxy | t.takes_border_color.xxyy | vec4(on_border);

  if (USES_SEAMLESS && unit.wrap_s == WRAP_SEAMLESS) {
    weights = share_corner_weight(weights, s.index.xyxy, t.index.xxyy, level.size.x);
    for (var tap = 0; tap < TAP_COUNT; tap++) {
      let texel = across_cube_edge(footprint.cube_face, vec2i(s.index.xyxy[tap], t.index.xxyy[tap]), level.size.x);
      addresses[tap] = states[level.table_at + texel.z] + texel.y * level.row_stride + texel.x;
      faces[tap] = texel.z;
    }
  }

  var sum = vec4i(0);
  for (var tap = 0; tap < TAP_COUNT; tap++) {
    let texel = decode_texel(unit, heap[addresses[tap]], takes_border_color[tap], footprint.position.z);
    sum += weights[tap] * texel;
    if (IS_TRACED) { trace_texel(unit, level, faces[tap], addresses[tap], takes_border_color[tap], weights[tap], texel * texel_scale()); }
  }
  // The sum takes all 32 bits; the mask undoes the sign that the shift brings in.
  return shift_down4(sum * texel_scale() + 0x8000, 16) & vec4i(0xffff);
}

fn filter_level(unit: Unit, level: Level, footprint: Footprint, is_linear: bool) -> vec4i {
  if (USES_VOLUME) {
    var r = Taps();
    if (unit.is_volume) {
      r = taps_of(unit, unit.wrap_r, footprint.position.z, level.size.z, is_linear);
    }
    var sum = vec4i(0);
    var is_second = false;
    loop {
      let slice = select(r.index.x, r.index.y, is_second);
      let on_border = select(r.takes_border_color.x, r.takes_border_color.y, is_second);
      let weight = select(WEIGHT_ONE - r.weight, r.weight, is_second);
      if (IS_TRACED) { trace(TRACE_SLICE, vec4i(weight), vec4i()); }
      sum += weight * filter_slice(unit, level, slice, on_border, footprint, is_linear);
      is_second = !is_second;
      continuing { break if !is_second || r.weight == 0; }
    }
    return shift_down4(sum * 2, 9);
  } else {
    return filter_slice(unit, level, 0, false, footprint, is_linear);
  }
}

fn filter_probes(unit: Unit, level: Level, footprint: Footprint, probes: Probes, log_widening: i32, is_linear: bool) -> vec4i {
  if (USES_ANISOTROPY) {
    let row = row_of(probes, log_widening);
    var moved = footprint;
    moved.position += vec3i(row.first, 0);
    var sum = vec4i(0);
    var along = 0;
    var weight_so_far = 0;
    loop {
      along += row.stretch;
      let weight = weight_up_to(along) - weight_so_far;
      weight_so_far += weight;
      if (IS_TRACED) { trace_probe(moved.position, weight, row.stretch); }
      sum += weight * filter_level(unit, level, moved, is_linear);
      moved.position += vec3i(row.step, 0);
      continuing { break if along >= ONE; }
    }
    return round_product(sum);
  } else {
    return filter_level(unit, level, footprint, is_linear);
  }
}

fn sample_texture(unit: Unit, footprint: Footprint) -> Color {
  var probes = Probes();
  var choice = LevelChoice();
  if (USES_LOD && unit.needs_lod) {
    probes.lod = isotropic_lod(footprint);
    if (USES_ANISOTROPY && unit.is_anisotropic) {
      probes = anisotropic_probes(footprint, unit);
    }
    choice = choose_levels(unit, probes.lod);
  }
  let is_linear = select(unit.magnifies_linearly, unit.minifies_linearly, choice.is_minified || probes.is_row);
  if (IS_TRACED) { trace_footprint(unit, footprint, probes.lod, choice, is_linear); }

  // The weights add up to TEXEL_TO_COLOR, a little over LOG_ONE, which makes the sum a colour in the same step.
  var sum = vec4i(0x8000);
  var step = 0;
  loop {
    let level = load_level(unit, choice.first + step, footprint.cube_face);
    let weight = select(choice.next_weight, TEXEL_TO_COLOR - choice.next_weight, step == 0);
    if (IS_TRACED) { trace(TRACE_LEVEL, vec4i(level.size, choice.first + step), vec4i(weight, TEXEL_TO_COLOR, 0, 0)); }
    sum += weight * filter_probes(unit, level, footprint, probes, step * (LOG_ONE - choice.next_weight), is_linear);
    step++;
    continuing { break if !USES_MIP_BLEND || step == 2 || choice.next_weight == 0; }
  }
  let color = shift_down4(sum, 16);
  if (IS_TRACED) { trace(TRACE_SAMPLE, color, vec4i()); }
  return color;
}
