// Finding a texel in the heap, and making sense of its word.

// One axis of a level.
struct Side {
  // Without the border.
  size: i32,
  // Where the size is a power of two, a 256th of a texel is 1 << step_bits coordinate units, or twice `half_step`.
  step_bits: i32,
  half_step: i32,
}

// One image of a texture: a mipmap level, or a cube face's level.
struct Level {
  s: Side,
  t: Side,
  r: Side,
  // The word in `states` with the heap address of the level, or of the first of its six faces.
  table_at: i32,
  // The heap address of texel (0, 0, 0), and the words to the next row and the next slice.
  address: i32,
  row_stride: i32,
  slice_stride: i32,
}

fn side_at_level(base_size: i32, base_exponent: i32, index: i32) -> Side {
  if (USES_ODD_SIZE) {
    let halved = shift_down_by(base_size, index, power_of_two(index));
    return Side(select(halved, 1, halved == 0), 0, 0);
  } else {
    let exponent = select(0, base_exponent - index, base_exponent > index);
    return Side(power_of_two(exponent), 16 - exponent, power_of_two(15 - exponent));
  }
}

// The levels of a 1D or 2D texture lie in the heap as a chain, where a level's size gives its place. That saves a read
// for each level at each pixel. The CPU's half of this is `placeInChain`.
fn place_in_chain(width: i32, height: i32) -> i32 {
  return (shift_down(width * 11, 5) + 2) * height + width;
}

fn load_level(unit: Unit, index: i32, cube_face: i32) -> Level {
  let s = side_at_level(unit.width, unit.width_exponent, index);
  let t = side_at_level(unit.height, unit.height_exponent, index);
  let r = side_at_level(unit.depth, unit.depth_exponent, index);
  var table_at = unit.levels_at + index;
  if (USES_CUBE && unit.is_cube) {
    table_at += 5 * index;
  }
  var address = unit.chain_address + place_in_chain(s.size, t.size);
  if (USES_LEVEL_TABLE) {
    address = state_word(table_at + cube_face);
  }
  let stored = vec2i(s.size, t.size) + 2 * unit.border;
  return Level(s, t, r, table_at, address, stored.x, stored.x * stored.y);
}

// The four texels that a linear filter reads, a channel at a time.
struct Texels {
  red: vec4i,
  green: vec4i,
  blue: vec4i,
  alpha: vec4i,
}

// What each channel of Texels must be multiplied by to be in TEXEL_ONE units. Plain bytes leave that to their sum.
fn texel_scale() -> vec4i {
  return select(SPLIT_TO_TEXEL, vec4i(1), USES_SRGB || USES_DEPTH_TEXTURE);
}

// Decoding comes before filtering, as sRGB (section 3.8.15) and percentage-closer
// filtering (section 3.8.14) require. `reference` is the r coordinate.
fn read_texels(unit: Unit, addresses: vec4i, takes_border_color: vec4<bool>, reference: i32) -> Texels {
  var words = vec4i(heap_word(addresses.x), heap_word(addresses.y), heap_word(addresses.z), heap_word(addresses.w));
  if (USES_BORDER) {
    words = select(words, vec4i(unit.border_color), takes_border_color);
  }
  let high = shift_down4(words, 16);
  var texels = Texels(words & vec4i(0xff), words & vec4i(0xff00), high & vec4i(0xff), high & vec4i(0xff00));
  if (USES_SRGB || USES_DEPTH_TEXTURE) {
    texels.red *= 0x100;
    texels.blue *= 0x100;
  }
  if (USES_SRGB && unit.encoding == ENCODING_SRGB) {
    texels.red = select(srgb_to_linear(texels.red), texels.red, takes_border_color);
    texels.green = select(srgb_to_linear(texels.green), texels.green, takes_border_color);
    texels.blue = select(srgb_to_linear(texels.blue), texels.blue, takes_border_color);
  }
  // A shader gets all 24 bits of a depth, so for it the three bytes are filtered as they are.
  if (USES_DEPTH_TEXTURE && unit.encoding >= ENCODING_DEPTH_AS_LUMINANCE && (!HAS_SHADER || unit.compares)) {
    var values = shift_down4(shift_down4(words, 9) * 65282, 15);
    if (unit.compares) {
      let passes = compare(unit.compare_func, vec4u(u32(clamp(reference, 0, 0xffffff))), vec4u(words));
      values = select(vec4i(0), vec4i(TEXEL_ONE), passes);
    }
    let grey = select(values, vec4i(0), unit.encoding == ENCODING_DEPTH_AS_ALPHA);
    texels = Texels(grey, grey, grey, select(values, vec4i(TEXEL_ONE), unit.encoding == ENCODING_DEPTH_AS_LUMINANCE));
  }
  return texels;
}
