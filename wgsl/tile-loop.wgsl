// The rasterizer's entry point. An invocation owns one block of a tile, and walks the tile's list in submission
// order. No other invocation touches its pixels, so blending is ordered with no atomics and no barriers.
//
// Every loop has a constant bound, which spares it the compiler's guard against endless loops, and leaves by a test at
// its end: on an adapter that runs lanes in step, leaving at the top costs one more pass through the body.

struct Walk {
  // The block's lowest, leftmost pixel, in the frame and in its tile.
  corner: vec2i,
  place: vec2u,
  // The next entry of the tile's list in `bins`, and the list's end.
  entry: i32,
  end: i32,
}

var<private> walk: Walk;

// Skips the entries whose box misses this block. Returns the next one's record and pixels; none at the list's end.
fn next_in_box() -> Fragments {
  let mine = vec2i(vec2u(SIDE_BITS, SIDE_BITS << 16) << walk.place);
  var box = 0;
  var touches = false;
  for (var turn = 0; turn < MAX_LIST_LENGTH; turn++) {
    box = bin_word(walk.entry + ENTRY_BOX);
    touches = ((box & mine.x) != 0) & ((box & mine.y) != 0);
    walk.entry += ENTRY_WORDS;
    if (touches | (walk.entry >= walk.end)) { break; }
  }
  return Fragments(bin_word(walk.entry - ENTRY_WORDS + ENTRY_RECORD), samples_of(inside_box(box, walk.place)), SampleMask());
}

// Runs coverage, stencil and depth down the list. Stops at the first primitive that must be shaded in its turn,
// because it blends, may discard or finds no place among the owners, and returns its fragments.
fn resolve_visibility() -> Fragments {
  var in_turn = Fragments();
  for (var turn = 0; turn < MAX_LIST_LENGTH; turn++) {
    let next = next_in_box();
    let state = load_draw_state(record_word(next.record, RECORD_STATE));
    let inside = next.shaded & inside_primitive(state, next.record, walk.corner);
    var covered = select(inside, SampleMask(), (IS_TRACED || USES_QUERY) && state.is_scissored);
    if (USES_STIPPLE && state.is_stippled) {
      covered &= samples_of(inside_stipple(state.stipple_at, walk.corner));
    }
    let before_mask = covered;
    if (USES_SAMPLE_MASK) { covered &= ~numbered_samples(state.dropped_samples, ALL_PIXELS); }

    // A fragment that may yet be discarded leaves the buffers alone for now. `shade` tests a shader's own depths.
    let may_discard = USES_DISCARD && state.shading == SHADING_BEFORE_TESTS;
    var passed = covered;
    if (USES_DEPTH_STENCIL && !HAS_SHADER_DEPTH) {
      passed = test_depth_stencil(state, next.record, walk.corner, covered, select(covered, SampleMask(), may_discard));
    }
    if (USES_QUERY && !IS_TRACED) { count_samples(state, select(passed, SampleMask(), may_discard)); }
    if (IS_TRACED) { trace_fragment(state, next.record, inside, before_mask, covered, passed); }

    // The inspector shows hidden fragments too, so for it nothing is put off.
    var must_shade = (USES_IN_TURN && state.shading >= SHADING_IN_TURN) || (IS_TRACED && state.shading != SHADING_NONE);
    if (USES_DEFERRED && !IS_TRACED && state.shading == SHADING_DEFERRED) {
      must_shade = !add_owner(next.record, passed);
    }
    // A failed test still changes the stencil value, unless the fragment is discarded first.
    let shaded = select(passed, covered, may_discard && state.tests_stencil);
    in_turn = Fragments(next.record, select(SampleMask(), shaded, must_shade), passed);
    if (has_any(in_turn.shaded) | (walk.entry >= walk.end)) { break; }
  }
  return in_turn;
}

// Shades the opaque owners, then `in_turn` over them. Returns its fragments that were not discarded.
fn shade_pending(in_turn: Fragments) -> SampleMask {
  if (USES_DEFERRED) {
    var is_waiting = has_any(in_turn.shaded);
    var survivors = SampleMask();
    for (var turn = 0; turn < OWNER_PLACES + 1; turn++) {
      var fragments = take_owner();
      if (!has_any(fragments.shaded)) {
        fragments = in_turn;
        is_waiting = false;
      }
      survivors = shade(fragments, walk.corner);
      if (!(has_owners() | is_waiting)) { break; }
    }
    return survivors & in_turn.shaded;
  } else {
    return shade(in_turn, walk.corner);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn rasterize(@builtin(global_invocation_id) id: vec3u) {
  // log2 of the blocks in a tile.
  let bits = 2 * (dispatch.tile_bits - BLOCK_BITS);
  let tile = id.x >> bits;
  if ((tile >= dispatch.tile_count) | !buffers_are_bound()) {
    return;
  }
  let place = place_in_tile(id.x & ((1u << bits) - 1));
  let header = dispatch.headers_at + i32(tile) * HEADER_WORDS;
  let tile_corner = bin_word(header + HEADER_CORNER);
  let corner = vec2i(tile_corner & 0xffff, shift_down(tile_corner, 16)) + vec2i(place);
  walk = Walk(corner, place, bin_word(header + HEADER_FIRST), bin_word(header + HEADER_END));

  if (USES_DEPTH_STENCIL) {
    load_block_depth(corner);
  }
  if (SPLITS_PIXELS) { load_split_pixels(corner); }
  for (var turn = 0; turn < MAX_LIST_LENGTH; turn++) {
    let in_turn = resolve_visibility();
    var survivors = SampleMask();
    if (has_any(in_turn.shaded) | has_owners()) {
      survivors = shade_pending(in_turn);
    }
    if (USES_DISCARD && USES_DEPTH_STENCIL && !HAS_SHADER_DEPTH) {
      let state = load_draw_state(record_word(in_turn.record, RECORD_STATE));
      let late = select(SampleMask(), survivors, state.shading == SHADING_BEFORE_TESTS);
      test_depth_stencil(state, in_turn.record, corner, late, late);
    }
    if (USES_QUERY && USES_DISCARD && !IS_TRACED) {
      let state = load_draw_state(record_word(in_turn.record, RECORD_STATE));
      count_samples(state, select(SampleMask(), survivors & in_turn.written, state.shading == SHADING_BEFORE_TESTS));
    }
    if (walk.entry >= walk.end) { break; }
  }
  if (SPLITS_PIXELS) { resolve_block(corner); }
  if (USES_QUERY && !IS_TRACED) { hand_in_samples(); }
  if (USES_DEPTH_WRITE || USES_STENCIL) {
    store_block_depth(corner);
  }
}
