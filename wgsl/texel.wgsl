// Finding a texel in the heap, and making sense of its word.

// One image of a texture: a mipmap level, or a cube face's level.
struct Level {
  // Without the border.
  size: vec3i,
  // The word in `states` with the heap address of the level, or of the first of its six faces.
  table_at: i32,
  // The heap address of texel (0, 0, 0), and the words to the next row and the next slice.
  address: i32,
  row_stride: i32,
  slice_stride: i32,
}

fn load_level(unit: Unit, index: i32, cube_face: i32) -> Level {
  let halved = halve(vec3i(unit.width, unit.height, unit.depth), index);
  let size = select(halved, vec3i(1), halved == vec3i(0));
  var table_at = unit.levels_at + index;
  if (USES_CUBE && unit.is_cube) {
    table_at += 5 * index;
  }
  let stored = size.xy + 2 * unit.border;
  return Level(size, table_at, states[table_at + cube_face], stored.x, stored.x * stored.y);
}

// What decode_texel's results must be multiplied by to be in TEXEL_ONE units. Plain bytes leave that to their sum.
fn texel_scale() -> vec4i {
  return select(SPLIT_TO_TEXEL, vec4i(1), USES_SRGB || USES_DEPTH_TEXTURE);
}

// Decoding comes before filtering, as sRGB (section 3.8.15) and percentage-closer
// filtering (section 3.8.14) require. `reference` is the r coordinate.
fn decode_texel(unit: Unit, stored: i32, takes_border_color: bool, reference: i32) -> vec4i {
  var word = stored;
  if (USES_BORDER && takes_border_color) {
    word = unit.border_color;
  }
  var texel = split_bytes(word);
  if (USES_SRGB || USES_DEPTH_TEXTURE) {
    texel *= SPLIT_TO_TEXEL;
  }
  if (USES_SRGB && unit.encoding == ENCODING_SRGB && !takes_border_color) {
    texel = decode_srgb(texel);
  }
  if (USES_DEPTH_TEXTURE && unit.encoding >= ENCODING_DEPTH_AS_LUMINANCE) {
    var value = shift_down(shift_down(word, 9) * 65282, 15);
    if (unit.compares) {
      let passes = compare(unit.compare_func, vec4u(u32(clamp(reference, 0, 0xffffff))), vec4u(u32(word))).x;
      value = select(0, TEXEL_ONE, passes);
    }
    texel = vec4i(
      vec3i(select(value, 0, unit.encoding == ENCODING_DEPTH_AS_ALPHA)),
      select(value, TEXEL_ONE, unit.encoding == ENCODING_DEPTH_AS_LUMINANCE),
    );
  }
  return texel;
}
