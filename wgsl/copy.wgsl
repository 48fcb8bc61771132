// Copies a rectangle of a frame buffer into an image in the heap, for copyTexImage and copyPixels (section 3.8.2).

struct Copy {
  source_at: u32,
  source_stride: u32,
  destination_at: u32,
  destination_stride: u32,
  width: u32,
  height: u32,
  kind: u32,
  // A colour is (red copied into these bytes) | (its own value in these bytes) | (these bits), by the image's format.
  from_red: u32,
  kept: u32,
  constant: u32,
  // Depth's scale, with 16 fraction bits, and its bias in depth steps.
  depth_scale: i32,
  depth_bias: i32,
  // For one sample's colours: the words from a pixel's to that sample's, and where the flags of split pixels start; see
  // multisample/color.wgsl.
  to_sample: u32,
  split_at: u32,
  // Pixel transfer, for each value of a byte: four colour channels packed, or a stencil index.
  table: array<vec4u, 64>,
}

@group(0) @binding(0) var<uniform> copy: Copy;
@group(0) @binding(1) var<storage, read> frame: array<u32>;
@group(0) @binding(2) var<storage, read_write> heap: array<u32>;

fn transfer(byte: u32) -> u32 {
  return copy.table[byte >> 2][byte & 3];
}

fn copy_color(word: u32) -> u32 {
  var color = 0u;
  for (var shift = 0u; shift < 32; shift += 8) {
    color |= transfer((word >> shift) & 0xff) & (0xffu << shift);
  }
  return (((color & 0xff) * 0x01010101) & copy.from_red) | (color & copy.kept) | copy.constant;
}

fn copy_depth(depth: i32) -> u32 {
  // depth × scale / 2^16, in parts that cannot overflow.
  let fraction = copy.depth_scale & 0xffff;
  let scaled = depth * (copy.depth_scale >> 16) + (((depth >> 12) * fraction + (((depth & 0xfff) * fraction) >> 12)) >> 4);
  return u32(clamp(scaled + copy.depth_bias, 0, 0xffffff));
}

@compute @workgroup_size(8, 8)
fn copy_rectangle(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= copy.width || id.y >= copy.height) {
    return;
  }
  var at = copy.source_at + id.y * copy.source_stride + id.x;
  if (copy.to_sample != 0) {
    let pixel = vec2u(at % copy.source_stride, at / copy.source_stride);
    let flags = frame[copy.split_at + (pixel.y / 2) * (copy.source_stride / 2) + pixel.x / 2];
    at += copy.to_sample * ((flags >> (2 * (pixel.y & 1) + (pixel.x & 1))) & 1);
  }
  let word = frame[at];
  var texel = copy_color(word);
  if (copy.kind == IMAGE_OF_DEPTH) { texel = copy_depth(i32(word >> 8)); }
  if (copy.kind == IMAGE_OF_STENCIL) { texel = transfer(word & 0xff); }
  heap[copy.destination_at + id.y * copy.destination_stride + id.x] = texel;
}
