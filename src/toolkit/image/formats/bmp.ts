// Windows and OS/2 bitmaps. Where the format leaves a choice, this does as Chromium does.
import { powerOfTwo } from '../../../core/portable-math.js';
import { BGR_555, BGR_888, type Masks, maskedColors, OPAQUE, packedValue } from './colors.js';
import { bytesAt, damaged, type Picture, requireLength, unsupported } from './reading.js';

const FILE_HEADER_LENGTH = 14;
const OS2_HEADER_LENGTH = 12;
const MASKS_AT = 54;

// Compression codes.
const PLAIN = 0;
const BIT_FIELDS = 3;
const ALPHA_BIT_FIELDS = 6;
/** By bits a pixel. */
const RUN_LENGTH_CODES: Record<number, number | undefined> = { 4: 2, 8: 1, 24: 4 };

// What follows a zero in run-length data. Any other value is a count of literal pixels.
const END_OF_ROW = 0;
const END_OF_PICTURE = 1;
const JUMP = 2;

interface Bitmap {
  width: number;
  height: number;
  isTopDown: boolean;
  headerLength: number;
  bits: number;
  compression: number;
  pixelsAt: number;
}

export function openBmp(file: DataView): Picture {
  const bitmap = readHeader(file);
  const { width, height, bits, compression } = bitmap;
  const decode = (pixels: Uint32Array): void => {
    const hasFields = (compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS) && (bits === 16 || bits === 32);
    if (hasFields || (compression === PLAIN && [1, 2, 4, 8, 16, 24, 32].includes(bits))) {
      decodeRows(file, bitmap, pixels);
    } else if (compression === RUN_LENGTH_CODES[bits]) {
      decodeRuns(file, bitmap, pixels);
    } else {
      // A browser would fill in the rest of a cut file.
      requireLength(
        file,
        bitmap.pixelsAt + (compression === PLAIN ? rowLength(bitmap) * height : file.getUint32(34, true)),
      );
      throw unsupported(`compression ${compression} at ${bits} bits a pixel`, true);
    }
  };
  return { width, height, decode };
}

function readHeader(file: DataView): Bitmap {
  const headerLength = file.getUint32(14, true);
  if (headerLength < OS2_HEADER_LENGTH || headerLength > 124) throw damaged(`its header claims ${headerLength} bytes`);
  const isOs2 = headerLength === OS2_HEADER_LENGTH;
  const height = isOs2 ? file.getUint16(20, true) : file.getInt32(22, true);
  return {
    width: isOs2 ? file.getUint16(18, true) : file.getInt32(18, true),
    height: Math.abs(height),
    isTopDown: height < 0,
    headerLength,
    bits: file.getUint16(isOs2 ? 24 : 28, true),
    compression: headerLength < 20 ? PLAIN : file.getUint32(30, true),
    pixelsAt: file.getUint32(10, true),
  };
}

/** Rows are padded to whole words. */
function rowLength({ width, bits }: Bitmap): number {
  return Math.ceil((width * bits) / 32) * 4;
}

/** Where stored row `row` starts in the picture. */
function rowStart({ width, height, isTopDown }: Bitmap, row: number): number {
  return (isTopDown ? row : height - 1 - row) * width;
}

/** Gives the colour of pixel `index` of those that are stored from byte `at`. */
type PixelReader = (at: number, index: number) => number;

/** Also gives where the pixels start, which some files leave as zero. Entries that a palette lacks are black. */
function readColors(file: DataView, bitmap: Bitmap): [PixelReader, number] {
  const { headerLength, bits, compression, pixelsAt } = bitmap;
  const entryBytes = headerLength === OS2_HEADER_LENGTH ? 3 : 4;
  const maskBytes = compression === BIT_FIELDS ? 12 : compression === ALPHA_BIT_FIELDS ? 16 : 0;
  const start = Math.max(FILE_HEADER_LENGTH + headerLength, maskBytes && MASKS_AT + maskBytes);
  if (pixelsAt > 0 && pixelsAt < start) throw damaged('its pixels start inside its header');
  if (bits > 8) {
    const colorAt = maskedColors(file, bits >> 3, readMasks(file, bitmap));
    return [(at, index) => colorAt(at + index * (bits >> 3)), pixelsAt || start];
  }
  const stated = headerLength < 36 ? 0 : file.getUint32(46, true);
  const count = Math.min(stated || 256, 1 << bits);
  const end = pixelsAt || start + count * entryBytes;
  if (end < start + entryBytes) throw damaged('it has no palette');
  const colorAt = maskedColors(file, 3, BGR_888);
  const palette = new Uint32Array(256).fill(OPAQUE);
  for (let index = 0; index < count && start + (index + 1) * entryBytes <= end; index++) {
    palette[index] = colorAt(start + index * entryBytes);
  }
  const bytes = bytesAt(file, 0, file.byteLength);
  return [(at, index) => palette[packedValue(bytes, at, index, bits)], end];
}

function readMasks(file: DataView, { headerLength, bits, compression }: Bitmap): Masks {
  const maskOf = (channel: number): number => file.getUint32(MASKS_AT + 4 * channel, true) % powerOfTwo(bits);
  const hasFields = compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS;
  const colors = hasFields ? [0, 1, 2].map(maskOf) : bits === 16 ? BGR_555 : BGR_888;
  // With no mask for it, the fourth byte of a pixel is padding, whatever it holds.
  const hasAlphaMask = hasFields
    ? compression === ALPHA_BIT_FIELDS || headerLength >= 56
    : bits === 32 && headerLength >= 108;
  return [...colors, hasAlphaMask ? maskOf(3) : 0];
}

function decodeRows(file: DataView, bitmap: Bitmap, pixels: Uint32Array): void {
  const { width, height } = bitmap;
  const [colorOf, start] = readColors(file, bitmap);
  const stride = rowLength(bitmap);
  requireLength(file, start + stride * height);
  for (let row = 0; row < height; row++) {
    const to = rowStart(bitmap, row);
    for (let x = 0; x < width; x++) pixels[to + x] = colorOf(start + row * stride, x);
  }
}

/** Pixels that the runs skip are black, and those past the end of a row are dropped. */
function decodeRuns(file: DataView, bitmap: Bitmap, pixels: Uint32Array): void {
  const { width, height, bits } = bitmap;
  const [colorOf, start] = readColors(file, bitmap);
  pixels.fill(OPAQUE);
  for (let at = start, row = 0, x = 0; row < height; ) {
    const repeats = file.getUint8(at++);
    const to = rowStart(bitmap, row);
    if (repeats > 0) {
      // At 4 bits, a run alternates between the two halves of its byte.
      for (let index = 0; index < repeats && x < width; index++)
        pixels[to + x++] = colorOf(at, bits === 4 ? index & 1 : 0);
      at += Math.ceil(bits / 8);
      continue;
    }
    const code = file.getUint8(at++);
    if (code === END_OF_PICTURE) return;
    if (code === END_OF_ROW) {
      row++;
      x = 0;
    } else if (code === JUMP) {
      x += file.getUint8(at++);
      row += file.getUint8(at++);
      if (x > width || row > height) throw damaged('a run jumps out of the picture');
    } else {
      for (let index = 0; index < code && x < width; index++) pixels[to + x++] = colorOf(at, index);
      at += Math.ceil((code * bits) / 16) * 2;
    }
  }
}
