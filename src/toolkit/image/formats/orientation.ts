// The eight ways up that a picture can be stored, numbered as in EXIF.

import { viewOf } from './reading.js';

const UPRIGHT = 1;
const ORIENTATION_TAG = 0x112;
const ENTRY_LENGTH = 12;

/** Stored pixel (x, y) belongs at `origin + x * perX + y * perY` of an upright picture of this size. */
export interface Placement {
  width: number;
  height: number;
  origin: number;
  perX: number;
  perY: number;
}

export function placementOf(orientation: number, storedWidth: number, storedHeight: number): Placement {
  const isTurned = orientation > 4;
  const [width, height] = isTurned ? [storedHeight, storedWidth] : [storedWidth, storedHeight];
  const startsRight = [2, 3, 6, 7].includes(orientation);
  const startsBelow = [3, 4, 7, 8].includes(orientation);
  const across = startsRight ? -1 : 1;
  const down = startsBelow ? -width : width;
  const origin = (startsRight ? width - 1 : 0) + (startsBelow ? (height - 1) * width : 0);
  return { width, height, origin, perX: isTurned ? down : across, perY: isTurned ? across : down };
}

/** From the first directory of an EXIF block. One that cannot be read leaves the picture as it is. */
export function exifOrientation(block: Uint8Array | undefined): number {
  if (!block) return UPRIGHT;
  const exif = viewOf(block);
  const isLittleEndian = block[0] === 0x49;
  const shortAt = (at: number): number => (at + 2 > block.length ? 0 : exif.getUint16(at, isLittleEndian));
  if (block.length < 8 || shortAt(2) !== 42) return UPRIGHT;
  const directory = exif.getUint32(4, isLittleEndian);
  for (let entry = 0; entry < shortAt(directory); entry++) {
    const at = directory + 2 + entry * ENTRY_LENGTH;
    const value = shortAt(at + 8);
    if (shortAt(at) === ORIENTATION_TAG && value >= 1 && value <= 8) return value;
  }
  return UPRIGHT;
}
