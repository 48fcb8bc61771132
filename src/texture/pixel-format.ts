// Where each pixel of an image lies in client memory (OpenGL 2.1, section 3.6.4).
import * as C from '../core/constants.js';
import { invalidEnum, invalidOperation, lookUp, nameOf, notOneOf } from '../core/errors.js';
import { SCALAR_TYPES, type ScalarType, scalarType } from '../core/scalar-types.js';

/** One direction of pixelStore's state. */
export interface PixelStore {
  alignment: number;
  rowLength: number;
  imageHeight: number;
  skipPixels: number;
  skipRows: number;
  skipImages: number;
  swapBytes: boolean;
  lsbFirst: boolean;
}

export function defaultPixelStore(alignment: number = 4): PixelStore {
  const skips = { skipPixels: 0, skipRows: 0, skipImages: 0 };
  return { alignment, rowLength: 0, imageHeight: 0, ...skips, swapBytes: false, lsbFirst: false };
}

/** Stands in a format's channels for a component that is red, green and blue at once. */
export const LUMINANCE_CHANNEL = 4;

/** For each format, the RGBA channel of each component in memory order. */
const CHANNELS: ReadonlyMap<number, readonly number[]> = new Map([
  [C.RED, [0]],
  [C.GREEN, [1]],
  [C.BLUE, [2]],
  [C.ALPHA, [3]],
  [C.RGB, [0, 1, 2]],
  [C.BGR, [2, 1, 0]],
  [C.RGBA, [0, 1, 2, 3]],
  [C.BGRA, [2, 1, 0, 3]],
  [C.LUMINANCE, [LUMINANCE_CHANNEL]],
  [C.LUMINANCE_ALPHA, [LUMINANCE_CHANNEL, 3]],
  [C.DEPTH_COMPONENT, [0]],
  [C.DEPTH_STENCIL, [0, 1]],
  [C.COLOR_INDEX, [0]],
  [C.STENCIL_INDEX, [0]],
]);

/** A component's place in a packed pixel. */
export interface BitField {
  shift: number;
  mask: number;
}

/** `widths` are in component order. The first component is in the highest bits, or the lowest when `reversed`. */
function bitFields(widths: number[], reversed: boolean): BitField[] {
  return widths.map((width, i) => {
    const lower = reversed ? widths.slice(0, i) : widths.slice(i + 1);
    return { shift: lower.reduce((sum, bits) => sum + bits, 0), mask: (1 << width) - 1 };
  });
}

const PACKED_TYPES: ReadonlyMap<number, [container: number, fields: BitField[]]> = new Map([
  [C.UNSIGNED_BYTE_3_3_2, [C.UNSIGNED_BYTE, bitFields([3, 3, 2], false)]],
  [C.UNSIGNED_BYTE_2_3_3_REV, [C.UNSIGNED_BYTE, bitFields([3, 3, 2], true)]],
  [C.UNSIGNED_SHORT_5_6_5, [C.UNSIGNED_SHORT, bitFields([5, 6, 5], false)]],
  [C.UNSIGNED_SHORT_5_6_5_REV, [C.UNSIGNED_SHORT, bitFields([5, 6, 5], true)]],
  [C.UNSIGNED_SHORT_4_4_4_4, [C.UNSIGNED_SHORT, bitFields([4, 4, 4, 4], false)]],
  [C.UNSIGNED_SHORT_4_4_4_4_REV, [C.UNSIGNED_SHORT, bitFields([4, 4, 4, 4], true)]],
  [C.UNSIGNED_SHORT_5_5_5_1, [C.UNSIGNED_SHORT, bitFields([5, 5, 5, 1], false)]],
  [C.UNSIGNED_SHORT_1_5_5_5_REV, [C.UNSIGNED_SHORT, bitFields([5, 5, 5, 1], true)]],
  [C.UNSIGNED_INT_8_8_8_8, [C.UNSIGNED_INT, bitFields([8, 8, 8, 8], false)]],
  [C.UNSIGNED_INT_8_8_8_8_REV, [C.UNSIGNED_INT, bitFields([8, 8, 8, 8], true)]],
  [C.UNSIGNED_INT_10_10_10_2, [C.UNSIGNED_INT, bitFields([10, 10, 10, 2], false)]],
  [C.UNSIGNED_INT_2_10_10_10_REV, [C.UNSIGNED_INT, bitFields([10, 10, 10, 2], true)]],
  [C.UNSIGNED_INT_24_8, [C.UNSIGNED_INT, bitFields([24, 8], false)]],
]);

