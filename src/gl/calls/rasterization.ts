// Points, lines, polygons and fog (OpenGL 2.1, sections 3.3 to 3.5 and 3.10).

import type { MemoryOrArray, Vector } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidValue, memoryOf, oneOf } from '../../core/errors.js';
import { asMemory, copyBack } from '../../core/plain-arrays.js';
import { clamp } from '../../core/portable-math.js';
import { FOG_MODES } from '../../draw/fragment-fields.js';
import type { PointState } from '../../geometry/state.js';
import { FACES, sidesOf } from '../../state/capabilities.js';
import type { FogState } from '../../state/server-state.js';
import { bitmapLayout } from '../../texture/pixel-format.js';
import { newRow, readRow, writeRow } from '../../texture/pixel-rows.js';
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

const WINDINGS = [C.CW, C.CCW];
const POLYGON_MODES = [C.POINT, C.LINE, C.FILL];

const point = new Fields<PointState>();
export const POINT_PARAMETERS: ParameterTable<PointState> = new Map([
  [C.POINT_SIZE_MIN, point.number('minSize', 0)],
  [C.POINT_SIZE_MAX, point.number('maxSize', 0)],
  [C.POINT_FADE_THRESHOLD_SIZE, point.number('fadeThreshold', 0)],
  [C.POINT_DISTANCE_ATTENUATION, point.vector('attenuation', 3)],
  [C.POINT_SPRITE_COORD_ORIGIN, point.choice('spriteOrigin', [C.UPPER_LEFT, C.LOWER_LEFT])],
]);

const fog = new Fields<FogState>();
export const FOG_PARAMETERS: ParameterTable<FogState> = new Map([
  [C.FOG_MODE, fog.choice('mode', FOG_MODES.keys())],
  [C.FOG_COLOR, fog.clampedColor('color')],
  [C.FOG_DENSITY, fog.number('density', 0)],
  [C.FOG_START, fog.number('start')],
  [C.FOG_END, fog.number('end')],
  [C.FOG_INDEX, fog.number('index')],
  [C.FOG_COORD_SRC, fog.choice('source', [C.FRAGMENT_DEPTH, C.FOG_COORD])],
]);

const setPoint = (c: Context, pname: number, given: Given): void =>
  setParameter(POINT_PARAMETERS, c.state.point, pname, given);
const setFog = (c: Context, pname: number, given: Given): void =>
  setParameter(FOG_PARAMETERS, c.state.fog, pname, given);

function positive(argument: string, value: number): number {
  if (!(value > 0)) throw invalidValue(`${argument} is ${value}; it must be above 0`);
  return Number(value);
}

export const rasterizationCalls = {
  /** The diameter of points, in pixels. */
  pointSize(c: Context, size: number): void {
    c.state.point.size = positive('size', size);
  },
  pointParameterf: (c: Context, pname: number, param: number): void => setPoint(c, pname, float(param)),
  pointParameteri: (c: Context, pname: number, param: number): void => setPoint(c, pname, int(param)),
  /** Sets POINT_DISTANCE_ATTENUATION from three numbers, or a bound on the size from one. */
  pointParameterfv: (c: Context, pname: number, params: Vector): void => setPoint(c, pname, floats(params)),
  pointParameteriv: (c: Context, pname: number, params: Vector): void => setPoint(c, pname, ints(params)),
  /** The width of lines, in pixels. */
  lineWidth(c: Context, width: number): void {
    c.state.line.width = positive('width', width);
  },
  /** Each of the pattern's 16 bits, lowest first, stands for `factor` pixels. */
  lineStipple(c: Context, factor: number, pattern: number): void {
    c.state.line.stippleFactor = Math.trunc(clamp(factor, 1, 256));
    c.state.line.stipplePattern = pattern & 0xffff;
  },
  /** Sets FOG_MODE, FOG_DENSITY, FOG_START, FOG_END or FOG_COORD_SRC. */
  fogf: (c: Context, pname: number, param: number): void => setFog(c, pname, float(param)),
  fogi: (c: Context, pname: number, param: number): void => setFog(c, pname, int(param)),
  /** Sets FOG_COLOR from four numbers, or what `fogf` sets from one. */
  fogfv: (c: Context, pname: number, params: Vector): void => setFog(c, pname, floats(params)),
  fogiv: (c: Context, pname: number, params: Vector): void => setFog(c, pname, ints(params)),
};

export const faceCalls = {
  /** The side that CULL_FACE drops: BACK, FRONT or FRONT_AND_BACK. */
  cullFace(c: Context, mode: number): void {
    c.state.polygon.cullFace = oneOf('mode', mode, FACES);
  },
  /** The order of a front face's vertices on the screen: CCW or CW. */
  frontFace(c: Context, mode: number): void {
    c.state.polygon.frontFace = oneOf('mode', mode, WINDINGS);
  },
  /** Draws a side's polygons as FILL, LINE or POINT. */
  polygonMode(c: Context, face: number, mode: number): void {
    oneOf('mode', mode, POLYGON_MODES);
    for (const side of sidesOf(oneOf('face', face, FACES))) c.state.polygon.modes[side] = mode;
  },
  /** Adds `factor` times the polygon's depth slope, and `units` of the least depth difference that tells two apart. */
  polygonOffset(c: Context, factor: number, units: number): void {
    c.state.polygon.offsetFactor = Number(factor);
    c.state.polygon.offsetUnits = Number(units);
  },
};

export const stippleCalls = {
  /** `mask` is a 32 × 32 bitmap, bottom row first. */
  polygonStipple(c: Context, mask: MemoryOrArray | number): void {
    const layout = bitmapLayout(c.client.pixelStore.unpack, 32, 32);
    const memory = memoryOf('mask', asMemory(mask, layout.element), layout.byteLength);
    const row = newRow(layout);
    c.state.stipple = c.state.stipple.map((_, y) => {
      readRow(memory, layout, y, 0, row);
      return row.reduce((bits, bit, x) => bits | (bit << x), 0);
    });
  },
};

export const stippleQueries = {
  getPolygonStipple(c: Context, mask: MemoryOrArray | number): void {
    const layout = bitmapLayout(c.client.pixelStore.pack, 32, 32);
    const memory = memoryOf('mask', asMemory(mask, layout.element), layout.byteLength);
    c.state.stipple.forEach((bits, y) => {
      writeRow(
        memory,
        layout,
        y,
        0,
        newRow(layout).map((_, x) => (bits >> x) & 1),
      );
    });
    copyBack(mask, memory, layout.element);
  },
};
