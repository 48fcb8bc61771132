// drawPixels and copyPixels (section 3.6.4): a rectangle whose fragments take their colour, depth or stencil value
// from an image in the heap.

struct PixelRectangle {
  address: i32,
  size: vec2i,
  // The image position of pixel (0, 0) and the step from pixel to pixel, with 17 fraction bits.
  origin: vec2i,
  step: vec2i,
}

fn load_pixel_rectangle(state: DrawState, record: i32) -> PixelRectangle {
  let place = record_slot(record, RECORD_OPTIONAL);
  return PixelRectangle(states[state.image_at], place.xy, place.zw, record_slot(record, RECORD_OPTIONAL + SLOT_WORDS).xy);
}

fn read_pixel_rectangle(image: PixelRectangle, pixel: vec2i) -> i32 {
  let place = vec2i(vec2u(image.origin) + vec2u(image.step) * vec2u(pixel));
  let texel = clamp(place >> vec2u(17), vec2i(0), image.size - 1);
  return heap[image.address + texel.y * image.size.x + texel.x];
}

// The pixels of a block's row.
fn read_pixel_row(image: PixelRectangle, corner: vec2i, row: i32) -> vec4u {
  var words: vec4u;
  for (var lane = 0; lane < ROW_LANES; lane++) {
    words[lane] = u32(read_pixel_rectangle(image, pixel_in_row(corner, row, lane)));
  }
  return words;
}
