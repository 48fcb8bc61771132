// Pixel storage, transfer and zoom (OpenGL 2.1, sections 3.6.1 and 3.6.3).

import type { Bool, Output, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { inRange, invalidValue, lookUp, requireLength, vectorOf } from '../../core/errors.js';
import { clamp01 } from '../../core/portable-math.js';
import { fromFraction, scalarType, toFraction } from '../../core/scalar-types.js';
import { series } from '../../core/series.js';
import type { ClientState, UnpackStore } from '../../state/client-state.js';
import type { ServerState } from '../../state/server-state.js';
import type { PixelTransfer, TransferModes } from '../../texture/pixel-transfer.js';
import {
  Fields,
  float,
  type Given,
  int,
  type Parameter,
  type ParameterTable,
  rounded,
  setParameter,
} from '../arguments/parameters.js';
import type { Context } from '../context.js';

export const MAX_PIXEL_MAP_SIZE = 65536;

type Stores = ClientState['pixelStore'];

const store = new Fields<UnpackStore>();
const alignment = store.field('alignment', 1, false, ([given]) => {
  const bytes = rounded(given);
  if (![1, 2, 4, 8].includes(bytes)) throw invalidValue(`param is ${bytes}; an alignment must be 1, 2, 4 or 8`);
  return bytes;
});

function within(direction: keyof Stores, parameter: Parameter<UnpackStore>): Parameter<Stores> {
  const owner = (stores: Stores): UnpackStore => stores[direction] as UnpackStore;
  return {
    ...parameter,
    set: (stores, values) => parameter.set(owner(stores), values),
    get: (stores) => parameter.get(owner(stores)),
  };
}

const STORE_FIELDS: [pack: number, unpack: number, parameter: Parameter<UnpackStore>][] = [
  [C.PACK_ALIGNMENT, C.UNPACK_ALIGNMENT, alignment],
  [C.PACK_ROW_LENGTH, C.UNPACK_ROW_LENGTH, store.whole('rowLength', 0)],
  [C.PACK_IMAGE_HEIGHT, C.UNPACK_IMAGE_HEIGHT, store.whole('imageHeight', 0)],
  [C.PACK_SKIP_PIXELS, C.UNPACK_SKIP_PIXELS, store.whole('skipPixels', 0)],
  [C.PACK_SKIP_ROWS, C.UNPACK_SKIP_ROWS, store.whole('skipRows', 0)],
  [C.PACK_SKIP_IMAGES, C.UNPACK_SKIP_IMAGES, store.whole('skipImages', 0)],
  [C.PACK_SWAP_BYTES, C.UNPACK_SWAP_BYTES, store.flag('swapBytes')],
  [C.PACK_LSB_FIRST, C.UNPACK_LSB_FIRST, store.flag('lsbFirst')],
];

export const STORE_PARAMETERS: ParameterTable<Stores> = new Map([
  ...STORE_FIELDS.map(([name, , parameter]): [number, Parameter<Stores>] => [name, within('pack', parameter)]),
  ...STORE_FIELDS.map(([, name, parameter]): [number, Parameter<Stores>] => [name, within('unpack', parameter)]),
  [C.UNPACK_FLIP_Y_WEBGL, within('unpack', store.flag('flipsY'))],
  [C.UNPACK_PREMULTIPLY_ALPHA_WEBGL, within('unpack', store.flag('premultiplies'))],
]);

function channelParameters(key: 'scale' | 'bias', names: number[]): [number, Parameter<TransferModes>][] {
  return names.map((name, channel) => {
    const set = (modes: TransferModes, [value]: number[]): void => {
      modes[key][channel] = inRange('param', value, -Infinity);
    };
    return [name, { count: 1, isColor: false, set, get: (modes) => modes[key][channel] }];
  });
}

const transfer = new Fields<TransferModes>();
export const TRANSFER_PARAMETERS: ParameterTable<TransferModes> = new Map([
  [C.MAP_COLOR, transfer.flag('mapsColor')],
  [C.MAP_STENCIL, transfer.flag('mapsStencil')],
  [C.INDEX_SHIFT, transfer.whole('indexShift')],
  [C.INDEX_OFFSET, transfer.whole('indexOffset')],
  ...channelParameters('scale', [
    C.RED_SCALE,
    C.GREEN_SCALE,
    C.BLUE_SCALE,
    C.ALPHA_SCALE,
    C.DEPTH_SCALE,
    ...series(C.POST_CONVOLUTION_RED_SCALE, 4),
    ...series(C.POST_COLOR_MATRIX_RED_SCALE, 4),
  ]),
  ...channelParameters('bias', [
    C.RED_BIAS,
    C.GREEN_BIAS,
    C.BLUE_BIAS,
    C.ALPHA_BIAS,
    C.DEPTH_BIAS,
    ...series(C.POST_CONVOLUTION_RED_BIAS, 4),
    ...series(C.POST_COLOR_MATRIX_RED_BIAS, 4),
  ]),
]);

/** A copy, which an asynchronous read can keep. */
export function transferOf({ pixel, pixelMaps }: ServerState): PixelTransfer {
  return { ...pixel, scale: [...pixel.scale], bias: [...pixel.bias], maps: new Map(pixelMaps) };
}

const holdsIndices = (map: number): boolean => map <= C.PIXEL_MAP_S_TO_S;

function setMap(maps: Map<number, number[]>, map: number, size: number, values: Vector, type: number): void {
  lookUp('map', map, maps);
  inRange('mapsize', size, 1, MAX_PIXEL_MAP_SIZE);
  if (map <= C.PIXEL_MAP_I_TO_A && size & (size - 1)) {
    throw invalidValue(`mapsize is ${size}; a map that is looked up by index must have a power of two`);
  }
  const given = vectorOf('values', values, Math.trunc(size));
  maps.set(map, holdsIndices(map) ? given : given.map((value) => clamp01(toFraction(scalarType(type), value))));
}

function getMap(maps: Map<number, number[]>, map: number, values: Output, type: number): void {
  const entries = lookUp('map', map, maps);
  requireLength('values', values, entries.length);
  entries.forEach((entry, i) => {
    values[i] = holdsIndices(map) ? entry : fromFraction(scalarType(type), entry);
  });
}

const setStore = (c: Context, pname: number, given: Given): void =>
  setParameter(STORE_PARAMETERS, c.client.pixelStore, pname, given);
const setTransfer = (c: Context, pname: number, given: Given): void =>
  setParameter(TRANSFER_PARAMETERS, c.state.pixel, pname, given);

export const pixelStoreCalls = {
  /** Says how images lie in memory. Rows start on multiples of 4 bytes until UNPACK_ALIGNMENT says otherwise. */
  pixelStorei: (c: Context, pname: number, param: Bool): void => setStore(c, pname, int(param)),
  pixelStoref: (c: Context, pname: number, param: Bool): void => setStore(c, pname, float(param)),
};

export const pixelMapQueries = {
  getPixelMapfv: (c: Context, map: number, values: Output | number): void =>
    getMap(c.state.pixelMaps, map, values as Output, C.FLOAT),
  getPixelMapuiv: (c: Context, map: number, values: Output | number): void =>
    getMap(c.state.pixelMaps, map, values as Output, C.UNSIGNED_INT),
  getPixelMapusv: (c: Context, map: number, values: Output | number): void =>
    getMap(c.state.pixelMaps, map, values as Output, C.UNSIGNED_SHORT),
};

export const pixelTransferCalls = {
  pixelTransferi: (c: Context, pname: number, param: Bool): void => setTransfer(c, pname, int(param)),
  /** Sets a scale, a bias, INDEX_SHIFT, INDEX_OFFSET, MAP_COLOR or MAP_STENCIL, for images going in or out. */
  pixelTransferf: (c: Context, pname: number, param: Bool): void => setTransfer(c, pname, float(param)),
  /** Scales `drawPixels` and `copyPixels`. A negative factor mirrors. */
  pixelZoom(c: Context, xfactor: number, yfactor: number): void {
    c.state.pixel.zoom = [Number(xfactor), Number(yfactor)];
  },
};

export const pixelMapCalls = {
  /** Loads a look-up table, such as the palette PIXEL_MAP_I_TO_R. One indexed by I or S has a power-of-two size. */
  pixelMapfv: (c: Context, map: number, mapsize: number, values: Vector | number): void =>
    setMap(c.state.pixelMaps, map, mapsize, values as Vector, C.FLOAT),
  pixelMapuiv: (c: Context, map: number, mapsize: number, values: Vector | number): void =>
    setMap(c.state.pixelMaps, map, mapsize, values as Vector, C.UNSIGNED_INT),
  pixelMapusv: (c: Context, map: number, mapsize: number, values: Vector | number): void =>
    setMap(c.state.pixelMaps, map, mapsize, values as Vector, C.UNSIGNED_SHORT),
};
