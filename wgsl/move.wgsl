// Moves rows of words between the heap and a buffer that is drawn into. A depth texel is in the low 24 bits of its
// word, and a pixel's depth is above its stencil value.

const MOVED_WORDS = 8;

struct Move {
  source_at: u32,
  source_stride: u32,
  destination_at: u32,
  destination_stride: u32,
  width: u32,
  height: u32,
  shift_up: u32,
  shift_down: u32,
}

@group(0) @binding(0) var<uniform> rows: Move;
@group(0) @binding(1) var<storage, read> source: array<u32>;
@group(0) @binding(2) var<storage, read_write> destination: array<u32>;

// An invocation has a stretch of a row, since starting one costs a software adapter more than a word does.
@compute @workgroup_size(8, 8)
fn move_rows(@builtin(global_invocation_id) id: vec3u) {
  if (id.y >= rows.height) {
    return;
  }
  let read_at = rows.source_at + id.y * rows.source_stride;
  let write_at = rows.destination_at + id.y * rows.destination_stride;
  for (var x = id.x * MOVED_WORDS; x < min((id.x + 1) * MOVED_WORDS, rows.width); x++) {
    var word = source[read_at + x] >> rows.shift_down;
    if (rows.shift_up > 0) {
      word = (word << rows.shift_up) | (destination[write_at + x] & 0xff);
    }
    destination[write_at + x] = word;
  }
}
