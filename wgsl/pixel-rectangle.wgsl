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
  return PixelRectangle(state_word(state.image_at), place.xy, place.zw, record_slot(record, RECORD_OPTIONAL + SLOT_WORDS).xy);
}

fn place_in_image(image: PixelRectangle, pixel: vec2i) -> vec2i {
  return vec2i(vec2u(image.origin) + vec2u(image.step) * vec2u(pixel));
}

fn image_word(image: PixelRectangle, place: vec2i) -> i32 {
  let texel = clamp(place, vec2i(0), image.size - 1);
  return heap_word(image.address + texel.y * image.size.x + texel.x);
}

fn read_pixel_rectangle(image: PixelRectangle, pixel: vec2i) -> i32 {
  return image_word(image, place_in_image(image, pixel) >> vec2u(17));
}

// For blitFramebuffer. Positions count from the first texel's centre, and the result is in TEXEL_ONE units.
fn filter_pixel_rectangle(image: PixelRectangle, pixel: vec2i) -> vec4i {
  let place = ((place_in_image(image, pixel) >> vec2u(8)) + 1) >> vec2u(1);
  let fraction = place & vec2i(0xff);
  var sum = vec4i(0x80);
  for (var tap = 0; tap < TAP_COUNT; tap++) {
    let offset = vec2i(tap & 1, tap >> 1);
    let weights = select(WEIGHT_ONE - fraction, fraction, offset == vec2i(1));
    sum += (spread_bytes(image_word(image, (place >> vec2u(8)) + offset)) >> vec4u(8)) * weights.x * weights.y;
  }
  return sum >> vec4u(8);
}

// The pixels of a block's row.
fn read_pixel_row(image: PixelRectangle, corner: vec2i, row: i32) -> vec4u {
  var words: vec4u;
  for (var lane = 0; lane < ROW_LANES; lane++) {
    words[lane] = u32(read_pixel_rectangle(image, pixel_in_row(corner, row, lane)));
  }
  return words;
}
