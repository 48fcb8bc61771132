// Which pixels of a block a primitive covers.
//
// A block is 4 × 4 pixels, and a set of its pixels is a mask with bit 4y + x for each. An edge is a plane that is
// not negative on its inner side. The CPU works the fill rule into the planes, from vertices with 8 sub-pixel bits,
// so a pixel on a shared edge belongs to exactly one triangle.

alias PixelMask = i32;

const COLUMNS = vec4u(0, 1, 2, 3);

fn row_bits(row: i32) -> vec4i {
  return vec4i(1, 2, 4, 8) * (1 << u32(4 * row));
}

fn row_to_mask(pixels: vec4<bool>, row: i32) -> PixelMask {
  let bits = select(vec4i(0), row_bits(row), pixels);
  return bits.x | bits.y | bits.z | bits.w;
}

fn row_of_mask(mask: PixelMask, row: i32) -> vec4<bool> {
  return (vec4i(mask) & row_bits(row)) != vec4i(0);
}

// A plane at the four pixels of a block's row.
fn evaluate_row(plane: Plane, corner: vec2i, row: i32) -> vec4i {
  return vec4i(u32(evaluate(plane, corner)) + plane.y * u32(row) + plane.x * COLUMNS);
}

fn inside_edges(record: i32, corner: vec2i) -> PixelMask {
  let a = load_plane(record, RECORD_EDGES);
  let b = load_plane(record, RECORD_EDGES + SLOT_WORDS);
  let c = load_plane(record, RECORD_EDGES + 2 * SLOT_WORDS);
  var mask = 0;
  for (var row = 0; row < BLOCK_SIZE; row++) {
    let signs = evaluate_row(a, corner, row) | evaluate_row(b, corner, row) | evaluate_row(c, corner, row);
    mask |= row_to_mask(signs >= vec4i(0), row);
  }
  return mask;
}

// A tile's list gives each primitive's scissored bounding box as a bit for each of the tile's columns, and from
// bit 16 a bit for each row. `place` is the block's corner within the tile.
fn inside_box(box: i32, place: vec2u) -> PixelMask {
  let columns = (box >> place.x) & 0xf;
  // The products move row bit y to place 4y.
  let rows = (box >> (place.y + 16)) & 0xf;
  return columns * ((((rows & 5) * 0x41) & 0x101) | (((rows & 10) * 0x208) & 0x1010));
}

// Polygon stipple (section 3.5.2): 32 rows of 32 bits, fixed to the window.
fn inside_stipple(pattern_at: i32, corner: vec2i) -> PixelMask {
  var mask = 0;
  for (var row = 0; row < BLOCK_SIZE; row++) {
    mask |= ((states[pattern_at + ((corner.y + row) & 31)] >> u32(corner.x & 31)) & 0xf) << u32(4 * row);
  }
  return mask;
}
