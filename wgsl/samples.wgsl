// Sets of a block's samples, in a frame that has one to a pixel, at its centre.
//
// A kernel for a frame with more also has the files of multisample/, whose declarations replace those of the same name.

alias SampleMask = PixelMask;

fn has_any(mask: SampleMask) -> bool {
  return mask != 0;
}

fn count_of(mask: SampleMask) -> i32 {
  return countOneBits(mask);
}

// Every sample of these pixels.
fn samples_of(pixels: PixelMask) -> SampleMask {
  return pixels;
}

// The pixels that have any of these samples.
fn pixels_of(mask: SampleMask) -> PixelMask {
  return mask;
}

// One sample of each of these pixels.
fn at_sample(pixels: PixelMask, number: i32) -> SampleMask {
  return pixels;
}

// The pixels that have this one of their samples in the set.
fn pixels_at(mask: SampleMask, number: i32) -> PixelMask {
  return mask;
}
