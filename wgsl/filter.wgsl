// Filtering (section 3.8.8). A sample is one weighted sum of texels. Its weight, SAMPLE_WEIGHT, is shared out between
// two levels, a level's among its anisotropic probes, a probe's between two slices, and a slice's among four texels.
// The shares always add up exactly, so a flat texture stays flat, and the sum is rounded only once.
//
// Each sum is a loop that leaves out terms of no weight, so the code that reads texels stands in a kernel once.

// A weight's shares for four texels, where the second column and the second row have these WEIGHT_ONE parts.
fn bilinear_shares(weight: i32, column: i32, row: i32) -> vec4i {
  let parts = shift_down3(vec3i(column * WEIGHT_ONE, row * WEIGHT_ONE, column * row) * weight, 16);
  return vec4i(weight - parts.x - parts.y + parts.z, parts.xy - parts.z, parts.z);
}

fn weigh(channel: vec4i, weights: vec4i) -> u32 {
  return dot(vec4u(channel), vec4u(weights));
}

// Four texels of one slice. A nearest filter is the same with all the weight on the first.
fn filter_slice(unit: Unit, level: Level, slice: i32, on_border: bool, footprint: Footprint, is_linear: bool, weight: i32) -> vec4u {
  let s = taps_of(unit, unit.wrap_s, footprint.position.x, level.s, is_linear);
  let t = taps_of(unit, unit.wrap_t, footprint.position.y, level.t, is_linear);
  let rows = level.address + slice * level.slice_stride + t.index * level.row_stride;
  var addresses = rows.xxyy + s.index.xyxy;
  var weights = bilinear_shares(weight, s.weight, t.weight);
  var faces = vec4i(footprint.cube_face);
  let takes_border_color = s.takes_border_color.xyxy | t.takes_border_color.xxyy | vec4(on_border);

  if (USES_SEAMLESS && unit.wrap_s == WRAP_SEAMLESS) {
    weights = share_corner_weight(weights, s.index.xyxy, t.index.xxyy, level.s.size);
    for (var tap = 0; tap < TAP_COUNT; tap++) {
      let texel = across_cube_edge(footprint.cube_face, vec2i(s.index.xyxy[tap], t.index.xxyy[tap]), level.s.size);
      addresses[tap] = state_word(level.table_at + texel.z) + texel.y * level.row_stride + texel.x;
      faces[tap] = texel.z;
    }
  }

  let texels = read_texels(unit, addresses, takes_border_color, footprint.position.z);
  if (IS_TRACED) { trace_texels(level, faces, addresses, takes_border_color, weights, texels); }
  return vec4u(weigh(texels.red, weights), weigh(texels.green, weights), weigh(texels.blue, weights), weigh(texels.alpha, weights));
}

fn filter_level(unit: Unit, level: Level, footprint: Footprint, is_linear: bool, weight: i32) -> vec4u {
  if (USES_VOLUME) {
    var r = Taps();
    if (unit.is_volume) {
      r = taps_of(unit, unit.wrap_r, footprint.position.z, level.r, is_linear);
    }
    let second_share = shift_down(weight * r.weight, 8);
    var sum = vec4u(0);
    for (var step = 0; step < 2; step++) {
      let slice = select(r.index.y, r.index.x, step == 0);
      let on_border = select(r.takes_border_color.y, r.takes_border_color.x, step == 0);
      sum += filter_slice(unit, level, slice, on_border, footprint, is_linear, select(second_share, weight - second_share, step == 0));
      if ((step == 1) | (second_share == 0)) { break; }
    }
    return sum;
  } else {
    return filter_slice(unit, level, 0, false, footprint, is_linear, weight);
  }
}

