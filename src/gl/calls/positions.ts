// The raster position and rectangles (OpenGL 2.1, sections 2.13 and 2.10). ./vertex.ts makes their suffix variants.

import * as C from '../../core/constants.js';
import { clamp01 } from '../../core/portable-math.js';
import { series } from '../../core/series.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import { asColor } from '../../layout/color-index.js';
import { MAX_UNITS } from '../../layout/state-layout.js';
import type { FogState } from '../../state/server-state.js';
import type { Context } from '../context.js';
import { begin, end } from './immediate-mode.js';
import { selectRasterPosition } from './render-modes.js';

const UNITS = series(0, MAX_UNITS);
const usesFogCoordinate = ({ source }: FogState): boolean => source === C.FOG_COORD;

export const positionCalls = {
  rasterPos(c: Context, x: number, y: number, z: number, w: number): void {
    const { state } = c;
    state.raster = c.drawer.findRasterPosition(Float32Array.of(x, y, z, w)) ?? {
      ...state.raster,
      isValid: false,
    };
    selectRasterPosition(state);
  },
  windowPos(c: Context, x: number, y: number, z: number): void {
    const { immediate, state } = c;
    const { near, far } = state.viewport;
    state.raster = {
      isValid: true,
      position: [Math.fround(x), Math.fround(y), near + clamp01(z) * (far - near), 1],
      distance: usesFogCoordinate(state.fog) ? immediate.get(ATTRIBUTE.FOG)[0] : 0,
      color: state.palette ? asColor(immediate.get(ATTRIBUTE.INDEX)[0]) : immediate.get(ATTRIBUTE.COLOR).map(clamp01),
      secondaryColor: immediate.get(ATTRIBUTE.SECONDARY).map(clamp01),
      texCoords: UNITS.map((unit) => immediate.get(ATTRIBUTE.TEX_COORD + unit)),
    };
    selectRasterPosition(state);
  },
  rect(c: Context, x1: number, y1: number, x2: number, y2: number): void {
    // Mesa draws a quad, whose diagonal differs from a polygon's.
    begin(c, C.QUADS);
    c.immediate.setPosition(x1, y1, 0, 1);
    c.immediate.setPosition(x2, y1, 0, 1);
    c.immediate.setPosition(x2, y2, 0, 1);
    c.immediate.setPosition(x1, y2, 0, 1);
    end(c);
  },
};
