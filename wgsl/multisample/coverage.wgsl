// Which samples of a block a primitive covers. Samples lie on a grid of 16 × 16 steps to the pixel, and testing one of
// them in every pixel is testing the pixels' centres against a plane that has been moved.

// `steps` are the plane's changes for one step along x and y.
fn move_to_sample(plane: Plane, steps: vec2u, number: i32) -> Plane {
  return Plane(plane.xy, plane.z + dot(steps, vec2u(SAMPLE_PLACES[number] - 8)));
}

// A word of the record's SAMPLING section; 0 if its primitive is tested at the pixels' centres.
fn sampling_word(state: DrawState, record: i32, at: i32) -> u32 {
  return u32(select(0, record_word(record, RECORD_OPTIONAL + at), state.coverage == COVERAGE_SAMPLES));
}

struct FineEdge {
  // From the block's corner, and 16 times as large, so that a step changes it by a whole number.
  plane: Plane,
  steps: vec2u,
}

// A record's edge is moved outwards until it passes each pixel that it touches, for the sake of binning. This moves it
// back, and restores its four fraction bits.
fn load_fine_edge(state: DrawState, record: i32, edge: i32, corner: vec2i) -> FineEdge {
  let plane = load_plane(record, RECORD_EDGES + edge * SLOT_WORDS);
  let steps = select(vec2u(0), plane.xy, state.coverage == COVERAGE_SAMPLES);
  let fraction = shift_down(i32(sampling_word(state, record, SAMPLING_FRACTIONS)), u32(4 * edge)) & 15;
  // This far from the edge, the whole block is on one side of it.
  let at_corner = clamp(evaluate(plane, corner), -0x4000000, 0x4000000);
  let value = 16 * at_corner + fraction - dot(abs(vec2i(steps)), vec2i(8));
  return FineEdge(Plane(plane.xy * 16, u32(value)), steps);
}

// A point is a disc (section 3.3.3). Its centre and its squared radius are in 256ths of a pixel.
fn inside_disc(disc: vec4i, corner: vec2i, number: i32) -> PixelMask {
  let first = corner * 0x100 + SAMPLE_PLACES[number] * 16 - disc.xy;
  var mask = 0;
  for (var row = 0; row < BLOCK_ROWS; row++) {
    let x = vec4u(first.x + LANE_X * 0x100);
    let y = vec4u(first.y + (LANE_Y + row) * 0x100);
    mask |= row_to_mask(x * x + y * y < vec4u(u32(disc.z)), row);
  }
  return mask;
}

fn inside_primitive(state: DrawState, record: i32, corner: vec2i) -> SampleMask {
  let a = load_fine_edge(state, record, 0, corner);
  let b = load_fine_edge(state, record, 1, corner);
  let c = load_fine_edge(state, record, 2, corner);
  var mask = SampleMask();
  for (var number = 0; number < SAMPLES; number++) {
    var pixels = inside_edges(
      move_to_sample(a.plane, a.steps, number),
      move_to_sample(b.plane, b.steps, number),
      move_to_sample(c.plane, c.steps, number),
      vec2i(0),
    );
    if (USES_DISC && state.coverage == COVERAGE_DISC) {
      pixels = inside_disc(record_slot(record, RECORD_OPTIONAL), corner, number);
    }
    mask |= at_sample(pixels, number);
  }
  return mask;
}
