// From client memory to words: RGBA8, 24-bit depth, a stencil index, or depth with stencil in the top byte
// (OpenGL 2.1, section 3.6.4).

import * as C from '../core/constants.js';
import { memoryOf } from '../core/errors.js';
import { holdsDepth } from './internal-format.js';
import { defaultPixelStore, LUMINANCE_CHANNEL, type PixelLayout, pixelFormat, pixelLayout } from './pixel-format.js';
import { newRow, readRow, rowStart } from './pixel-rows.js';
import {
  colorOfIndex,
  DEPTH_CHANNEL,
  leavesColorAlone,
  MAX_DEPTH,
  type PixelTransfer,
  packRgba,
  scaleChannel,
  toByte,
  transferChannel,
  transferIndex,
  transferStencil,
} from './pixel-transfer.js';

/** An image in client memory, checked to be all there. */
export interface ClientImage {
  memory: DataView;
  layout: PixelLayout;
  /** UNPACK_FLIP_Y_WEBGL and UNPACK_PREMULTIPLY_ALPHA_WEBGL. */
  flipsY: boolean;
  premultiplies: boolean;
}

/** RGBA pixels with no gaps, as an image. */
export function rgbaImage(
  pixels: ArrayBufferView,
  width: number,
  height: number,
  type: number = C.UNSIGNED_BYTE,
  depth?: number,
): ClientImage {
  const layout = pixelLayout(pixelFormat(C.RGBA, type), defaultPixelStore(), width, height, depth);
  return { memory: memoryOf('the image', pixels, layout.byteLength), layout, flipsY: false, premultiplies: false };
}

/** Fills `words` with one row of the image. */
export type RowUnpacker = (y: number, z: number, words: Int32Array) => void;

const OPAQUE = 0xff << 24;

/** Unsigned bytes with nothing done to them, which is nearly every upload. */
function byteUnpacker({ memory, layout }: ClientImage): RowUnpacker {
  const bytes = new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
  const { channels, width } = layout;
  if (layout.format === C.RGBA) {
    return (y, z, words) => {
      const start = rowStart(layout, y, z);
      new Uint8Array(words.buffer, words.byteOffset).set(bytes.subarray(start, start + 4 * width));
    };
  }
  return (y, z, words) => {
    words.fill(channels.includes(3) ? 0 : OPAQUE);
    channels.forEach((channel, component) => {
      const spread = channel === LUMINANCE_CHANNEL ? 0x010101 : 1 << (8 * channel);
      for (let x = 0, at = rowStart(layout, y, z) + component; x < width; x++, at += channels.length) {
        words[x] |= Math.imul(bytes[at], spread);
      }
    });
  };
}

/** Turns the pixel that starts at `at` in a row of components into a word. */
function pixelConverter(layout: PixelLayout, transfer: PixelTransfer): (row: Float64Array, at: number) => number {
  const { format } = layout;
  if (format === C.STENCIL_INDEX) return (row, at) => transferStencil(transfer, row[at]) & 0xff;
  if (format === C.COLOR_INDEX && transfer.keepsIndices) return (row, at) => transferIndex(transfer, row[at]) & 0xff;
  if (holdsDepth(format)) {
    return (row, at) =>
      Math.round(transferChannel(transfer, DEPTH_CHANNEL, row[at]) * MAX_DEPTH) |
      (format === C.DEPTH_STENCIL ? transferStencil(transfer, toByte(row[at + 1])) << 24 : 0);
  }
  const colorAt = colorConverter(layout, transfer, transferChannel);
  return (row, at) => packRgba(colorAt(row, at));
}

/** Gives the RGBA of the pixel that starts at `at`, in an array that is used again. */
function colorConverter(
  { format, channels }: PixelLayout,
  transfer: PixelTransfer,
  convert: typeof transferChannel,
): (row: Float64Array, at: number) => Float64Array {
  const color = new Float64Array(4);
  const components = [0, 1, 2, 3].map((channel) =>
    channels.findIndex((source) => source === channel || (source === LUMINANCE_CHANNEL && channel < 3)),
  );
  return (row, at) => {
    for (let channel = 0; channel < 4; channel++) {
      const given = components[channel] >= 0 ? row[at + components[channel]] : channel === 3 ? 1 : 0;
      color[channel] =
        format === C.COLOR_INDEX ? colorOfIndex(transfer, channel, row[at]) : convert(transfer, channel, given);
    }
    return color;
  };
}

/** RGBA as floats of any size. The slices of a 3D image count as rows. */
export interface Colors {
  width: number;
  height: number;
  values: Float32Array;
}

export function unpackColors({ memory, layout, flipsY }: ClientImage, transfer: PixelTransfer): Colors {
  const { width, height, depth, channels } = layout;
  const values = new Float32Array(4 * width * height * depth);
  const row = newRow(layout);
  const colorAt = colorConverter(layout, transfer, transfer.mapsColor ? transferChannel : scaleChannel);
  for (let line = 0, to = 0; to < values.length; line++) {
    readRow(memory, layout, flipsY ? height - 1 - (line % height) : line % height, Math.floor(line / height), row);
    for (let x = 0; x < width; x++, to += 4) values.set(colorAt(row, x * channels.length), to);
  }
  return { width, height: height * depth, values };
}

function generalUnpacker({ memory, layout }: ClientImage, transfer: PixelTransfer): RowUnpacker {
  const row = newRow(layout);
  const convert = pixelConverter(layout, transfer);
  return (y, z, words) => {
    readRow(memory, layout, y, z, row);
    for (let x = 0; x < layout.width; x++) words[x] = convert(row, x * layout.channels.length);
  };
}

function premultiply(rgba: number): number {
  const scale = (shift: number): number => Math.round((((rgba >> shift) & 0xff) * (rgba >>> 24)) / 255) << shift;
  return scale(0) | scale(8) | scale(16) | (rgba & OPAQUE);
}

export function rowUnpacker(image: ClientImage, transfer: PixelTransfer): RowUnpacker {
  const { layout, flipsY, premultiplies } = image;
  const isColor = !layout.isIndex && !holdsDepth(layout.format);
  const isPlain = isColor && layout.type === C.UNSIGNED_BYTE && leavesColorAlone(transfer);
  const unpackRow = isPlain ? byteUnpacker(image) : generalUnpacker(image, transfer);
  return (y, z, words) => {
    unpackRow(flipsY ? layout.height - 1 - y : y, z, words);
    if (premultiplies && isColor) for (let x = 0; x < words.length; x++) words[x] = premultiply(words[x]);
  };
}
