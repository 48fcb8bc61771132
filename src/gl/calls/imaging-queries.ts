// Reading the imaging subset's tables and parameters (OpenGL 2.1, sections 6.1.7 to 6.1.10).

import type { Bool, MemoryOrArray, Output } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, memoryOf, nameOf, oneOf } from '../../core/errors.js';
import { asMemory, copyBack } from '../../core/plain-arrays.js';
import { series } from '../../core/series.js';
import { modesOf, tableOf } from '../../state/imaging-state.js';
import type { Table, TableModes } from '../../texture/imaging.js';
import { packColors } from '../../texture/pack.js';
import { LUMINANCE_CHANNEL, type PixelLayout, pixelLayout } from '../../texture/pixel-format.js';
import type { Colors } from '../../texture/unpack.js';
import { answerOf, getParameter, type ParameterTable, writeFloats, writeIntegers } from '../arguments/parameters.js';
import type { Context } from '../context.js';
import {
  COLOR_TABLE_PARAMETERS,
  COLOR_TABLES,
  colorPixels,
  FILTER_PARAMETERS,
  FILTERS,
  isProxyTable,
  MAX_FILTER_SIDE,
  resetTable,
} from './imaging-tables.js';

/** Entries are floats, which hold whole numbers of this many bits. */
const ENTRY_BITS = 24;

/** Of red, green, blue, alpha, luminance and intensity. */
function sizesOf({ width, format: { kept, fromRed } }: Table): number[] {
  const has = [...[0, 8, 16, 24].map((shift) => (kept >> shift) & 1), fromRed > 0, fromRed < 0];
  return has.map((isThere) => (isThere && width ? ENTRY_BITS : 0));
}

/** A table's entries, or a separable filter's row and column, and where each goes in memory. */
export function partsToRead(c: Context, target: number, format: number, type: number): [Colors, PixelLayout][] {
  const table = tableOf(c.state, target);
  return [table, table.column ?? table].map((part) => [
    part,
    pixelLayout(colorPixels(format, type), c.client.pixelStore.pack, part.width, part.height),
  ]);
}

type ToMemory = [format: number, type: number, values: MemoryOrArray | number];

function getTable(
  c: Context,
  targets: number[],
  target: number,
  format: number,
  type: number,
  ...outputs: ToMemory[2][]
): void {
  const parts = partsToRead(c, oneOf('target', target, targets), format, type);
  const [red, green, blue, alpha, luminance, intensity] = sizesOf(tableOf(c.state, target));
  const memories = outputs.map((output, i) =>
    memoryOf('values', asMemory(output, parts[i][1].element), parts[i][1].byteLength),
  );
  memories.forEach((memory, i) => {
    const [{ values }, layout] = parts[i];
    // Table 6.1, with zero for what the table lacks. Luminance is red alone.
    const isGrey = layout.channels.includes(LUMINANCE_CHANNEL);
    const isKept = [red || luminance || intensity, green && !isGrey, blue && !isGrey, alpha];
    const returned = values.map((value, at) => (isKept[at & 3] ? value : 0));
    if (target === C.HISTOGRAM) packCounts(returned, memory, layout);
    else packColors(returned, memory, layout, Infinity);
    copyBack(outputs[i], memory, layout.element);
  });
}

/** Counts are whole numbers, which stop at the most that the type holds. */
function packCounts(counts: Float32Array, memory: DataView, layout: PixelLayout): void {
  const { element, fields, channels } = layout;
  const most = element.steps >>> Number(element.signed) || Infinity;
  const held = counts.map((count, at) =>
    fields ? count / (fields[channels.indexOf(at & 3)]?.mask ?? 1) : Math.min(count, most),
  );
  packColors(held, memory, { ...layout, isIndex: true }, Infinity);
}

function getAndReset(c: Context, wanted: number, target: number, reset: Bool, to: ToMemory): void {
  getTable(c, [wanted], target, ...to);
  if (reset) resetTable(c.state, target);
}

export const tableQueries = {
  getColorTable: (c: Context, target: number, ...table: ToMemory): void => getTable(c, COLOR_TABLES, target, ...table),
  getConvolutionFilter: (c: Context, target: number, ...image: ToMemory): void =>
    getTable(c, FILTERS.slice(0, 2), target, ...image),
  /** As in C, `_span` is not used. */
  getSeparableFilter: (
    c: Context,
    target: number,
    format: number,
    type: number,
    row: MemoryOrArray | number,
    column: MemoryOrArray | number,
    _span?: unknown,
  ): void => getTable(c, [C.SEPARABLE_2D], target, format, type, row, column),
  /** Gives the counts as whole numbers. */
  getHistogram: (c: Context, target: number, reset: Bool, ...values: ToMemory): void =>
    getAndReset(c, C.HISTOGRAM, target, reset, values),
  /** Gives two pixels: the least values, then the greatest. */
  getMinmax: (c: Context, target: number, reset: Bool, ...values: ToMemory): void =>
    getAndReset(c, C.MINMAX, target, reset, values),
};

type ParameterQuery = (c: Context, target: number, pname: number, params: Output) => void;

/** The query's forms for floats and for integers. `factsOf` answers the names from `first` on. */
function parameterQueries(
  targets: number[],
  first: number,
  factsOf: (table: Table) => number[],
  parameters?: ParameterTable<TableModes>,
): ParameterQuery[] {
  return [writeFloats, writeIntegers].map((write) => (c, target, pname, params) => {
    const fact = factsOf(tableOf(c.state, oneOf('target', target, targets)))[pname - first];
    if (fact !== undefined) write(answerOf(fact), params);
    else if (parameters && !isProxyTable(target))
      write(getParameter(parameters, modesOf(c.state, target), pname), params);
    else throw invalidEnum(`pname is ${nameOf(pname)}, which ${nameOf(target)} does not have`);
  });
}

const [getColorTableParameterfv, getColorTableParameteriv] = parameterQueries(
  series(C.COLOR_TABLE, 6),
  C.COLOR_TABLE_FORMAT,
  (table) => [table.format.name, table.width, ...sizesOf(table)],
  COLOR_TABLE_PARAMETERS,
);
const [getConvolutionParameterfv, getConvolutionParameteriv] = parameterQueries(
  FILTERS,
  C.CONVOLUTION_FORMAT,
  ({ format, width, height, column }) => [
    format.name,
    width,
    column?.width ?? height,
    MAX_FILTER_SIDE,
    MAX_FILTER_SIDE,
  ],
  FILTER_PARAMETERS,
);
const [getHistogramParameterfv, getHistogramParameteriv] = parameterQueries(
  [C.HISTOGRAM, C.PROXY_HISTOGRAM],
  C.HISTOGRAM_WIDTH,
  (table) => [table.width, table.format.name, ...sizesOf(table).slice(0, 5), table.sinks ? 1 : 0],
);
const [getMinmaxParameterfv, getMinmaxParameteriv] = parameterQueries(
  [C.MINMAX],
  C.MINMAX_FORMAT,
  ({ format, sinks }) => [format.name, sinks ? 1 : 0],
);

export const tableParameterQueries = {
  getColorTableParameterfv,
  getColorTableParameteriv,
  getConvolutionParameterfv,
  getConvolutionParameteriv,
  getHistogramParameterfv,
  getHistogramParameteriv,
  getMinmaxParameterfv,
  getMinmaxParameteriv,
};
