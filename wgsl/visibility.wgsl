// Visibility before shading. An opaque primitive only notes itself as the owner of the pixels that it wins, so a
// pixel under ten opaque layers is shaded once.

// For each pixel, the record that is still to be shaded there; 0 for none.
var<private> owners: array<vec4i, BLOCK_SIZE>;

fn set_owner(record: i32, pixels: PixelMask) {
  for (var row = 0; row < BLOCK_SIZE; row++) {
    owners[row] = select(owners[row], vec4i(record), row_of_mask(pixels, row));
  }
}

// Any one of the owners, or 0 when all are shaded.
fn next_owner() -> i32 {
  let columns = max(max(owners[0], owners[1]), max(owners[2], owners[3]));
  return max(max(columns.x, columns.y), max(columns.z, columns.w));
}

// Returns the pixels that `record` owns, and forgets them.
fn take_pixels(record: i32) -> PixelMask {
  var pixels = 0;
  for (var row = 0; row < BLOCK_SIZE; row++) {
    let owned = owners[row] == vec4i(record);
    pixels |= row_to_mask(owned, row);
    owners[row] = select(owners[row], vec4i(0), owned);
  }
  return select(pixels, 0, record == 0);
}
