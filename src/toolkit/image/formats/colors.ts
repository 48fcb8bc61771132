// Turns the ways that files store a colour into RGBA words, red in the low byte.

export const OPAQUE = 0xff000000;

/** Gives the colour of the pixel that starts at byte `at`. */
export type ColorReader = (at: number) => number;

/** The bits of red, green, blue and, if there is any, alpha. */
export type Masks = readonly number[];

export const BGR_555: Masks = [0x7c00, 0x3e0, 0x1f];
export const BGR_888: Masks = [0xff0000, 0xff00, 0xff];
export const GREY_8: Masks = [0xff, 0xff, 0xff];

/** By the number of channels, the bytes that each one sets: grey, grey and alpha, RGB, RGBA. */
const CHANNEL_SPREADS = [[0x10101], [0x10101, 0x1000000], [1, 0x100, 0x10000], [1, 0x100, 0x10000, 0x1000000]];

/** A pixel is `blank`, ORed with each channel's byte times that channel's spread. */
export function channelLayout(channels: number): { blank: number; spreads: number[] } {
  return { blank: channels % 2 ? OPAQUE | 0 : 0, spreads: CHANNEL_SPREADS[channels - 1] };
}

/** Reads little-endian pixels of 1 to 4 bytes. A narrow field is scaled to the nearest byte; a wide one loses its low bits. */
export function maskedColors(file: DataView, pixelBytes: number, masks: Masks): ColorReader {
  const levels = new Int32Array(4 * 256);
  const [red, green, blue, alpha] = [0, 1, 2, 3].map((channel: number): { shift: number; max: number } => {
    const mask = masks[channel] ?? 0;
    const shift = Math.max(31 - Math.clz32(mask & -mask), 24 - Math.clz32(mask), 0);
    const max = mask >>> shift;
    for (let value = 1; value <= max; value++)
      levels[256 * channel + value] = Math.round((value * 255) / max) << (8 * channel);
    return { shift, max };
  });
  if (alpha.max === 0) levels[768] = OPAQUE;
  return (at) => {
    let bits = 0;
    for (let byte = 0; byte < pixelBytes; byte++) bits |= file.getUint8(at + byte) << (8 * byte);
    return (
      levels[(bits >>> red.shift) & red.max] |
      levels[256 + ((bits >>> green.shift) & green.max)] |
      levels[512 + ((bits >>> blue.shift) & blue.max)] |
      levels[768 + ((bits >>> alpha.shift) & alpha.max)]
    );
  };
}

/** Value number `index` of those packed from byte `at`, high bits first, at 1, 2, 4 or 8 bits each. */
export function packedValue(bytes: Uint8Array, at: number, index: number, bits: number): number {
  const bit = index * bits;
  return (bytes[at + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
