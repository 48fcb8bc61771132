// Reads just enough of an image file to know its kind and size, and that all of it is there.
// Browsers fill in the missing part of some cut files and report nothing, so they cannot be asked.

/** What a file says about itself. */
export interface FileHeader {
  format: 'BMP' | 'PNG' | 'JPEG' | 'WebP';
  width: number;
  height: number;
}

/** Undefined when the file ends early. A reader may also say so by reading past the end. */
type Size = [width: number, height: number] | undefined;

const FORMATS: [format: FileHeader['format'], signature: RegExp, readSize: (file: DataView) => Size][] = [
  ['BMP', /^BM/, readBmpSize],
  ['PNG', /^\x89PNG/, readPngSize],
  ['JPEG', /^\xff\xd8/, readJpegSize],
  ['WebP', /^RIFF.{4}WEBP/s, readWebpSize],
];

/** Throws an error that names the cause when the file is empty, of an unknown kind, or truncated. */
export function readFileHeader(bytes: Uint8Array): FileHeader {
  if (bytes.length === 0) throw new Error('the file is empty');
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  for (const [format, signature, readSize] of FORMATS) {
    if (!signature.test(start)) continue;
    let size: Size;
    try {
      size = readSize(file);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    if (!size) throw new Error(`the ${format} file is truncated: it ends after ${bytes.length} bytes`);
    return { format, width: size[0], height: size[1] };
  }
  // The first bytes give away the usual mistake, a server that answers with a page.
  throw new Error(`unknown format: not BMP, PNG, JPEG or WebP (the file starts "${start.replace(/[^ -~]/g, '.')}")`);
}

function readTag(file: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((index: number): number => file.getUint8(at + index)));
}

const BMP_OS2_HEADER_LENGTH = 12;
const BMP_RLE8 = 1;
const BMP_RLE4 = 2;
/** The compression codes whose rows have a fixed length: none, bit fields, bit fields with alpha. */
const BMP_PLAIN_ROWS = [0, 3, 6];

function readBmpSize(file: DataView): Size {
  const pixelsAt = file.getUint32(10, true);
  const headerLength = file.getUint32(14, true);
  const isOs2 = headerLength === BMP_OS2_HEADER_LENGTH;
  const width = isOs2 ? file.getUint16(18, true) : file.getInt32(18, true);
  // A negative height means that the top row comes first.
  const height = isOs2 ? file.getUint16(20, true) : Math.abs(file.getInt32(22, true));
  const bitsPerPixel = file.getUint16(isOs2 ? 24 : 28, true);
  const compression = headerLength < 20 ? 0 : file.getUint32(30, true);
  let length: number;
  if (BMP_PLAIN_ROWS.includes(compression)) length = Math.ceil((width * bitsPerPixel) / 32) * 4 * height;
  else if (compression === BMP_RLE8 || compression === BMP_RLE4)
    length = measureRuns(file, pixelsAt, bitsPerPixel, height);
  else length = file.getUint32(34, true);
  return pixelsAt + length <= file.byteLength ? [width, height] : undefined;
}

/** The bytes that a BMP's runs take, up to the end mark or the end of the last row. */
function measureRuns(file: DataView, start: number, bitsPerPixel: number, height: number): number {
  const [END_OF_ROW, END_OF_PICTURE, JUMP] = [0, 1, 2];
  let at = start;
  for (let row = 0; row < height; ) {
    const isEscape = file.getUint8(at) === 0;
    const code = file.getUint8(at + 1);
    at += 2;
    if (!isEscape) continue;
    if (code === END_OF_PICTURE) break;
    if (code === END_OF_ROW) row++;
    else if (code === JUMP) {
      row += file.getUint8(at + 1);
      at += 2;
    } else at += Math.ceil((code * bitsPerPixel) / 16) * 2;
  }
  return at - start;
}

function readPngSize(file: DataView): Size {
  const CHUNK_OVERHEAD = 12;
  let at = 8;
  while (file.getUint32(at) > 0 || readTag(file, at + 4) !== 'IEND') at += CHUNK_OVERHEAD + file.getUint32(at);
  return at + CHUNK_OVERHEAD <= file.byteLength ? [file.getUint32(16), file.getUint32(20)] : undefined;
}

const JPEG_END = 0xd9;
/** The markers in the range of frame headers that are something else. */
const JPEG_NOT_FRAMES = [0xc4, 0xc8, 0xcc];

function readJpegSize(file: DataView): Size {
  let size: Size;
  for (let at = 2; ; ) {
    if (file.getUint8(at++) !== 0xff) continue;
    const marker = file.getUint8(at);
    if (marker === JPEG_END) return size ?? [0, 0];
    // Escaped data, restart marks and padding have no length.
    if (marker < 0xc0 || (marker >= 0xd0 && marker < JPEG_END) || marker === 0xff) continue;
    if (marker < 0xd0 && !JPEG_NOT_FRAMES.includes(marker)) size ??= [file.getUint16(at + 6), file.getUint16(at + 4)];
    // Skipping whole segments keeps an embedded thumbnail's size and end mark from being taken for the picture's.
    at += 1 + file.getUint16(at + 1);
  }
}

function readWebpSize(file: DataView): Size {
  if (8 + file.getUint32(4, true) > file.byteLength) return undefined;
  switch (readTag(file, 12)) {
    case 'VP8X':
      return [(file.getUint32(23, true) >>> 8) + 1, (file.getUint32(26, true) >>> 8) + 1];
    case 'VP8L': {
      const sides = file.getUint32(21, true);
      return [(sides & 0x3fff) + 1, ((sides >>> 14) & 0x3fff) + 1];
    }
    default:
      return [file.getUint16(26, true) & 0x3fff, file.getUint16(28, true) & 0x3fff];
  }
}
