// A block is the square of pixels that one invocation owns: 4, 2 or 1 a side.
//
// A set of its pixels is a mask, with bit BLOCK_SIZE × y + x for each. They are tested a row at a time, in the four
// lanes of a vector. A smaller block is all one row, and a single pixel leaves three lanes idle.

alias PixelMask = i32;

// A bit for each column, or for each row.
const SIDE_BITS = (1 << BLOCK_SIZE) - 1;
const LANES = vec4i(0, 1, 2, 3) % BLOCK_PIXELS;
// From a row's first pixel to each lane's.
const LANE_X = LANES % BLOCK_SIZE;
const LANE_Y = LANES / BLOCK_SIZE;

fn row_bits(row: i32) -> vec4i {
  return (vec4i(1, 2, 4, 8) & vec4i((1 << BLOCK_PIXELS) - 1)) * (1 << u32(4 * row));
}

fn row_to_mask(pixels: vec4<bool>, row: i32) -> PixelMask {
  let bits = select(vec4i(0), row_bits(row), pixels);
  return bits.x | bits.y | bits.z | bits.w;
}

fn row_of_mask(mask: PixelMask, row: i32) -> vec4<bool> {
  return (vec4i(mask) & row_bits(row)) != vec4i(0);
}

fn pixel_in_row(corner: vec2i, row: i32, lane: i32) -> vec2i {
  return corner + vec2i(LANE_X[lane], row + LANE_Y[lane]);
}

// The pixel of a mask that has only one.
fn pixel_of_bit(corner: vec2i, bit: PixelMask) -> vec2i {
  let index = floor_log2(bit);
  return corner + vec2i(index & (BLOCK_SIZE - 1), shift_down(index, BLOCK_BITS));
}

// A block of more than one pixel also has BLOCK_ROWS squares of 2 × 2, which are called quads.
fn quad_corner(quad: i32) -> vec2i {
  return 2 * vec2i(quad & 1, quad >> 1);
}

fn quad_bits(quad: i32) -> vec4i {
  return vec4i(1, 2, 1 << BLOCK_SIZE, 2 << BLOCK_SIZE) * (1 << u32(dot(quad_corner(quad), vec2i(1, BLOCK_SIZE))));
}

fn quad_of_mask(mask: PixelMask, quad: i32) -> vec4<bool> {
  return (vec4i(mask) & quad_bits(quad)) != vec4i(0);
}

// The pixels that are in one of these columns and one of these rows, each given as a bit.
fn grid_mask(columns: i32, rows: i32) -> PixelMask {
  // The products move row bit y to place BLOCK_SIZE × y.
  if (BLOCK_SIZE == 4) {
    return columns * ((((rows & 5) * 0x41) & 0x101) | (((rows & 10) * 0x208) & 0x1010));
  } else {
    return columns * (rows + (rows & 2));
  }
}

// A block's corner within its tile. Blocks are in Z order, so that lanes which run together cover a square.
fn place_in_tile(block: u32) -> vec2u {
  var bits = vec2u(block, block >> 1) & vec2u(0x55);
  bits = (bits | (bits >> vec2u(1))) & vec2u(0x33);
  return ((bits | (bits >> vec2u(2))) & vec2u(0xf)) * BLOCK_SIZE;
}
