// On lavapipe, these declarations replace those of bindings.wgsl. Its older versions read a buffer with a loop over the
// lanes for each word, and a storage texture three times as fast. So the inputs are mirrored in textures, row after row.

@group(0) @binding(1) var bins: texture_storage_2d<r32sint, read>;
@group(0) @binding(2) var records: texture_storage_2d<rgba32sint, read>;
@group(0) @binding(3) var states: texture_storage_2d<r32sint, read>;
@group(0) @binding(4) var heap: texture_storage_2d<r32sint, read>;

fn place_in_mirror(at: i32) -> vec2i {
  return vec2i(at & ((1 << MIRROR_ROW_BITS) - 1), at >> MIRROR_ROW_BITS);
}

fn bin_word(at: i32) -> i32 {
  return textureLoad(bins, place_in_mirror(at)).x;
}

fn state_word(at: i32) -> i32 {
  return textureLoad(states, place_in_mirror(at)).x;
}

fn heap_word(address: i32) -> i32 {
  return textureLoad(heap, place_in_mirror(address)).x;
}

fn record_slot(record: i32, at: i32) -> vec4i {
  return textureLoad(records, place_in_mirror(record + (at >> 2)));
}

fn record_word(record: i32, at: i32) -> i32 {
  return record_slot(record, at)[at & 3];
}

fn buffers_are_bound() -> bool {
  return true;
}
