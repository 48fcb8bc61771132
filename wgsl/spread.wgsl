// Spreads words over the pixels of an opaque picture, three words to four pixels, since such a picture loses its alpha.

struct Spread {
  first: u32,
  // 1 if the picture has blue in its first byte.
  is_bgra: u32,
  groups_in_row: u32,
}

@group(0) @binding(0) var<uniform> settings: Spread;
@group(0) @binding(1) var<storage, read> words: array<u32>;
@group(0) @binding(2) var<storage, read_write> pixels: array<vec4u>;

@compute @workgroup_size(8, 8)
fn spread(@builtin(global_invocation_id) id: vec3u) {
  let group = id.y * settings.groups_in_row + id.x;
  let at = min(settings.first + 3 * group + vec3u(0, 1, 2), vec3u(arrayLength(&words) - 1));
  let three = vec3u(words[at.x], words[at.y], words[at.z]);
  let alphas = (three >> vec3u(24)) << vec3u(0, 8, 16);
  let rgb = vec4u(three, alphas.x | alphas.y | alphas.z);
  let bgr = ((rgb & vec4u(0xff)) << vec4u(16)) | (rgb & vec4u(0xff00)) | ((rgb >> vec4u(16)) & vec4u(0xff));
  pixels[group] = select(rgb, bgr, settings.is_bgra == 1) | vec4u(0xff000000);
}
