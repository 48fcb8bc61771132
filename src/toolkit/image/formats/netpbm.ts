// PBM, PGM and PPM, as text (P1 to P3) or binary (P4 to P6).

import { channelLayout, packedValue } from './colors.js';
import { bytesAt, damaged, type Picture, printable } from './reading.js';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const ZERO = 48;

class Scanner {
  /** Just after the magic number at first. */
  at = 2;

  constructor(private readonly bytes: Uint8Array) {}

  /** The next whole number. In the text of a PBM every digit is one, with or without space between. */
  number(isOneDigit: boolean = false): number {
    const { bytes } = this;
    for (this.skipComment(); bytes[this.at] <= SPACE; this.skipComment()) this.at++;
    const start = this.at;
    if (start >= bytes.length) throw new RangeError();
    let value = 0;
    do {
      const digit = bytes[this.at++] - ZERO;
      if (digit < 0 || digit > 9) {
        const [word] = String.fromCharCode(...bytes.subarray(start, start + 16)).split(/\s/);
        throw damaged(`"${printable(word)}" at byte ${start} is not a whole number`);
      }
      value = value * 10 + digit;
    } while (!isOneDigit && bytes[this.at] > SPACE && bytes[this.at] !== HASH);
    return value;
  }

  /** Where `length` bytes of binary samples start: after one character, or after the two that end a line on Windows. */
  rasterStart(length: number): number {
    this.skipComment();
    const { bytes, at } = this;
    return bytes[at] === RETURN && bytes[at + 1] === LINE_FEED && at + 2 + length <= bytes.length ? at + 2 : at + 1;
  }

  /** Stops on the character that ends the line. */
  private skipComment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== HASH) return;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== RETURN) this.at++;
  }
}

export function openNetpbm(file: DataView): Picture {
  const kind = file.getUint8(1) - ZERO;
  const isText = kind <= 3;
  const isBitmap = kind % 3 === 1;
  const channels = kind % 3 === 0 ? 3 : 1;
  const scanner = new Scanner(bytesAt(file, 0, file.byteLength));
  const [width, height] = [scanner.number(), scanner.number()];
  const max = isBitmap ? 1 : scanner.number();
  if (max < 1 || max > 0xffff) throw damaged(`its greatest value is given as ${max}, not 1 to 65535`);

  /** Gives sample `index` of row `y`. */
  const binarySamples = (): ((y: number, index: number) => number) => {
    const bits = isBitmap ? 1 : max > 255 ? 16 : 8;
    const stride = Math.ceil((width * channels * bits) / 8);
    const raster = bytesAt(file, scanner.rasterStart(stride * height), stride * height);
    if (bits < 16) return (y, index) => packedValue(raster, y * stride, index, bits);
    return (y, index) => (raster[y * stride + 2 * index] << 8) | raster[y * stride + 2 * index + 1];
  };

  const decode = (pixels: Uint32Array): void => {
    const sampleAt = isText ? (): number => scanner.number(isBitmap) : binarySamples();
    // In a bitmap, 1 is black.
    const levels = new Uint8Array(max + 1).map((_, value) => Math.round(((isBitmap ? 1 - value : value) * 255) / max));
    const { blank, spreads } = channelLayout(channels);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        let color = blank;
        for (let channel = 0; channel < channels; channel++) {
          const value = sampleAt(y, x * channels + channel);
          if (value > max)
            throw damaged(`pixel (${x}, ${y}) has the value ${value}, and the greatest is given as ${max}`);
          color |= levels[value] * spreads[channel];
        }
        pixels[y * width + x] = color;
      }
    }
  };
  return { width, height, decode };
}
