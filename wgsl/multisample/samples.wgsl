// Sets of a block's samples, in a frame that has 4, 8 or 16 to a pixel (section 3.2.1).
//
// A set is a PixelMask for each sample. Sample n is in lane n % 4 of a vector. With more than four samples a block has
// four pixels, and a lane holds the masks of samples n, n + 4 and so on, four bits apart.

alias SampleMask = vec4i;

// The lowest bit of each PixelMask in a lane.
const MASK_STARTS = 0x1111 & ((1 << SAMPLES) - 1);
const ALL_PIXELS = (1 << BLOCK_PIXELS) - 1;

fn has_any(mask: SampleMask) -> bool {
  return (mask.x | mask.y | mask.z | mask.w) != 0;
}

fn count_of(mask: SampleMask) -> i32 {
  return dot(countOneBits(mask), vec4i(1));
}

fn samples_of(pixels: PixelMask) -> SampleMask {
  return SampleMask(pixels * MASK_STARTS);
}

fn pixels_of(mask: SampleMask) -> PixelMask {
  var pixels = mask.x | mask.y | mask.z | mask.w;
  if (SAMPLES >= 8) {
    pixels |= shift_down(pixels, 8);
    pixels |= shift_down(pixels, 4);
  }
  return pixels & ALL_PIXELS;
}

fn at_sample(pixels: PixelMask, number: i32) -> SampleMask {
  var mask = SampleMask();
  mask[number & 3] = pixels * (1 << u32(number & 12));
  return mask;
}

fn pixels_at(mask: SampleMask, number: i32) -> PixelMask {
  return shift_down(mask[number & 3], u32(number & 12)) & ALL_PIXELS;
}

// The same samples in each of these pixels. `numbers` has bit n for sample n.
fn numbered_samples(numbers: i32, pixels: PixelMask) -> SampleMask {
  return (shift_down4(numbers * vec4i(8, 4, 2, 1), 3) & vec4i(MASK_STARTS)) * pixels;
}

// The way back, for one pixel. The result is multiplied by that pixel's bit.
fn sample_numbers(mask: SampleMask, bit: PixelMask) -> i32 {
  return dot(mask & samples_of(bit), vec4i(1, 2, 4, 8));
}

// Section 4.1.3: the first samples of a pixel, as many as its alpha is worth.
fn samples_for_alpha(alpha: i32, bit: PixelMask) -> SampleMask {
  return numbered_samples(power_of_two(shift_down(alpha * SAMPLES + HALF, 14)) - 1, bit);
}
