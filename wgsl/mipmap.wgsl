// Makes a mipmap level from the one above it, for images that only the GPU holds. It gives the same texels as
// src/texture/mipmap.ts, where the method is explained.

struct Reduction {
  // Sizes leave out the border, which an image has only on its own axes.
  source_size: vec3i,
  source_at: i32,
  size: vec3i,
  destination_at: i32,
  border: vec3i,
  encoding: i32,
}

@group(0) @binding(0) var<uniform> reduction: Reduction;
@group(0) @binding(1) var<storage, read> srgb_tables: array<u32>;
@group(0) @binding(2) var<storage, read_write> heap: array<u32>;

// A texel's channels in linear light, 24 bits each.
fn widen(texel: vec3i) -> vec4u {
  let stored = reduction.source_size + 2 * reduction.border;
  let word = heap[reduction.source_at + (texel.z * stored.y + texel.y) * stored.x + texel.x];
  let bytes = (vec4u(word) >> vec4u(0, 8, 16, 24)) & vec4u(0xff);
  if (reduction.encoding == ENCODING_SRGB) {
    return vec4u(srgb_tables[bytes.r], srgb_tables[bytes.g], srgb_tables[bytes.b], bytes.a << 8) << vec4u(8);
  }
  return select(vec4u(word), bytes << vec4u(16), reduction.encoding == ENCODING_RGBA);
}

fn narrow(channels: vec4u) -> u32 {
  var bytes = (channels + 0x8000) >> vec4u(16);
  if (reduction.encoding == ENCODING_SRGB) {
    let at = SRGB_ENCODE_AT + (channels + 510) / 1020;
    bytes = vec4u(srgb_tables[at.r], srgb_tables[at.g], srgb_tables[at.b], bytes.a);
  }
  return select(channels.x, dot(bytes, vec4u(1, 0x100, 0x10000, 0x1000000)), reduction.encoding <= ENCODING_SRGB);
}

fn blend_channels(a: vec4u, b: vec4u, weight: i32) -> vec4u {
  return (a * u32(256 - weight) + b * u32(weight) + 128) >> vec4u(8);
}

@compute @workgroup_size(8, 8)
fn reduce(@builtin(global_invocation_id) id: vec3u) {
  let border = reduction.border;
  let stored = reduction.size + 2 * border;
  let texel = vec3i(id);
  if (any(texel >= stored)) {
    return;
  }
  // The texel's centre in the source, in 256ths of a texel from the first centre.
  let inner = texel - border;
  let spare = reduction.source_size - 2 * reduction.size;
  var place = select(inner * 512 + 128 + (2 * inner + 1) * 128 * spare / reduction.size, vec3i(0), spare < vec3i(0));
  place = select(place, -256 * border, inner < vec3i(0));
  place = select(place, 256 * reduction.source_size, inner >= reduction.size);
  let weight = place & vec3i(255);
  let low = (place >> vec3u(8)) + border;
  let high = low + sign(weight);

  var slices: array<vec4u, 2>;
  for (var i = 0; i < 2; i++) {
    let z = select(low.z, high.z, i == 1);
    let below = blend_channels(widen(vec3i(low.x, low.y, z)), widen(vec3i(high.x, low.y, z)), weight.x);
    let above = blend_channels(widen(vec3i(low.x, high.y, z)), widen(vec3i(high.x, high.y, z)), weight.x);
    slices[i] = blend_channels(below, above, weight.y);
  }
  let address = reduction.destination_at + (texel.z * stored.y + texel.y) * stored.x + texel.x;
  heap[address] = narrow(blend_channels(slices[0], slices[1], weight.z));
}
