// Colours in the pipeline run from 0 to ONE, which is 2^14, so the product of two fits an i32 with room for sums.
// Texels run to TEXEL_ONE, a byte with 8 fraction bits.

alias Color = vec4i;

const HALF = ONE / 2;

fn clamp_color(color: Color) -> Color {
  return clamp(color, Color(0), Color(ONE));
}

// Brings a product of two colours, or a sum of such products, back to a colour.
fn round_product(product: vec4i) -> Color {
  return shift_down4(product + HALF, 14);
}

// Two words of two channels each, as the CPU writes a colour.
fn color_from_words(red_green: i32, blue_alpha: i32) -> Color {
  return Color(red_green, shift_down(red_green, 16), blue_alpha, shift_down(blue_alpha, 16)) & Color(0xffff);
}

// Taking a word's bytes out with the least work leaves red and blue as they are, and green and alpha times 256.
const SPLIT_TO_TEXEL = vec4i(0x100, 1, 0x100, 1);

// An RGBA8 word in TEXEL_ONE units.
fn spread_bytes(word: i32) -> vec4i {
  let high = shift_down(word, 16);
  return (vec4i(word, word, high, high) & vec4i(0xff, 0xff00, 0xff, 0xff00)) * SPLIT_TO_TEXEL;
}

// ONE / TEXEL_ONE, with 16 fraction bits.
const TEXEL_TO_COLOR = 16448;

fn color_from_texel(texel: vec4i) -> Color {
  return shift_down4(texel * TEXEL_TO_COLOR + 0x8000, 16);
}

fn color_to_bytes(color: Color) -> vec4i {
  return round_product(color * 255);
}

// pack_bytes(color_to_bytes(color)) with one shift: each product has its byte in bits 14 to 21.
fn pack_color(color: Color) -> i32 {
  let bytes = (color * 255 + HALF) & vec4i(0xff << 14);
  return shift_down(bytes.r + bytes.g * 0x100, 14) + bytes.b * 4 + i32(u32(bytes.a) * 0x400);
}

fn pack_bytes(bytes: vec4i) -> i32 {
  return i32(dot(vec4u(bytes), vec4u(1, 0x100, 0x10000, 0x1000000)));
}

// Four sRGB values to linear light, both in TEXEL_ONE units.
fn srgb_to_linear(values: vec4i) -> vec4i {
  let bytes = shift_down4(values, 8);
  return vec4i(srgb_tables[bytes.x], srgb_tables[bytes.y], srgb_tables[bytes.z], srgb_tables[bytes.w]);
}

// Linear light to sRGB bytes.
fn encode_srgb(color: Color) -> vec4i {
  let at = color + SRGB_ENCODE_AT;
  return vec4i(srgb_tables[at.r], srgb_tables[at.g], srgb_tables[at.b], color_to_bytes(color).a);
}
