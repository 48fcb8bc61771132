// Writes the finished frame to the storage texture that is copied to the canvas.

struct Blit {
  frame_stride: u32,
  // 1 if the canvas has blue in its first byte.
  is_bgra: u32,
  // 1 if the colours have yet to be multiplied by their alpha.
  multiplies_alpha: u32,
}

@group(0) @binding(0) var<uniform> settings: Blit;
@group(0) @binding(1) var<storage, read> frame_color: array<u32>;
@group(0) @binding(2) var picture: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(8, 8)
fn blit(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(picture);
  if (all(id.xy < size)) {
    // GL's rows run upwards and a canvas's downwards. The float may be off in its last bits, which is far too
    // little to round to another byte.
    var color = unpack4x8unorm(frame_color[(size.y - 1 - id.y) * settings.frame_stride + id.x]);
    // A product of two bytes over 255 is at least 1/510 from halfway between two others, so this rounds alike too.
    color *= vec4(vec3(select(1, color.a, settings.multiplies_alpha == 1)), 1);
    textureStore(picture, id.xy, select(color, color.bgra, settings.is_bgra == 1));
  }
}