const PLAIN_TYPES = [...SCALAR_TYPES.keys()].filter((type) => type !== C.DOUBLE);

/** 1 for a constant that is no type. */
export const bytesOfElement = (type: number): number =>
  SCALAR_TYPES.get(PACKED_TYPES.get(type)?.[0] ?? type)?.bytes ?? 1;

/** A checked pair of format and type. */
export interface PixelFormat {
  format: number;
  type: number;
  channels: readonly number[];
  /** Indices are whole numbers; all other components are fractions. */
  isIndex: boolean;
  element: ScalarType;
  /** Only for the packed types, where one element holds the whole pixel. */
  fields: BitField[] | undefined;
  bitsPerPixel: number;
}

/** Throws the GlError that GL gives for a bad format, a bad type, or a pair that does not go together. */
export function pixelFormat(format: number, type: number): PixelFormat {
  const channels = lookUp('format', format, CHANNELS);
  const isIndex = format === C.COLOR_INDEX || format === C.STENCIL_INDEX;
  const pixel = { format, type, channels, isIndex };
  if (type === C.BITMAP) {
    if (!isIndex) throw invalidEnum(`type BITMAP needs format COLOR_INDEX or STENCIL_INDEX, not ${nameOf(format)}`);
    return { ...pixel, element: scalarType(C.UNSIGNED_BYTE), fields: undefined, bitsPerPixel: 1 };
  }
  const [container, fields] = PACKED_TYPES.get(type) ?? [type, undefined];
  if (!PLAIN_TYPES.includes(container)) throw notOneOf('type', type, [...PLAIN_TYPES, ...PACKED_TYPES.keys()]);
  if (format === C.DEPTH_STENCIL && type !== C.UNSIGNED_INT_24_8)
    throw invalidEnum(`format DEPTH_STENCIL needs type UNSIGNED_INT_24_8, not ${nameOf(type)}`);
  if (fields && (fields.length !== channels.length || format === C.BGR || format === C.LUMINANCE_ALPHA)) {
    const needed = ['DEPTH_STENCIL', 'RGB', 'RGBA or BGRA'][fields.length - 2];
    throw invalidOperation(`type ${nameOf(type)} needs format ${needed}, not ${nameOf(format)}`);
  }
  const element = scalarType(container);
  return { ...pixel, element, fields, bitsPerPixel: 8 * element.bytes * (fields ? 1 : channels.length) };
}

/** An image's place in client memory. */
export interface PixelLayout extends PixelFormat {
  width: number;
  height: number;
  depth: number;
  /** The byte where the first pixel is, and for BITMAP the bit within it. */
  start: number;
  startBit: number;
  rowBytes: number;
  sliceBytes: number;
  /** How much memory the image needs. The last row is not padded. */
  byteLength: number;
  littleEndian: boolean;
  lsbFirst: boolean;
}

/** Give `depth` only for a 3D image: the others ignore IMAGE_HEIGHT and SKIP_IMAGES. */
export function pixelLayout(
  pixel: PixelFormat,
  store: PixelStore,
  width: number,
  height: number,
  depth?: number,
): PixelLayout {
  const slices = depth ?? 1;
  const rowBits = (store.rowLength || width) * pixel.bitsPerPixel;
  const rowBytes = Math.ceil(rowBits / 8 / store.alignment) * store.alignment;
  const sliceBytes = rowBytes * (store.imageHeight || height);
  const skippedBits = store.skipPixels * pixel.bitsPerPixel;
  const skippedSlices = depth === undefined ? 0 : store.skipImages;
  const start = skippedSlices * sliceBytes + store.skipRows * rowBytes + Math.floor(skippedBits / 8);
  const startBit = skippedBits % 8;
  const lastRow = start + (slices - 1) * sliceBytes + (height - 1) * rowBytes;
  const byteLength =
    width * height * slices === 0 ? 0 : lastRow + Math.ceil((startBit + width * pixel.bitsPerPixel) / 8);
  const order = { littleEndian: !store.swapBytes, lsbFirst: store.lsbFirst };
  return { ...pixel, width, height, depth: slices, start, startBit, rowBytes, sliceBytes, byteLength, ...order };
}

export function bitmapLayout(store: PixelStore, width: number, height: number): PixelLayout {
  return pixelLayout(pixelFormat(C.COLOR_INDEX, C.BITMAP), store, width, height);
}
