// Which pixels of a block a primitive covers.
//
// An edge is a plane that is not negative on its inner side. The CPU works the fill rule into the planes, from vertices
// with 8 sub-pixel bits, so a pixel on a shared edge belongs to exactly one triangle.

// A plane at the four pixels of a block's row.
fn evaluate_row(plane: Plane, corner: vec2i, row: i32) -> vec4i {
  // The rows share this, and a compiler works it out once.
  let first_row = u32(evaluate(plane, corner)) + plane.x * vec4u(LANE_X) + plane.y * vec4u(LANE_Y);
  return vec4i(first_row + plane.y * u32(row));
}

fn inside_edges(a: Plane, b: Plane, c: Plane, corner: vec2i) -> PixelMask {
  var mask = 0;
  for (var row = 0; row < BLOCK_ROWS; row++) {
    let signs = evaluate_row(a, corner, row) | evaluate_row(b, corner, row) | evaluate_row(c, corner, row);
    mask |= row_to_mask(signs >= vec4i(0), row);
  }
  return mask;
}

fn inside_primitive(state: DrawState, record: i32, corner: vec2i) -> SampleMask {
  let a = load_plane(record, RECORD_EDGES);
  let b = load_plane(record, RECORD_EDGES + SLOT_WORDS);
  let c = load_plane(record, RECORD_EDGES + 2 * SLOT_WORDS);
  return inside_edges(a, b, c, corner);
}

// A tile's list gives each primitive's scissored bounding box as a bit for each of the tile's columns, and from
// bit 16 a bit for each row. `place` is the block's corner within the tile.
fn inside_box(box: i32, place: vec2u) -> PixelMask {
  return grid_mask((box >> place.x) & SIDE_BITS, (box >> (place.y + 16)) & SIDE_BITS);
}

// Polygon stipple (section 3.5.2): 32 rows of 32 bits, fixed to the window.
fn inside_stipple(pattern_at: i32, corner: vec2i) -> PixelMask {
  var mask = 0;
  for (var y = 0; y < BLOCK_SIZE; y++) {
    mask |= ((state_word(pattern_at + ((corner.y + y) & 31)) >> u32(corner.x & 31)) & SIDE_BITS) << u32(BLOCK_SIZE * y);
  }
  return mask;
}
