// Truevision TGA 2.0: palette, true colour or grey, plain or run-length, from any corner.

import { BGR_555, BGR_888, type ColorReader, GREY_8, maskedColors, OPAQUE } from './colors.js';
import { placementOf } from './orientation.js';
import { bytesAt, damaged, type Picture, tagAt, unsupported } from './reading.js';

const HEADER_LENGTH = 18;
const FOOTER_LENGTH = 26;

// The image type: one of three kinds, and a flag.
const INDEXED = 1;
const GREY = 3;
const RUN_LENGTH = 8;

/** By bits 4 and 5 of the descriptor: from the bottom left, bottom right, top left or top right. */
const ORIENTATIONS = [4, 3, 1, 2];

export function openTga(file: DataView): Picture {
  const [idLength, hasPalette, type, , , , , entryBits, , , , , , , , , bits, descriptor] = bytesAt(
    file,
    0,
    HEADER_LENGTH,
  );
  const [width, height] = [file.getUint16(12, true), file.getUint16(14, true)];
  const kind = type & ~RUN_LENGTH;
  const alphaBits = descriptor & 15;
  if (descriptor >> 6) throw unsupported('interleaved rows');
  const pixelBytes = Math.ceil(bits / 8);
  const paletteAt = HEADER_LENGTH + idLength;
  const entries = hasPalette ? file.getUint16(5, true) : 0;
  const entryBytes = Math.ceil(entryBits / 8);

  const indexedColors = (): ColorReader => {
    if (bits !== 8 && bits !== 16) throw unsupported(`${bits}-bit indices`);
    const firstIndex = file.getUint16(3, true);
    const entryAt = directColors(file, entryBits, false, alphaBits);
    const palette = new Uint32Array(entries).map((_, entry: number): number => entryAt(paletteAt + entry * entryBytes));
    return (at) => {
      const entry = (bits === 8 ? file.getUint8(at) : file.getUint16(at, true)) - firstIndex;
      if (entry < 0 || entry >= entries) throw damaged(`colour ${entry + firstIndex} is not in its palette`);
      return palette[entry];
    };
  };

  const decode = (pixels: Uint32Array): void => {
    const colorAt = kind === INDEXED ? indexedColors() : directColors(file, bits, kind === GREY, alphaBits);
    const { origin, perX, perY } = placementOf(ORIENTATIONS[descriptor >> 4], width, height);
    let at = paletteAt + entries * entryBytes;
    // A packet may run on into the next row. Plain pixels are like one endless literal packet.
    let remaining = type & RUN_LENGTH ? 0 : pixels.length;
    let isRepeat = false;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (remaining === 0) {
          const packet = file.getUint8(at++);
          isRepeat = packet > 127;
          remaining = (packet & 127) + 1;
        }
        pixels[origin + x * perX + y * perY] = colorAt(at);
        if (--remaining === 0 || !isRepeat) at += pixelBytes;
      }
    }
    // The count of alpha bits is often wrong either way, so it decides only what to make of nothing but zeros.
    if (alphaBits < 8 || disownsAlpha(file)) fillUnusedAlpha(pixels);
  };
  return { width, height, decode };
}

function directColors(file: DataView, bits: number, isGrey: boolean, alphaBits: number): ColorReader {
  if (bits === 8) return maskedColors(file, 1, GREY_8);
  if (bits === 16 && isGrey) return maskedColors(file, 2, [...GREY_8, 0xff00]);
  if (bits === 15 || bits === 16) return maskedColors(file, 2, [...BGR_555, bits === 16 && alphaBits ? 0x8000 : 0]);
  if (bits === 24 || bits === 32) return maskedColors(file, bits >> 3, [...BGR_888, bits === 32 ? OPAQUE : 0]);
  throw unsupported(`${bits}-bit colours`);
}

/** Whether the file has an extension area whose attributes type (field 24) says that the alpha bits mean nothing. */
function disownsAlpha(file: DataView): boolean {
  const footerAt = file.byteLength - FOOTER_LENGTH;
  if (footerAt < 0 || tagAt(file, footerAt + 8) !== 'TRUE') return false;
  const extensionAt = file.getUint32(footerAt, true);
  return extensionAt > 0 && extensionAt + 494 < footerAt && file.getUint8(extensionAt + 494) < 3;
}

/** Many programs write zeros into an alpha channel that they do not use. */
function fillUnusedAlpha(pixels: Uint32Array): void {
  for (let at = 0; at < pixels.length; at++) if (pixels[at] & OPAQUE) return;
  for (let at = 0; at < pixels.length; at++) pixels[at] |= OPAQUE;
}
