// Giving the imaging subset its colour tables, filters, histogram and minmax (OpenGL 2.1, section 3.6.3).

import type { Bool, OptionalMemory, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { GlError, invalidEnum, invalidValue, nameOf, oneOf, sizeOf } from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { blankTable, modesOf, tableOf } from '../../state/imaging-state.js';
import type { ServerState } from '../../state/server-state.js';
import { scaleAndBias, type Table, type TableModes } from '../../texture/imaging.js';
import {
  holdsDepth,
  type InternalFormat,
  internalFormat,
  isDepthFormat,
  isNamedFormat,
} from '../../texture/internal-format.js';
import { type PixelFormat, pixelFormat } from '../../texture/pixel-format.js';
import { NO_TRANSFER } from '../../texture/pixel-transfer.js';
import { type ClientImage, type Colors, unpackColors } from '../../texture/unpack.js';
import { imageInMemory } from '../arguments/client-image.js';
import {
  Fields,
  float,
  floats,
  type Given,
  int,
  ints,
  type ParameterTable,
  setParameter,
} from '../arguments/parameters.js';
import type { Context } from '../context.js';
import { readColors, whenRead } from './imaged-pixels.js';

const MAX_TABLE_WIDTH = 65536;
export const MAX_FILTER_SIDE = 15;

export const COLOR_TABLES: number[] = series(C.COLOR_TABLE, 3);
export const FILTERS: number[] = series(C.CONVOLUTION_1D, 3);
const PROXIES = [...series(C.PROXY_COLOR_TABLE, 3), C.PROXY_HISTOGRAM];
export const isProxyTable = (target: unknown): boolean => PROXIES.includes(target as number);

const modes = new Fields<TableModes>();
export const COLOR_TABLE_PARAMETERS: ParameterTable<TableModes> = new Map([
  [C.COLOR_TABLE_SCALE, modes.vector('scale', 4)],
  [C.COLOR_TABLE_BIAS, modes.vector('bias', 4)],
]);
export const FILTER_PARAMETERS: ParameterTable<TableModes> = new Map([
  [C.CONVOLUTION_FILTER_SCALE, modes.vector('scale', 4)],
  [C.CONVOLUTION_FILTER_BIAS, modes.vector('bias', 4)],
  [C.CONVOLUTION_BORDER_MODE, modes.choice('borderMode', [C.REDUCE, C.CONSTANT_BORDER, C.REPLICATE_BORDER])],
  [C.CONVOLUTION_BORDER_COLOR, modes.clampedColor('borderColor')],
]);

export function colorPixels(format: number, type: number): PixelFormat {
  const pixel = pixelFormat(format, type);
  if (pixel.isIndex || holdsDepth(format)) throw invalidEnum(`format is ${nameOf(format)}, and tables hold colours`);
  return pixel;
}

function tableFormat(target: number, name: number): InternalFormat {
  const format = isNamedFormat(name) && internalFormat(name);
  const isCounter = target === C.HISTOGRAM || target === C.PROXY_HISTOGRAM || target === C.MINMAX;
  if (format && !format.s3tc && !isDepthFormat(format) && !(isCounter && format.base === C.INTENSITY)) return format;
  throw invalidEnum(`internalformat is ${nameOf(name)}; ${nameOf(target)} needs one such as RGB or LUMINANCE8`);
}

/** A colour table or a histogram. A proxy that does not fit has zeros for all its state. */
function newTable(target: number, internal: number, widthArgument: number, sinks?: boolean): Table {
  const [format, width] = [tableFormat(target, internal), sizeOf('width', widthArgument)];
  if (width & (width - 1)) throw invalidValue(`width is ${width}; it must be a power of two`);
  if (width <= MAX_TABLE_WIDTH) return blankTable(target, width, format, sinks);
  if (isProxyTable(target)) return blankTable(target, 0, { ...format, name: 0 });
  throw new GlError(C.TABLE_TOO_LARGE, `width is ${width}, and may be ${MAX_TABLE_WIDTH} at most`);
}

/** The sides of the pixels that a call wants, and what takes them. Its other arguments have been checked. */
type Loader = [sides: number[], load: (image: ClientImage, column?: ClientImage) => void];

function scaledColors(state: ServerState, target: number, image: ClientImage): Colors {
  const colors = unpackColors(image, NO_TRANSFER);
  scaleAndBias(colors, modesOf(state, target));
  return colors;
}

/** Changes a copy of `table`, since reads that are under way keep the one that they began with. */
const entriesLoader = (state: ServerState, target: number, table: Table, start: number, count: number): Loader => [
  [count],
  (image) => {
    const values = table.values.slice();
    values.set(scaledColors(state, target, image).values.map(clamp01), 4 * start);
    state.tables[target] = { ...table, values };
  },
];

function tableLoader(state: ServerState, target: number, internal: number, width: number): Loader {
  const table = newTable(oneOf('target', target, COLOR_TABLES), internal, width);
  return entriesLoader(state, target, table, 0, table.width);
}

function subTableLoader(state: ServerState, target: number, start: number, count: number): Loader {
  const table = tableOf(state, oneOf('target', target, COLOR_TABLES));
  const first = sizeOf('start', start, table.width);
  return entriesLoader(state, target, table, first, sizeOf('count', count, table.width - first));
}

function filterLoader(
  state: ServerState,
  wanted: number,
  target: number,
  internal: number,
  ...sides: number[]
): Loader {
  const format = tableFormat(oneOf('target', target, [wanted]), internal);
  return [
    sides.map((side, axis) => sizeOf(axis ? 'height' : 'width', side, MAX_FILTER_SIDE)),
    (image, column) => {
      state.tables[target] = {
        ...scaledColors(state, target, image),
        format,
        column: column && scaledColors(state, target, column),
      };
    },
  ];
}

type FromMemory = [format: number, type: number, data: OptionalMemory];

const imageOf = (c: Context, [width, height = 1]: number[], [format, type, data]: FromMemory): ClientImage =>
  imageInMemory(c.client.pixelStore.unpack, data, colorPixels(format, type), width, height);

const fromMemory = (c: Context, [sides, load]: Loader, given: FromMemory): void => load(imageOf(c, sides, given));

const fromFrame = (c: Context, [sides, load]: Loader, x: number, y: number): Promise<void> =>
  whenRead(c, 'a copy to a table', readColors(c, x, y, sides), load);

export const tableCalls = {
  /** Loads COLOR_TABLE, POST_CONVOLUTION_COLOR_TABLE or POST_COLOR_MATRIX_COLOR_TABLE. `width` is a power of two. */
  colorTable(c: Context, target: number, internalformat: number, width: number, ...table: FromMemory): void {
    if (target !== C.PROXY_HISTOGRAM && isProxyTable(target))
      c.state.tables[target] = newTable(target, internalformat, width);
    else fromMemory(c, tableLoader(c.state, target, internalformat, width), table);
  },
  colorSubTable: (c: Context, target: number, start: number, count: number, ...data: FromMemory): void =>
    fromMemory(c, subTableLoader(c.state, target, start, count), data),
  /** Loads CONVOLUTION_1D, which applies to 1D textures. */
  convolutionFilter1D: (
    c: Context,
    target: number,
    internalformat: number,
    width: number,
    ...image: FromMemory
  ): void => fromMemory(c, filterLoader(c.state, C.CONVOLUTION_1D, target, internalformat, width), image),
  /** Loads CONVOLUTION_2D, which applies to pixel rectangles and 2D textures. */
  convolutionFilter2D: (
    c: Context,
    target: number,
    internalformat: number,
    width: number,
    height: number,
    ...image: FromMemory
  ): void => fromMemory(c, filterLoader(c.state, C.CONVOLUTION_2D, target, internalformat, width, height), image),
  /** Loads SEPARABLE_2D, a filter that is the product of a row and a column. */
  separableFilter2D(
    c: Context,
    target: number,
    internalformat: number,
    width: number,
    height: number,
    format: number,
    type: number,
    row: OptionalMemory,
    column: OptionalMemory,
  ): void {
    const [sides, load] = filterLoader(c.state, C.SEPARABLE_2D, target, internalformat, width, height);
    load(imageOf(c, [sides[0]], [format, type, row]), imageOf(c, [sides[1]], [format, type, column]));
  },
  /** Starts a histogram of `width` bins. With `sink`, the pixels that it counts go no further. */
  histogram(c: Context, target: number, width: number, internalformat: number, sink: Bool): void {
    c.state.tables[target] = newTable(
      oneOf('target', target, [C.HISTOGRAM, C.PROXY_HISTOGRAM]),
      internalformat,
      width,
      Boolean(sink),
    );
  },
};

/** These read the frame, so they are asynchronous. */
export const tableCopyCalls = {
  copyColorTable: (
    c: Context,
    target: number,
    internalformat: number,
    x: number,
    y: number,
    width: number,
  ): Promise<void> => fromFrame(c, tableLoader(c.state, target, internalformat, width), x, y),
  copyColorSubTable: (c: Context, target: number, start: number, x: number, y: number, width: number): Promise<void> =>
    fromFrame(c, subTableLoader(c.state, target, start, width), x, y),
  copyConvolutionFilter1D: (
    c: Context,
    target: number,
    internalformat: number,
    x: number,
    y: number,
    width: number,
  ): Promise<void> => fromFrame(c, filterLoader(c.state, C.CONVOLUTION_1D, target, internalformat, width), x, y),
  copyConvolutionFilter2D: (
    c: Context,
    target: number,
    internalformat: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): Promise<void> =>
    fromFrame(c, filterLoader(c.state, C.CONVOLUTION_2D, target, internalformat, width, height), x, y),
};

export function resetTable(state: ServerState, target: number): void {
  const { width, format, sinks } = tableOf(state, target);
  state.tables[target] = blankTable(target, width, format, sinks);
}

const setTableMode = (c: Context, target: number, pname: number, given: Given): void =>
  setParameter(COLOR_TABLE_PARAMETERS, modesOf(c.state, oneOf('target', target, COLOR_TABLES)), pname, given);
const setFilterMode = (c: Context, target: number, pname: number, given: Given): void =>
  setParameter(FILTER_PARAMETERS, modesOf(c.state, oneOf('target', target, FILTERS)), pname, given);

export const tableModeCalls = {
  /** Sets the scale or the bias of the entries that are loaded next. */
  colorTableParameterfv: (c: Context, target: number, pname: number, params: Vector): void =>
    setTableMode(c, target, pname, floats(params)),
  colorTableParameteriv: (c: Context, target: number, pname: number, params: Vector): void =>
    setTableMode(c, target, pname, ints(params)),
  /** Sets CONVOLUTION_BORDER_MODE. */
  convolutionParameteri: (c: Context, target: number, pname: number, param: number): void =>
    setFilterMode(c, target, pname, int(param)),
  convolutionParameterf: (c: Context, target: number, pname: number, param: number): void =>
    setFilterMode(c, target, pname, float(param)),
  /** Sets the border's mode or colour, or the scale or the bias of the filter that is loaded next. */
  convolutionParameterfv: (c: Context, target: number, pname: number, params: Vector): void =>
    setFilterMode(c, target, pname, floats(params)),
  convolutionParameteriv: (c: Context, target: number, pname: number, params: Vector): void =>
    setFilterMode(c, target, pname, ints(params)),
  /** Starts to track the least and greatest values. With `sink`, the pixels go no further. */
  minmax(c: Context, target: number, internalformat: number, sink: Bool): void {
    c.state.tables[target] = blankTable(
      target,
      2,
      tableFormat(oneOf('target', target, [C.MINMAX]), internalformat),
      Boolean(sink),
    );
  },
  resetHistogram: (c: Context, target: number): void => resetTable(c.state, oneOf('target', target, [C.HISTOGRAM])),
  resetMinmax: (c: Context, target: number): void => resetTable(c.state, oneOf('target', target, [C.MINMAX])),
};
