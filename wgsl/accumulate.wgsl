// The accumulation buffer (section 4.2.4). A channel has 16 bits with a sign, and 32767 is 1. A result that does not
// fit is held at the nearest that does.

struct Accumulation {
  first: u32,
  stride: u32,
  width: u32,
  height: u32,
  // RETURN writes the plane of each sample too; see multisample/color.wgsl.
  planes: u32,
  plane_words: u32,
  // Added to the result.
  constant: vec4i,
  // The low bits of GL's constant.
  operation: i32,
  // The call's value, from the units of what is read to those of what is written, is factor / 2^shift.
  factor: i32,
  shift: u32,
  color_mask: u32,
}

const ACCUM = 0;
const LOAD = 1;
const RETURN = 2;
const BYTE_PLACES = vec4u(0, 8, 16, 24);

@group(0) @binding(0) var<uniform> settings: Accumulation;
@group(0) @binding(1) var<storage, read_write> frame_color: array<u32>;
@group(0) @binding(2) var<storage, read_write> red_green: array<u32>;
@group(0) @binding(3) var<storage, read_write> blue_alpha: array<u32>;

@compute @workgroup_size(8, 8)
fn accumulate(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.width || id.y >= settings.height) {
    return;
  }
  let at = settings.first + id.y * settings.stride + id.x;
  let word = frame_color[at];
  let sums = vec4i(vec2u(red_green[at], blue_alpha[at]).xxyy << vec4u(16, 0, 16, 0)) >> vec4u(16);
  let operand = select(sums, vec4i((vec4u(word) >> BYTE_PLACES) & vec4u(0xff)), settings.operation <= LOAD);
  let scaled = (operand * settings.factor + i32((1u << settings.shift) >> 1)) >> vec4u(settings.shift);
  if (settings.operation == RETURN) {
    let color = dot(vec4u(clamp(scaled, vec4i(0), vec4i(0xff))), vec4u(1) << BYTE_PLACES);
    for (var plane = 0u; plane < settings.planes; plane++) {
      let place = at + plane * settings.plane_words;
      frame_color[place] = (color & settings.color_mask) | (frame_color[place] & ~settings.color_mask);
    }
    return;
  }
  let result = scaled + settings.constant + select(vec4i(0), sums, settings.operation == ACCUM);
  let halves = vec4u(clamp(result, vec4i(-0x7fff), vec4i(0x7fff))) & vec4u(0xffff);
  red_green[at] = halves.r | (halves.g << 16);
  blue_alpha[at] = halves.b | (halves.a << 16);
}
