// The rasterizer's entry point. An invocation owns one 4 × 4 block of a tile, and walks the tile's list in submission
// order. No other invocation touches its pixels, so blending is ordered with no atomics and no barriers.
//
// The loops test at their ends: on an adapter that runs lanes in step, a test at the top costs one more pass
// through the body.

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
  let mine = vec2i(0xf, 0xf0000) << walk.place;
  var box = 0;
  var touches = false;
  loop {
    box = bins[walk.entry + ENTRY_BOX];
    touches = ((box & mine.x) != 0) & ((box & mine.y) != 0);
    walk.entry += ENTRY_WORDS;
    continuing { break if touches | (walk.entry >= walk.end); }
  }
  return Fragments(bins[walk.entry - ENTRY_WORDS + ENTRY_RECORD], inside_box(box, walk.place), 0);
}

// Runs coverage, stencil and depth down the list. Stops at the first primitive that must be shaded in its turn,
// because it blends or may discard, and returns its fragments.
fn resolve_visibility() -> Fragments {
  var in_turn = Fragments();
  loop {
    let next = next_in_box();
    let state = load_draw_state(records[next.record + RECORD_STATE]);
    var covered = next.shaded & inside_edges(next.record, walk.corner);
    if (USES_STIPPLE && state.is_stippled) {
      covered &= inside_stipple(state.stipple_at, walk.corner);
    }

    // A fragment that may yet be discarded leaves the buffers alone for now.
    let may_discard = USES_DISCARD && state.shading == SHADING_BEFORE_TESTS;
    var passed = covered;
    if (USES_DEPTH_STENCIL) {
      passed = test_depth_stencil(state, next.record, walk.corner, covered, select(covered, 0, may_discard));
    }
    if (USES_DEFERRED && state.shading == SHADING_DEFERRED) {
      set_owner(next.record, passed);
    }
    if (USES_IN_TURN && state.shading >= SHADING_IN_TURN) {
      // A failed test still changes the stencil value, unless the fragment is discarded first.
      in_turn = Fragments(next.record, select(passed, covered, may_discard && state.tests_stencil), passed);
    }
    continuing { break if (in_turn.shaded != 0) | (walk.entry >= walk.end); }
  }
  return in_turn;
}

// Shades the opaque owners, then `in_turn` over them. Returns its fragments that were not discarded.
fn shade_pending(in_turn: Fragments) -> PixelMask {
  if (USES_DEFERRED) {
    var last = in_turn;
    var owner = next_owner();
    var survivors = 0;
    loop {
      let pixels = take_pixels(owner);
      var fragments = Fragments(owner, pixels, pixels);
      if (USES_IN_TURN && owner == 0) {
        fragments = last;
        last.shaded = 0;
      }
      survivors = shade(fragments, walk.corner);
      owner = next_owner();
      continuing { break if (owner == 0) & (last.shaded == 0); }
    }
    return survivors & in_turn.shaded;
  } else {
    return shade(in_turn, walk.corner);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn rasterize(@builtin(global_invocation_id) id: vec3u) {
  let tile = id.x >> dispatch.block_bits;
  if (tile >= dispatch.tile_count) {
    return;
  }
  // Blocks are in Z order, so that lanes which run together cover a square.
  let block = id.x & ((1u << dispatch.block_bits) - 1);
  let place = vec2u((block & 1) * 4 + (block & 4) * 2, (block & 2) * 2 + (block & 8));
  let header = dispatch.headers_at + i32(tile) * HEADER_WORDS;
  let tile_corner = bins[header + HEADER_CORNER];
  let corner = vec2i(tile_corner & 0xffff, shift_down(tile_corner, 16)) + vec2i(place);
  walk = Walk(corner, place, bins[header + HEADER_FIRST], bins[header + HEADER_END]);

  if (USES_DEPTH_STENCIL) {
    load_block_depth(corner);
  }
  loop {
    let in_turn = resolve_visibility();
    var survivors = 0;
    if ((in_turn.shaded | next_owner()) != 0) {
      survivors = shade_pending(in_turn);
    }
    if (USES_DISCARD && USES_DEPTH_STENCIL) {
      let state = load_draw_state(records[in_turn.record + RECORD_STATE]);
      let late = select(0, survivors, state.shading == SHADING_BEFORE_TESTS);
      test_depth_stencil(state, in_turn.record, corner, late, late);
    }
    continuing { break if !USES_IN_TURN || walk.entry >= walk.end; }
  }
  if (USES_DEPTH_WRITE || USES_STENCIL) {
    store_block_depth(corner);
  }
}
