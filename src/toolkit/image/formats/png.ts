// PNG in every colour type and depth, interlaced or not. Sections are those of the specification's third edition.

import { channelLayout, OPAQUE, packedValue } from './colors.js';
import { inflate } from './inflate.js';
import { exifOrientation, placementOf } from './orientation.js';
import { type PngChunks, readChunks } from './png-chunks.js';
import { damaged, type Picture, viewOf } from './reading.js';

const INDEXED = 3;

/** By colour type (table 12). */
const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

type Grid = [left: number, top: number, stepX: number, stepY: number];

/** By interlace method, the pixels of each pass (section 8.2). */
const PASS_GRIDS: Grid[][] = [
  [[0, 0, 1, 1]],
  [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
  ],
];

/** Gives the colour of pixel `x` of an unfiltered row. */
type RowReader = (row: Uint8Array, x: number) => number;

export function openPng(file: DataView): Picture {
  const chunks = readChunks(file);
  if (chunks.IHDR?.length !== 13) throw damaged('it has no header');
  const header = viewOf(chunks.IHDR);
  const [width, height] = [header.getUint32(0), header.getUint32(4)];
  const [depth, colorType, compression, filtering, interlacing] = chunks.IHDR.subarray(8);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) throw damaged(`there is no colour type ${colorType} of depth ${depth}`);
  if (compression || filtering || interlacing > 1) throw damaged('its header names an unknown method');
  const pixelBits = type.channels * depth;
  const placement = placementOf(exifOrientation(chunks.eXIf), width, height);

  const decode = async (pixels: Uint32Array): Promise<void> => {
    const colorOf =
      type.channels === 1 && depth < 16
        ? indexedColors(colorType === INDEXED ? readPalette(chunks) : greyPalette(depth, chunks.tRNS), depth)
        : directColors(type.channels, depth >> 3, chunks.tRNS);
    let length = 0;
    const passes = PASS_GRIDS[interlacing].map(([left, top, stepX, stepY]: Grid) => {
      const columns = Math.ceil((width - left) / stepX);
      const rows = columns > 0 ? Math.ceil((height - top) / stepY) : 0;
      const rowBytes = Math.ceil((columns * pixelBits) / 8);
      length += rows * (1 + rowBytes);
      return { left, top, stepX, stepY, columns, rows, rowBytes };
    });
    const data = await inflate(chunks.pixelData, length);
    let at = 0;
    for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
      let above: Uint8Array = new Uint8Array(rowBytes);
      for (let y = 0; y < rows; y++, at += 1 + rowBytes) {
        const row = data.subarray(at + 1, at + 1 + rowBytes);
        unfilter(data[at], row, above, Math.ceil(pixelBits / 8));
        const to = placement.origin + left * placement.perX + (top + y * stepY) * placement.perY;
        writeRow(colorOf, row, columns, pixels, to, stepX * placement.perX);
        above = row;
      }
    }
  };
  return { width: placement.width, height: placement.height, decode };
}

function writeRow(
  read: RowReader,
  row: Uint8Array,
  count: number,
  pixels: Uint32Array,
  to: number,
  step: number,
): void {
  for (let x = 0; x < count; x++) pixels[to + x * step] = read(row, x);
}

/** Section 9.2. `back` is the distance in bytes to the pixel on the left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, back: number): void {
  const { length } = row;
  switch (filter) {
    case 0:
      return;
    case 1:
      for (let at = back; at < length; at++) row[at] += row[at - back];
      return;
    case 2:
      for (let at = 0; at < length; at++) row[at] += above[at];
      return;
    case 3:
      for (let at = 0; at < length; at++) row[at] += ((at < back ? 0 : row[at - back]) + above[at]) >> 1;
      return;
    case 4:
      for (let at = 0; at < back; at++) row[at] += above[at];
      for (let at = back; at < length; at++) row[at] += paeth(row[at - back], above[at], above[at - back]);
      return;
    default:
      throw damaged(`a row has filter type ${filter}`);
  }
}

/** Section 9.4. It selects by masks, since in a photograph no branch here can be predicted. */
function paeth(left: number, up: number, corner: number): number {
  const leftError = Math.abs(up - corner);
  const upError = Math.abs(left - corner);
  const cornerError = Math.abs(left + up - 2 * corner);
  const upOrCorner = up ^ ((up ^ corner) & ((cornerError - upError) >> 31));
  return left ^ ((left ^ upOrCorner) & (((upError - leftError) | (cornerError - leftError)) >> 31));
}

/** As in Chromium, an index past the end takes the last entry. */
function readPalette({ PLTE, tRNS }: PngChunks): Uint32Array {
  if (!PLTE || PLTE.length < 3) throw damaged('it has no palette');
  const last = Math.floor(PLTE.length / 3) - 1;
  return new Uint32Array(256).map((_, index: number): number => {
    const entry = Math.min(index, last);
    const [red, green, blue] = PLTE.subarray(3 * entry);
    return red | (green << 8) | (blue << 16) | ((tRNS?.[entry] ?? 255) << 24);
  });
}

/** `key` is the tRNS chunk: the 16-bit value that is transparent. */
function greyPalette(depth: number, key?: Uint8Array): Uint32Array {
  const scale = (255 / ((1 << depth) - 1)) * 0x10101;
  return new Uint32Array(1 << depth).map(
    (_, grey: number): number => (grey * scale) | (grey === key?.[1] ? 0 : OPAQUE),
  );
}

function indexedColors(palette: Uint32Array, depth: number): RowReader {
  return (row, x) => palette[packedValue(row, 0, x, depth)];
}

/** A 16-bit sample keeps its high byte. `key` is the tRNS chunk: the 16-bit samples of the transparent colour. */
function directColors(channels: number, sampleBytes: number, key?: Uint8Array): RowReader {
  const { blank } = channelLayout(channels);
  const pixelBytes = channels * sampleBytes;
  const toGreen = channels > 2 ? sampleBytes : 0;
  const toAlpha = pixelBytes - sampleBytes;
  const colorOf: RowReader = (row, x) => {
    const at = x * pixelBytes;
    return row[at] | (row[at + toGreen] << 8) | (row[at + 2 * toGreen] << 16) | (row[at + toAlpha] << 24) | blank;
  };
  if (!blank || !key || key.length < 2 * channels) return colorOf;
  const keyBytes = key.filter((_, at: number): boolean => sampleBytes === 2 || at % 2 === 1);
  return (row, x) => {
    for (let byte = 0; byte < pixelBytes; byte++)
      if (row[x * pixelBytes + byte] !== keyBytes[byte]) return colorOf(row, x);
    return colorOf(row, x) & ~OPAQUE;
  };
}