fn filter_probes(unit: Unit, level: Level, footprint: Footprint, probes: Probes, log_widening: i32, is_linear: bool, weight: i32) -> vec4u {
  if (USES_ANISOTROPY) {
    let row = row_of(probes.along, log_widening, MAX_PROBES);
    var rows = Row(1, ONE, vec2i(0), vec2i(0));
    if (USES_NICEST) { rows = row_of(probes.across, 0, MAX_PROBE_ROWS); }
    var sum = vec4u(0);
    // Which probe of which row, and the weights before it: the earlier rows', and that so far in its own.
    var place = vec2i(0);
    var before = vec2i(0);
    for (var turn = 0; turn < MAX_PROBES * MAX_PROBE_ROWS; turn++) {
      var offset = row.first + place.x * row.step;
      var row_weight = weight;
      if (USES_NICEST) {
        offset += rows.first + place.y * rows.step;
        row_weight = shift_down(weight * weight_up_to((place.y + 1) * rows.stretch), 14) - before.y;
      }
      var moved = footprint;
      moved.position = vec3i(vec3u(footprint.position) + vec3u(vec3i(offset, 0)));
      place.x += 1;
      let share = shift_down(row_weight * weight_up_to(place.x * row.stretch), 14) - before.x;
      before.x += share;
      if (IS_TRACED) { trace_probe(moved.position, share, row.count * rows.count); }
      sum += filter_level(unit, level, moved, is_linear, share);
      let ends_row = place.x == row.count;
      if (USES_NICEST) {
        place = select(place, vec2i(0, place.y + 1), ends_row);
        before = select(before, vec2i(0, before.y + row_weight), ends_row);
      }
      if (select(ends_row, place.y == rows.count, USES_NICEST)) { break; }
    }
    return sum;
  } else {
    return filter_level(unit, level, footprint, is_linear, weight);
  }
}

// In TEXEL_ONE × SAMPLE_WEIGHT units.
fn weighted_texels(unit: Unit, footprint: Footprint) -> vec4u {
  var probes = Probes();
  var choice = LevelChoice();
  if (USES_LOD && unit.needs_lod) {
    probes.lod = isotropic_lod(footprint);
    var ellipse = Ellipse();
    if (USES_ANISOTROPY && unit.is_anisotropic) {
      ellipse = ellipse_of(footprint, unit);
      probes = anisotropic_probes(ellipse, unit);
    }
    choice = choose_levels(unit, probes.lod);
    if (USES_NICEST && unit.is_nicest) {
      // A level that the program names, by a clamp between two or in a shader, is filtered as usual.
      let finer = choose_levels(unit, nicest_lod(ellipse, unit));
      if ((ellipse.long >= LOG_LEAST_RATIO) & (finer.next_weight == 0)) {
        choice = finer;
        probes = nicest_probes(ellipse, unit, finer.first);
      }
    }
  }
  let is_linear = select(unit.magnifies_linearly, unit.minifies_linearly, choice.is_minified || probes.along.is_row);
  if (IS_TRACED) { trace_footprint(unit, footprint, probes.lod, choice, is_linear); }

  var sum = vec4u(0);
  for (var step = 0; step < 2; step++) {
    let level = load_level(unit, choice.first + step, footprint.cube_face);
    let weight = select(2 * choice.next_weight, SAMPLE_WEIGHT - 2 * choice.next_weight, step == 0);
    if (IS_TRACED) { trace(TRACE_LEVEL, vec4i(level.s.size, level.t.size, level.r.size, choice.first + step), vec4i(weight)); }
    sum += filter_probes(unit, level, footprint, probes, step * (LOG_ONE - choice.next_weight), is_linear, weight);
    if (!USES_MIP_BLEND | (step == 1) | (choice.next_weight == 0)) { break; }
  }
  return sum * vec4u(texel_scale());
}

fn sample_texture(unit: Unit, footprint: Footprint) -> Color {
  // White takes all 32 bits; the mask undoes the sign that the shift brings in.
  let color = shift_down4(vec4i(weighted_texels(unit, footprint) + 0x10000), 17) & vec4i(0x7fff);
  if (IS_TRACED) { trace(TRACE_SAMPLE, color, vec4i()); }
  return color;
}
