// The imaging subset's stages of pixel transfer (OpenGL 2.1, section 3.6.5). They work on floats, on the CPU.
import * as C from '../core/constants.js';
import { outOfMemory } from '../core/errors.js';
import { clamp, clamp01 } from '../core/portable-math.js';
import type { InternalFormat } from './internal-format.js';
import type { PixelTransfer } from './pixel-transfer.js';
import { type ClientImage, type Colors, unpackColors } from './unpack.js';

const MAX_PIXELS = 1 << 24;

/** A colour table, a convolution filter, a histogram, or minmax's two entries. */
export interface Table extends Colors {
  format: InternalFormat;
  /** Of a separable filter, whose row is the table itself. */
  column?: Colors;
  sinks?: boolean;
}

export interface TableModes {
  scale: number[];
  bias: number[];
  borderMode: number;
  borderColor: number[];
}

/** The stages that are on, as they were when a call was made. */
export interface Imaging {
  transfer: PixelTransfer;
  /** Before the filter, after it, and after the matrix. */
  colorTables: (Table | undefined)[];
  filter: (Table & TableModes) | undefined;
  matrix: Float64Array;
  histogram: Table | undefined;
  minmax: Table | undefined;
}

/** Where PixelTransfer's scale and bias have the channels of these two stages. */
const [POST_CONVOLUTION, POST_COLOR_MATRIX] = [5, 9];

/** Tables 3.14 and 3.18: for each channel, the one of a table's entry that acts on it, or −1. */
const channelsOf = ({ fromRed, kept }: InternalFormat): number[] =>
  [0, 1, 2, 3].map((channel) => ((fromRed >> (8 * channel)) & 1 ? 0 : (kept >> (8 * channel)) & 1 ? channel : -1));

const entryOf = ({ width }: Table, value: number): number => 4 * Math.round(clamp01(value) * (width - 1));

function lookUp({ values }: Colors, table: Table | undefined): void {
  if (!table?.width) return;
  const channels = channelsOf(table.format);
  values.forEach((value, i) => {
    if (channels[i & 3] >= 0) values[i] = table.values[entryOf(table, value) + channels[i & 3]];
  });
}

export function scaleAndBias(
  { values }: Colors,
  { scale, bias }: Pick<TableModes, 'scale' | 'bias'>,
  first: number = 0,
): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * scale[first + (i & 3)] + bias[first + (i & 3)];
}

/** The sides of an image once it is convolved. */
export function sidesAfter(imaging: Imaging | undefined, sides: number[]): number[] {
  if (imaging && sides.reduce((product, side) => product * side) > MAX_PIXELS)
    throw outOfMemory(`the size is ${sides.join('×')}, and the imaging subset takes ${MAX_PIXELS} pixels at most`);
  const filter = imaging?.filter;
  if (filter?.borderMode !== C.REDUCE) return sides;
  return sides.map((side, axis) =>
    Math.max(0, side + 1 - (axis ? (filter.column?.width ?? filter.height) : filter.width)),
  );
}

/** A channel that the filter lacks keeps the value under the filter's centre. */
function convolve(source: Colors, filter: Table & TableModes, [width, height]: number[]): Colors {
  const { column, borderMode } = filter;
  const rows = column?.width ?? filter.height;
  const [centerX, centerY] = [filter.width >> 1, rows >> 1];
  const [left, bottom] = borderMode === C.REDUCE ? [0, 0] : [centerX, centerY];
  const values = new Float32Array(4 * width * height);
  channelsOf(filter.format).forEach((from, channel) => {
    for (let m = 0; m < rows; m++) {
      for (let n = 0; n < filter.width; n++) {
        const weight =
          from < 0
            ? Number(n === centerX && m === centerY)
            : filter.values[4 * (column ? n : m * filter.width + n) + from] * (column?.values[4 * m + from] ?? 1);
        for (let y = m - bottom, to = channel; weight !== 0 && y < m - bottom + height; y++) {
          const insideY = clamp(y, 0, source.height - 1);
          for (let x = n - left; x < n - left + width; x++, to += 4) {
            const insideX = clamp(x, 0, source.width - 1);
            const isBorder = borderMode === C.CONSTANT_BORDER && (x !== insideX || y !== insideY);
            values[to] +=
              weight *
              (isBorder
                ? filter.borderColor[channel]
                : source.values[4 * (insideY * source.width + insideX) + channel]);
          }
        }
      }
    }
  });
  return { width, height, values };
}

function multiply({ values }: Colors, m: Float64Array): void {
  for (let at = 0; at < values.length; at += 4) {
    const [r, g, b, a] = [values[at], values[at + 1], values[at + 2], values[at + 3]];
    for (let i = 0; i < 4; i++) values[at + i] = m[i] * r + m[4 + i] * g + m[8 + i] * b + m[12 + i] * a;
  }
}

/** Whether the histogram or minmax takes the pixels, so that they go no further. */
export const sinks = (imaging: Imaging | undefined): boolean =>
  Boolean(imaging?.histogram?.sinks || imaging?.minmax?.sinks);

/** All of pixel transfer. The results are from 0 to 1. */
export function applyImaging(imaging: Imaging, source: ClientImage): Colors {
  const { transfer, colorTables, filter, histogram, minmax } = imaging;
  let colors = unpackColors(source, transfer);
  lookUp(colors, colorTables[0]);
  if (filter) {
    colors = convolve(colors, filter, sidesAfter(imaging, [colors.width, colors.height]));
    scaleAndBias(colors, transfer, POST_CONVOLUTION);
  }
  lookUp(colors, colorTables[1]);
  multiply(colors, imaging.matrix);
  scaleAndBias(colors, transfer, POST_COLOR_MATRIX);
  lookUp(colors, colorTables[2]);
  const { values } = colors;
  values.forEach((value, i) => {
    const channel = i & 3;
    if (histogram?.width) histogram.values[entryOf(histogram, value) + channel]++;
    if (minmax && !histogram?.sinks) {
      if (value < minmax.values[channel]) minmax.values[channel] = value;
      if (value > minmax.values[4 + channel]) minmax.values[4 + channel] = value;
    }
    values[i] = clamp01(value);
  });
  return colors;
}
