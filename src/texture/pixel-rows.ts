// Reads and writes client memory a row at a time. A row is `width × channels.length` numbers in the format's own
// component order: fractions, or whole numbers for the index formats.
import * as C from '../core/constants.js';
import { clamp01 } from '../core/portable-math.js';
import { fromFraction, toFraction } from '../core/scalar-types.js';
import type { PixelLayout } from './pixel-format.js';

export const newRow = (layout: PixelLayout): Float64Array => new Float64Array(layout.width * layout.channels.length);

export function rowStart(layout: PixelLayout, y: number, z: number): number {
  return layout.start + z * layout.sliceBytes + y * layout.rowBytes;
}

const bitMask = (layout: PixelLayout, bit: number): number => (layout.lsbFirst ? 1 << (bit & 7) : 0x80 >> (bit & 7));

export function readRow(memory: DataView, layout: PixelLayout, y: number, z: number, row: Float64Array): void {
  const { element, fields, littleEndian, width } = layout;
  const start = rowStart(layout, y, z);
  if (layout.type === C.BITMAP) {
    for (let x = 0, bit = layout.startBit; x < width; x++, bit++) {
      row[x] = memory.getUint8(start + (bit >> 3)) & bitMask(layout, bit) ? 1 : 0;
    }
  } else if (fields) {
    for (let x = 0, i = 0; x < width; x++) {
      const packed = element.read(memory, start + x * element.bytes, littleEndian);
      for (const { shift, mask } of fields) row[i++] = ((packed >>> shift) & mask) / mask;
    }
  } else {
    for (let i = 0; i < width * layout.channels.length; i++) {
      const value = element.read(memory, start + i * element.bytes, littleEndian);
      row[i] = layout.isIndex ? value : toFraction(element, value);
    }
  }
}

export function writeRow(memory: DataView, layout: PixelLayout, y: number, z: number, row: Float64Array): void {
  const { element, fields, littleEndian, width } = layout;
  const start = rowStart(layout, y, z);
  if (layout.type === C.BITMAP) {
    for (let x = 0, bit = layout.startBit; x < width; x++, bit++) {
      const [at, mask] = [start + (bit >> 3), bitMask(layout, bit)];
      memory.setUint8(at, (memory.getUint8(at) & ~mask) | (row[x] & 1 ? mask : 0));
    }
  } else if (fields) {
    for (let x = 0, i = 0; x < width; x++) {
      let packed = 0;
      for (const { shift, mask } of fields) packed |= Math.round(clamp01(row[i++]) * mask) << shift;
      element.write(memory, start + x * element.bytes, packed, littleEndian);
    }
  } else {
    // Table 4.6: an index loses the bits that its type cannot hold as a positive number.
    const indexMask = element.steps === 0 ? -1 : element.steps >>> (element.signed ? 1 : 0);
    for (let i = 0; i < width * layout.channels.length; i++) {
      const value = layout.isIndex ? row[i] & indexMask : fromFraction(element, row[i]);
      element.write(memory, start + i * element.bytes, value, littleEndian);
    }
  }
}
