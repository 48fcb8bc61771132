// The formats that the browser decodes. Each reader finds the size, and checks that all of the picture is there:
// browsers fill in the missing part of some cut files and report nothing, so they cannot be asked.

import { damaged, type Picture, requireLength, tagAt } from './reading.js';

const JPEG_END = 0xd9;
/** The markers in the range of frame headers that are something else. */
const JPEG_NOT_FRAMES = [0xc4, 0xc8, 0xcc];

export function openJpeg(file: DataView): Picture {
  let picture: Picture | undefined;
  for (let at = 2; ; ) {
    if (file.getUint8(at++) !== 0xff) continue;
    const marker = file.getUint8(at);
    if (marker === JPEG_END) return picture ?? { width: 0, height: 0 };
    // Escaped data, restart marks and padding have no length.
    if (marker < 0xc0 || (marker >= 0xd0 && marker < JPEG_END) || marker === 0xff) continue;
    if (marker < 0xd0 && !JPEG_NOT_FRAMES.includes(marker))
      picture ??= { width: file.getUint16(at + 6), height: file.getUint16(at + 4) };
    // Skipping whole segments keeps an embedded thumbnail's size and end mark from being taken for the picture's.
    at += 1 + file.getUint16(at + 1);
  }
}

export function openWebp(file: DataView): Picture {
  requireLength(file, 8 + file.getUint32(4, true));
  switch (tagAt(file, 12)) {
    case 'VP8X':
      return { width: (file.getUint32(23, true) >>> 8) + 1, height: (file.getUint32(26, true) >>> 8) + 1 };
    case 'VP8L': {
      const sides = file.getUint32(21, true);
      return { width: (sides & 0x3fff) + 1, height: ((sides >>> 14) & 0x3fff) + 1 };
    }
    default:
      return { width: file.getUint16(26, true) & 0x3fff, height: file.getUint16(28, true) & 0x3fff };
  }
}

const GIF_EXTENSION = 0x21;
const GIF_FRAME = 0x2c;

/** Only the first frame is used, so only that must be whole. */
export function openGif(file: DataView): Picture {
  const short = (at: number): number => file.getUint16(at, true);
  const paletteLength = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const afterBlocks = (start: number): number => {
    let at = start;
    while (file.getUint8(at) > 0) at += 1 + file.getUint8(at);
    return at + 1;
  };
  let at = 13 + paletteLength(file.getUint8(10));
  while (file.getUint8(at) === GIF_EXTENSION) at = afterBlocks(at + 2);
  if (file.getUint8(at) !== GIF_FRAME) throw damaged('it has no frame');
  afterBlocks(at + 11 + paletteLength(file.getUint8(at + 9)));
  // Browsers widen the picture to hold its first frame.
  return {
    width: Math.max(short(6), short(at + 1) + short(at + 5)),
    height: Math.max(short(8), short(at + 3) + short(at + 7)),
  };
}

/** The boxes on the way to the items' sizes, and where the boxes inside each start (ISO/IEC 23008-12). */
const AVIF_CONTAINERS: Record<string, number | undefined> = { meta: 12, iprp: 8, ipco: 8 };

/** The size is that of the largest item; the others are its tiles, alpha and thumbnails. */
export function openAvif(file: DataView): Picture {
  const picture = { width: 0, height: 0 };
  let hasData = false;
  for (let at = 0; at < file.byteLength || !hasData; ) {
    const name = tagAt(file, at + 4);
    const stated = file.getUint32(at);
    // 1 stands for a 64-bit length, and 0 for the rest of the file.
    const length = stated === 1 ? Number(file.getBigUint64(at + 8)) : stated || file.byteLength - at;
    if (length < 8) throw damaged(`a box claims ${length} bytes`);
    requireLength(file, at + length);
    if (name === 'ispe') {
      picture.width = Math.max(picture.width, file.getUint32(at + 12));
      picture.height = Math.max(picture.height, file.getUint32(at + 16));
    }
    hasData ||= name === 'mdat' || name === 'idat';
    at += AVIF_CONTAINERS[name] ?? length;
  }
  return picture;
}
