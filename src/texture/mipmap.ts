// Makes a mipmap level from the one above it. Each texel is a linear sample at its own centre: a box filter when a
// side halves exactly, and what Mesa does when it is odd. sRGB texels are averaged in linear light.
// wgsl/mipmap.wgsl gives the same texels for images that only the GPU holds.
import { SRGB_ENCODE_AT, srgbTables } from '../layout/srgb.js';
import { isDepthFormat } from './internal-format.js';
import type { TextureImage } from './texture-image.js';

/** For each texel along an axis, border included, its centre in 256ths of a stored source texel. */
function samplePlaces(sourceSize: number, size: number, border: number): number[] {
  const inner = Array.from({ length: size }, (_, i) => Math.floor((((2 * i + 1) * sourceSize - size) * 128) / size));
  return border ? [0, ...inner.map((place) => place + 256), (sourceSize + 1) * 256] : inner;
}

const blend = (a: number, b: number, weight: number): number =>
  Math.floor((a * (256 - weight) + b * weight + 128) / 256);

/** The common case, four bytes at a time. */
function halve(
  { texels: source, size: [sourceWidth] }: TextureImage,
  { texels, size: [width, height] }: TextureImage,
): void {
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = 2 * y * sourceWidth; x < width; x++, from += 2) {
      const a = source[from];
      const b = source[from + 1];
      const c = source[from + sourceWidth];
      const d = source[from + sourceWidth + 1];
      const even = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff) + 0x20002;
      const odd =
        ((a >> 8) & 0xff00ff) + ((b >> 8) & 0xff00ff) + ((c >> 8) & 0xff00ff) + ((d >> 8) & 0xff00ff) + 0x20002;
      texels[to++] = ((even >> 2) & 0xff00ff) | ((odd << 6) & 0xff00ff00);
    }
  }
}

/** A channel, widened to 24 bits of linear light and narrowed back into its place in a word. */
interface Channel {
  widen(word: number): number;
  narrow(value: number): number;
}

function channelsOf({ format }: TextureImage): Channel[] {
  if (isDepthFormat(format)) return [{ widen: (word) => word, narrow: (value) => value }];
  const tables = srgbTables();
  return [0, 8, 16, 24].map((shift) =>
    format.isSrgb && shift < 24
      ? {
          widen: (word) => tables[(word >> shift) & 0xff] << 8,
          narrow: (value) => tables[SRGB_ENCODE_AT + Math.floor((value + 510) / 1020)] << shift,
        }
      : { widen: (word) => ((word >> shift) & 0xff) << 16, narrow: (value) => ((value + 0x8000) >> 16) << shift },
  );
}

/** `destination` is new, and the next size down from `source`. */
export function reduce(source: TextureImage, destination: TextureImage): void {
  const { size, border, format } = source;
  const isPlain = !format.isSrgb && !isDepthFormat(format) && border[0] === 0 && size[2] === 1;
  if (isPlain && size[0] % 2 === 0 && size[1] % 2 === 0) {
    halve(source, destination);
    return;
  }
  const [columns, rows, slices] = size.map((side, axis) => samplePlaces(side, destination.size[axis], border[axis]));
  const [width, height] = source.stored;
  const { texels } = source;
  for (const { widen, narrow } of channelsOf(source)) {
    // A second texel of no weight may lie past the end, and is not read.
    const alongX = (at: number, x: number): number => blend(widen(texels[at]), x ? widen(texels[at + 1]) : 0, x);
    const alongY = (at: number, x: number, y: number): number => blend(alongX(at, x), y ? alongX(at + width, x) : 0, y);
    let to = 0;
    for (const z of slices) {
      for (const y of rows) {
        for (const x of columns) {
          const at = ((z >> 8) * height + (y >> 8)) * width + (x >> 8);
          const further = z & 255 ? alongY(at + width * height, x & 255, y & 255) : 0;
          destination.texels[to++] |= narrow(blend(alongY(at, x & 255, y & 255), further, z & 255));
        }
      }
    }
  }
}
