// Bitmaps and pixel rectangles (OpenGL 2.1, sections 3.7 and 3.6.4). Their fragments take the raster position's
// values, and are textured, fogged, tested and blended like any others.

import { DrawState, plainDrawFields } from '../binning/draw-state.js';
import type { PixelBox } from '../core/extents.js';
import { clamp } from '../core/portable-math.js';
import { isMultisampling } from '../geometry/state.js';
import { SAMPLE_STEPS, samplePlaces } from '../layout/sample-layout.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import { placeImage } from '../setup/image-placement.js';
import type { FlatRectangle, RectangleValues } from '../setup/rectangle.js';
import type { ServerState } from '../state/server-state.js';
import { sumsColors } from '../state/server-state.js';
import type { PixelLayout } from '../texture/pixel-format.js';
import { newRow, readRow } from '../texture/pixel-rows.js';
import { rectangleMatrix, scaleCoordinates } from '../texture/rectangle.js';
import type { ActiveUnit } from '../texture/sampler.js';
import type { TextureImage } from '../texture/texture-image.js';
import { replaceStencil } from './clear.js';
import type { Derived } from './draw-states.js';
import { sampledTextures, shadedDrawState } from './draw-states.js';
import type { Drawer } from './drawer.js';
import { fragmentFields } from './fragment-fields.js';
import { fogBiasOf, fogScaleOf } from './geometry-state.js';
import type { DrawKind } from './observer.js';

/** A bitmap meant to start on a whole pixel does, though the arithmetic before it fell just short. Mesa's figure. */
const BITMAP_NUDGE = 0.0001;

/** Section 4.3.1: stencil values, and depths that are packed with them, obey only the scissor and the write masks. */
function rasterState(
  state: ServerState,
  derived: Derived,
  kind: number,
  otherSamples: number,
  image?: TextureImage,
  isPacked?: boolean,
): DrawState {
  const isStencil = kind === IMAGE_OF.STENCIL;
  const isDirect = isStencil || isPacked;
  const draw = isDirect ? { ...plainDrawFields(state.samples), colorMask: 0 } : fragmentFields(state);
  draw.image = kind;
  draw.droppedSamples |= otherSamples;
  if (!isDirect && state.program?.fragment) return shadedDrawState(state, derived, draw, { image });
  if (isStencil) replaceStencil(draw, state.stencil.writeMask & 0xff);
  else if (isPacked) draw.writesDepth = state.depth.writes;
  else draw.hasSecondary = draw.addsSecondary = sumsColors(state);
  return new DrawState(draw, isDirect ? [] : sampledTextures(state, derived, -1), {
    image,
  });
}

function rasterValues({ raster, fog, program }: ServerState, activeUnits: ActiveUnit[]): RectangleValues {
  const values = { depth: raster.position[2], color: raster.color, secondary: raster.secondaryColor };
  if (program?.fragment) return { ...values, fog: raster.distance, texCoords: raster.texCoords };
  return {
    ...values,
    fog: Math.abs(raster.distance) * fogScaleOf(fog) + fogBiasOf(fog),
    texCoords: activeUnits.map(({ unit, texture }) => {
      const coordinates = [...raster.texCoords[unit]];
      scaleCoordinates(rectangleMatrix(texture), coordinates, 0);
      return coordinates;
    }),
  };
}

/**
 * Under multisampling, a sample takes what a pixel's centre would if the rectangle were moved the other way. `place`
 * says where it then lies, and is given that move. Samples that agree are drawn together.
 */
function drawAtSamples(
  drawer: Drawer,
  state: ServerState,
  kind: DrawKind,
  place: (move: number[]) => FlatRectangle[],
  stateWithout: (otherSamples: number) => DrawState,
): void {
  const samples = isMultisampling(state) ? state.samples : 1;
  const groups = new Map<string, [rectangles: FlatRectangle[], otherSamples: number]>();
  for (const [number, steps] of samplePlaces(samples).entries()) {
    const rectangles = place(steps.map((step) => 0.5 - step / SAMPLE_STEPS));
    const key = samples > 1 ? JSON.stringify(rectangles) : '';
    groups.set(key, [rectangles, (groups.get(key)?.[1] ?? (1 << samples) - 1) ^ (1 << number)]);
  }
  const values = rasterValues(state, drawer.activeUnits.list);
  for (const [rectangles, others] of groups.values())
    drawer.drawRectangles(kind, stateWithout(others), rectangles, values);
}

/** `skipped` are the pixels of the whole rectangle that come before the image. */
export function drawImage(
  drawer: Drawer,
  state: ServerState,
  kind: number,
  image: TextureImage,
  skipped: number[],
  isPacked: boolean,
): void {
  drawer.prepare();
  const { zoom } = state.pixel;
  const place = (move: number[]): FlatRectangle[] => {
    const start = skipped.map((count, axis) => state.raster.position[axis] + count * zoom[axis] + move[axis]);
    return placeImage(start, zoom, image.size, drawer.frame);
  };
  drawAtSamples(drawer, state, 'pixels', place, (others) => rasterState(state, drawer, kind, others, image, isPacked));
}

/** Each run of set bits in a row is a rectangle. */
export function drawBitmap(
  drawer: Drawer,
  state: ServerState,
  memory: DataView,
  layout: PixelLayout,
  origin: number[],
): void {
  drawer.prepare();
  const row = newRow(layout);
  const runs: PixelBox[] = [];
  for (let line = 0; line < layout.height; line++) {
    readRow(memory, layout, line, 0, row);
    for (let start = row.indexOf(1); start >= 0; ) {
      const gap = row.indexOf(0, start);
      const end = gap < 0 ? layout.width : gap;
      runs.push({ left: start, right: end, bottom: line, top: line + 1 });
      start = row.indexOf(1, end);
    }
  }
  const place = (move: number[]): PixelBox[] => {
    const [x, y] = origin.map((offset, axis) => {
      const corner = clamp(state.raster.position[axis] - offset, -1e9, 1e9);
      return isMultisampling(state)
        ? Math.ceil(corner + move[axis] - 0.5 - BITMAP_NUDGE)
        : Math.floor(corner + BITMAP_NUDGE);
    });
    return runs.map(({ left, right, bottom, top }) => ({
      left: x + left,
      right: x + right,
      bottom: y + bottom,
      top: y + top,
    }));
  };
  drawAtSamples(drawer, state, 'bitmap', place, (others) => rasterState(state, drawer, IMAGE_OF.NOTHING, others));
}
