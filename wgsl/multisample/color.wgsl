// The colours of samples. Most pixels have one colour throughout, and keep it in the first plane of the colour buffer
// alone. A pixel that an edge has split has a word in a further plane for each sample, and their average in the first.
// So the first plane is always the resolved frame. After the planes, a word for each quad says which are split.

// The samples that have words of their own. Until the block is resolved, the others have the first plane's.
var<private> apart: SampleMask;
var<private> changed_pixels: PixelMask;

fn split_address(corner: vec2i, quad: i32) -> i32 {
  return (SAMPLES + 1) * dispatch.plane_words + quad_address(corner + quad_corner(quad));
}

fn load_split_pixels(corner: vec2i) {
  for (var quad = 0; quad < BLOCK_ROWS; quad++) {
    let is_split = row_of_mask(frame_color[split_address(corner, quad)], 0);
    apart |= samples_of(dot(select(vec4i(0), quad_bits(quad), is_split), vec4i(1)));
  }
}

// Writes some samples of the pixel that has this bit. If they all end up alike, one write does for them.
fn write_fragment(state: DrawState, pixel: vec2i, bit: PixelMask, samples: SampleMask, color: Color) {
  let address = frame_address(pixel);
  let were_apart = sample_numbers(apart, bit);
  let differs = USES_DESTINATION && state.shading != SHADING_DEFERRED && were_apart != 0;
  var waiting = sample_numbers(samples, bit);
  let is_whole = (waiting == ((1 << SAMPLES) - 1) * bit) & !differs;
  for (var turn = 0; turn < SAMPLES; turn++) {
    let one = waiting & -waiting;
    let own = address + (1 + floor_log2(one) - floor_log2(bit)) * dispatch.plane_words;
    write_color(state, pixel, color, select(address, own, (were_apart & one) != 0), select(own, address, is_whole));
    waiting ^= one;
    if (is_whole | (waiting == 0)) { break; }
  }
  apart = select(apart | samples, apart & ~samples, is_whole);
  changed_pixels |= bit;
}

fn resolve_pixel(pixel: vec2i, bit: PixelMask) {
  let address = frame_address(pixel);
  let shared_word = frame_color[address];
  let own_words = sample_numbers(apart, bit);
  var sum = vec4i(0);
  for (var number = 0; number < SAMPLES; number++) {
    let own = address + (1 + number) * dispatch.plane_words;
    let word = select(shared_word, frame_color[own], (own_words & (bit * (1 << u32(number)))) != 0);
    frame_color[own] = word;
    let bytes = spread_bytes(word);
    if (RESOLVES_LINEARLY) {
      sum += vec4i(srgb_to_linear(bytes).rgb, bytes.a);
    } else {
      sum += bytes;
    }
  }
  var average = shift_down4(sum * (16 / SAMPLES) + 0x800, 12);
  if (RESOLVES_LINEARLY) {
    average = vec4i(encode_srgb(color_from_texel(sum / SAMPLES)).rgb, average.a);
  }
  frame_color[address] = pack_bytes(average);
}

fn resolve_block(corner: vec2i) {
  let split = pixels_of(apart);
  for (var quad = 0; quad < BLOCK_ROWS; quad++) {
    frame_color[split_address(corner, quad)] = row_to_mask(quad_of_mask(split, quad), 0);
  }
  var waiting = split & changed_pixels;
  for (var turn = 0; turn < BLOCK_PIXELS; turn++) {
    let bit = waiting & -waiting;
    if (bit != 0) { resolve_pixel(pixel_of_bit(corner, bit), bit); }
    waiting ^= bit;
    if (waiting == 0) { break; }
  }
}
