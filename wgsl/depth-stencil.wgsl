// The stencil and depth tests (sections 4.1.5 and 4.1.6), on the block's words while they are in registers.

// The block's rows, for one sample after another.
var<private> block_depth: array<vec4u, DEPTH_ROWS>;

const DEPTH_BITS = 0xffffff00u;
const STENCIL_BITS = 0xffu;

// The low three bits of GL's constant for a comparison say whether it accepts less, equal and greater.
fn compare(func: i32, incoming: vec4u, stored: vec4u) -> vec4<bool> {
  var passes = vec4(false);
  if ((func & 1) != 0) { passes = incoming < stored; }
  if ((func & 2) != 0) { passes |= incoming == stored; }
  if ((func & 4) != 0) { passes |= incoming > stored; }
  return passes;
}

fn stencil_operation(operation: i32, value: vec4u, reference: vec4u) -> vec4u {
  var result = value;
  if (operation == STENCIL_ZERO) { result = vec4u(0); }
  if (operation == STENCIL_REPLACE) { result = reference; }
  if (operation == STENCIL_INCREMENT) { result = min(value + 1, vec4u(STENCIL_BITS)); }
  if (operation == STENCIL_DECREMENT) { result = max(value, vec4u(1)) - 1; }
  if (operation == STENCIL_INVERT) { result = ~value; }
  if (operation == STENCIL_INCREMENT_WRAP) { result = value + 1; }
  if (operation == STENCIL_DECREMENT_WRAP) { result = value - 1; }
  return result;
}

// The depth plane spans ±2^30, which leaves room on both sides for rounding and polygon offset.
fn depth_word(value: vec4i) -> vec4u {
  return (vec4u(clamp(value, vec4i(-0x40000000), vec4i(0x3fffffff)) + 0x40000000) * 2) & vec4u(DEPTH_BITS);
}

// Returns the samples of `covered` that pass both tests. Only the samples of `updated` change the buffers.
fn test_depth_stencil(state: DrawState, record: i32, corner: vec2i, covered: SampleMask, updated: SampleMask) -> SampleMask {
  let at_centres = load_plane(record, RECORD_DEPTH);
  var steps = vec2u(0);
  if (SAMPLES >= 4) {
    steps = vec2u(sampling_word(state, record, SAMPLING_DEPTH_X), sampling_word(state, record, SAMPLING_DEPTH_Y));
  }
  var passed = SampleMask();
  for (var number = 0; number < SAMPLES; number++) {
    var plane = at_centres;
    if (SAMPLES >= 4) { plane = move_to_sample(plane, steps, number); }
    let updated_pixels = pixels_at(updated, number);
    var pixels = 0;
    for (var row = 0; row < BLOCK_ROWS; row++) {
      var depth = depth_word(evaluate_row(plane, corner, row));
      if (HAS_SHADER_DEPTH) { depth = vec4u(shader_depth); }
      var reference = vec4u(u32(state.stencil_reference));
      if (USES_DEPTH_STENCIL_IMAGE && state.image >= IMAGE_OF_DEPTH) {
        let words = read_pixel_row(load_pixel_rectangle(state, record), corner, row);
        depth = select(depth, words * 0x100, state.image == IMAGE_OF_DEPTH);
        reference = select(reference, words, state.image == IMAGE_OF_STENCIL);
      }

      var word = block_depth[number * BLOCK_ROWS + row];
      let changes = row_of_mask(updated_pixels, row);
      var passes = compare(state.depth_func, depth, word & vec4u(DEPTH_BITS));
      if (IS_TRACED) { trace_depth(row, number, covered, passed, depth, word); }
      if (USES_STENCIL && state.tests_stencil) {
        let value = word & vec4u(STENCIL_BITS);
        let read_mask = vec4u(u32(state.stencil_read_mask));
        let stencil_passes = compare(state.stencil_func, reference & read_mask, value & read_mask);
        let after_depth = select(
          stencil_operation(state.on_depth_fail, value, reference),
          stencil_operation(state.on_depth_pass, value, reference),
          passes,
        );
        let result = select(stencil_operation(state.on_stencil_fail, value, reference), after_depth, stencil_passes);
        word ^= (word ^ result) & select(vec4u(0), vec4u(u32(state.stencil_write_mask)), changes);
        passes &= stencil_passes;
        if (IS_TRACED) { trace_stencil(stencil_passes); }
      }
      if (USES_DEPTH_WRITE && state.writes_depth) {
        word = select(word, depth | (word & vec4u(STENCIL_BITS)), passes & changes);
      }
      block_depth[number * BLOCK_ROWS + row] = word;
      pixels |= row_to_mask(passes, row);
    }
    passed |= at_sample(pixels, number);
  }
  return passed & covered;
}

fn frame_address(pixel: vec2i) -> i32 {
  return pixel.y * dispatch.frame_stride + pixel.x;
}

// Counted in squares of 2 × 2 pixels.
fn quad_address(pixel: vec2i) -> i32 {
  return (pixel.y >> 1) * (dispatch.frame_stride >> 1) + (pixel.x >> 1);
}

// In vectors of four pixels, for a 4 × 4 block.
fn row_address(corner: vec2i, row: i32, number: i32) -> i32 {
  return (frame_address(corner) >> 2) + row * (dispatch.frame_stride >> 2) + number * (dispatch.plane_words >> 2);
}

fn lane_address(corner: vec2i, lane: i32, number: i32) -> i32 {
  return frame_address(pixel_in_row(corner, 0, lane)) + number * dispatch.plane_words;
}

fn load_block_depth(corner: vec2i) {
  for (var number = 0; number < SAMPLES; number++) {
    if (BLOCK_SIZE == 4) {
      for (var row = 0; row < BLOCK_ROWS; row++) {
        block_depth[number * BLOCK_ROWS + row] = frame_depth_rows[row_address(corner, row, number)];
      }
    } else {
      for (var lane = 0; lane < ROW_LANES; lane++) {
        block_depth[number][lane] = frame_depth[lane_address(corner, lane, number)];
      }
    }
  }
}

fn store_block_depth(corner: vec2i) {
  for (var number = 0; number < SAMPLES; number++) {
    if (BLOCK_SIZE == 4) {
      for (var row = 0; row < BLOCK_ROWS; row++) {
        frame_depth_rows[row_address(corner, row, number)] = block_depth[number * BLOCK_ROWS + row];
      }
    } else {
      for (var lane = 0; lane < ROW_LANES; lane++) {
        frame_depth[lane_address(corner, lane, number)] = block_depth[number][lane];
      }
    }
  }
}
