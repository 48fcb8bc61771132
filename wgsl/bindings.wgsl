// What one dispatch of the rasterizer reads and writes. Both frame buffers hold a word a pixel, bottom row first,
// in each of their planes. With one sample there is one plane.

struct Dispatch {
  // The word in `bins` where this dispatch's tile headers start.
  headers_at: i32,
  tile_count: u32,
  // log2 of a tile's side in pixels.
  tile_bits: u32,
  // Pixels from one row to the next; a multiple of the block size.
  frame_stride: i32,
  // The colour buffer's format, as in copy.wgsl.
  from_red: i32,
  kept: i32,
  constant: i32,
  // Words from one sample's plane of a buffer to the next.
  plane_words: i32,
  // The colour buffer's place in the list of drawBuffers, which picks from gl_FragData.
  draw_buffer: i32,
}

@group(0) @binding(0) var<uniform> dispatch: Dispatch;
// Tile headers, and each tile's list of primitives in submission order.
@group(0) @binding(1) var<storage, read> bins: array<i32>;
// A record for each primitive: edges, and a plane for each thing that varies across it.
@group(0) @binding(2) var<storage, read> records: array<vec4i>;
// The table of states that the records point into.
@group(0) @binding(3) var<storage, read> states: array<i32>;
// Every texture image, a word a texel.
@group(0) @binding(4) var<storage, read> heap: array<i32>;
@group(0) @binding(5) var<storage, read> srgb_tables: array<i32>;
// RGBA8, red in the low byte.
@group(0) @binding(6) var<storage, read_write> frame_color: array<i32>;
// Depth in the high 24 bits and stencil in the low 8. A kernel uses one of these views: a block must own all the
// pixels of a vector to write any of them.
@group(0) @binding(7) var<storage, read_write> frame_depth: array<u32>;
@group(0) @binding(7) var<storage, read_write> frame_depth_rows: array<vec4u>;

fn bin_word(at: i32) -> i32 {
  return bins[at];
}

fn state_word(at: i32) -> i32 {
  return states[at];
}

fn heap_word(address: i32) -> i32 {
  return heap[address];
}

// Parts of a record, which is named by its first slot of four words. `at` counts words from there.

fn record_slot(record: i32, at: i32) -> vec4i {
  return records[record + (at >> 2)];
}

fn record_word(record: i32, at: i32) -> i32 {
  return records[record + (at >> 2)][at & 3];
}

// Always true. Each access to a buffer is checked against its length, which SwiftShader finds by dividing. Asking
// here, before any loop, makes it do so once.
fn buffers_are_bound() -> bool {
  return (arrayLength(&records) | arrayLength(&states) | arrayLength(&heap) | arrayLength(&frame_color)) != 0;
}
