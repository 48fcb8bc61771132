// The inspector's view of the rasterizer. A traced kernel is the real one with calls to these functions left in; every
// other kernel is compiled without them. Its blocks are never single pixels. src/inspector reads what they write.

// Slot 0 is (events so far, x, y, batch) for the pixel that is watched. Events of three slots follow, and from
// TRACE_MAP_AT on a slot for every 2 × 2 pixels of the frame, with a word for each.
@group(0) @binding(8) var<storage, read_write> trace_slots: array<vec4i>;

// Whether the fragment being worked on is the watched pixel's, and its record.
var<private> is_watched: bool;
var<private> traced_record: i32;
// The last depth test at that pixel: incoming depth, stored word, and whether the stencil test passed.
var<private> traced_tests: vec4i;
// Its lane, while that test is under way.
var<private> traced_lane: vec4<bool>;
// The map's bits for the first texture that the fragment has sampled, and whether that sample is under way.
var<private> traced_map_bits: i32;
var<private> is_first_sample: bool;

fn trace(kind: i32, a: vec4i, b: vec4i) {
  // Only one invocation owns the watched pixel, so the count needs no atomic.
  if (is_watched) {
    let count = trace_slots[0].x;
    let at = 1 + 3 * min(count, TRACE_MAX_EVENTS);
    trace_slots[at] = vec4i(kind, traced_record, trace_slots[0].w, 0);
    trace_slots[at + 1] = a;
    trace_slots[at + 2] = b;
    trace_slots[0].x = count + 1;
  }
}

// The watched pixel's bit, or 0 if another block has it.
fn watched_bit() -> PixelMask {
  let place = vec2u(trace_slots[0].yz - walk.corner);
  return select(0, 1 << (BLOCK_SIZE * place.y + place.x), all(place < vec2u(BLOCK_SIZE)));
}

// Bit n is set if the watched pixel's sample n is in the set.
fn watched_samples(mask: SampleMask) -> i32 {
  if (SAMPLES >= 4) {
    return sample_numbers(mask, watched_bit()) / max(watched_bit(), 1);
  } else {
    return i32((mask & watched_bit()) != 0);
  }
}

// Of a pixel's covered samples, this keeps the first that passes, or else the last.
fn trace_depth(row: i32, number: i32, covered: SampleMask, passed: SampleMask, depth: vec4u, stored: vec4u) {
  let is_next = ((pixels_at(covered, number) & ~pixels_of(passed & covered)) & watched_bit()) != 0;
  traced_lane = row_of_mask(select(0, watched_bit(), number == 0 || is_next), row);
  if (any(traced_lane)) {
    traced_tests = vec4i(chosen_of(vec4i(depth), traced_lane), chosen_of(vec4i(stored), traced_lane), 1, 0);
  }
}

fn trace_stencil(passes: vec4<bool>) {
  if (any(traced_lane & !passes)) { traced_tests.z = 0; }
}

fn trace_fragment(state: DrawState, record: i32, inside: SampleMask, after_stipple: SampleMask, covered: SampleMask, passed: SampleMask) {
  is_watched = watched_samples(inside) != 0;
  traced_record = record;
  let masks = vec2i(watched_samples(covered), watched_samples(passed));
  trace(TRACE_FRAGMENT, traced_tests, vec4i(watched_samples(after_stipple), i32(state.is_scissored), masks));
  for (var quad = 0; quad < BLOCK_ROWS; quad++) {
    let at = TRACE_MAP_AT + quad_address(walk.corner + quad_corner(quad));
    let has_room = (trace_slots[at] & vec4i(MAP_COUNT_MASK)) < vec4i(MAP_COUNT_MASK);
    trace_slots[at] += vec4i(quad_of_mask(select(pixels_of(inside), 0, state.is_clear), quad) & has_room);
  }
}

fn trace_shading(record: i32, bit: PixelMask, color: Color) {
  is_watched = bit == watched_bit();
  traced_record = record;
  traced_map_bits = 0;
  trace(TRACE_SHADING, color, vec4i());
}

fn trace_footprint(unit: Unit, footprint: Footprint, lod: i32, choice: LevelChoice, is_linear: bool) {
  trace(TRACE_COORDINATES, vec4i(footprint.position, footprint.cube_face), vec4i(unit.number, i32(unit.needs_lod), lod, i32(is_linear)));
  trace(TRACE_DERIVATIVES, vec4i(footprint.per_x, footprint.log_scale), vec4i(footprint.per_y, 0));
  is_first_sample = traced_map_bits == 0;
  if (is_first_sample) {
    traced_map_bits = (1 << MAP_PROBES_SHIFT) | ((choice.first * WEIGHT_ONE + (choice.next_weight >> 6)) << MAP_LEVEL_SHIFT);
  }
}

fn trace_probe(position: vec3i, weight: i32, probe_count: i32) {
  trace(TRACE_PROBE, vec4i(position, weight), vec4i());
  if (is_first_sample) {
    let count = max(probe_count, i32(extractBits(u32(traced_map_bits), MAP_PROBES_SHIFT, MAP_PROBES_BITS)));
    traced_map_bits = insertBits(traced_map_bits, count, MAP_PROBES_SHIFT, MAP_PROBES_BITS);
  }
}

fn trace_texels(level: Level, faces: vec4i, addresses: vec4i, is_border_color: vec4<bool>, weights: vec4i, texels: Texels) {
  for (var tap = 0; tap < TAP_COUNT; tap++) {
    if (weights[tap] != 0) {
      let offset = addresses[tap] - state_word(level.table_at + faces[tap]);
      let texel = vec4i(texels.red[tap], texels.green[tap], texels.blue[tap], texels.alpha[tap]);
      trace(TRACE_TEXEL, vec4i(offset, faces[tap], i32(is_border_color[tap]), weights[tap]), texel * texel_scale());
    }
  }
}

fn trace_combine(unit: Unit, a: Color, b: Color, c: Color, d: Color, result: Color) {
  trace(TRACE_ARGUMENTS, a, b);
  trace(TRACE_COMBINE, c, result);
  trace(TRACE_FUNCTIONS, vec4i(unit.rgb_function, unit.alpha_function, unit.rgb_scale, unit.alpha_scale), vec4i(unit.number, d.rb + d.ga * 0x10000, 0));
}

fn trace_write(pixel: vec2i, before: i32, after: i32) {
  trace(TRACE_WRITE, vec4i(before, after, 0, 0), vec4i());
  let at = TRACE_MAP_AT + quad_address(pixel);
  let word = 2 * (pixel.y & 1) + (pixel.x & 1);
  trace_slots[at][word] = (trace_slots[at][word] & MAP_COUNT_MASK) | traced_map_bits;
}

// A shader reads textures for the pixel's neighbours too, and those reads are not reported.
var<private> paused_trace: vec2i;

fn pause_trace() {
  paused_trace = vec2i(i32(is_watched), traced_map_bits);
  is_watched = false;
}

fn resume_trace() {
  is_watched = paused_trace.x != 0;
  traced_map_bits = paused_trace.y;
}
