// Bitmaps and pixel rectangles (OpenGL 2.1, sections 3.7 and 3.6.4). Their fragments take the raster position's
// values, and are textured, fogged, tested and blended like any others.

import { DrawState, plainDrawFields } from '../binning/draw-state.js';
import type { PixelBox } from '../core/extents.js';
import { clamp } from '../core/portable-math.js';
import { IMAGE_OF } from '../layout/state-layout.js';
import { placeImage } from '../setup/image-placement.js';
import type { RectangleValues } from '../setup/rectangle.js';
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

/** A bitmap meant to start on a whole pixel does, though the arithmetic before it fell just short. Mesa's figure. */
const BITMAP_NUDGE = 0.0001;

/** Section 4.3.1: stencil values, and depths that are packed with them, obey only the scissor and the write masks. */
function rasterState(
  state: ServerState,
  derived: Derived,
  kind: number,
  image?: TextureImage,
  isPacked?: boolean,
): DrawState {
  const isStencil = kind === IMAGE_OF.STENCIL;
  const isDirect = isStencil || isPacked;
  const draw = isDirect ? { ...plainDrawFields(), colorMask: 0 } : fragmentFields(state);
  draw.image = kind;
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
  const start = skipped.map((count, axis) => state.raster.position[axis] + count * zoom[axis]);
  drawer.drawRectangles(
    'pixels',
    rasterState(state, drawer, kind, image, isPacked),
    placeImage(start, zoom, image.size, drawer.frame),
    rasterValues(state, drawer.activeUnits.list),
  );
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
  const [x, y] = origin.map((offset, axis) =>
    Math.floor(clamp(state.raster.position[axis] - offset + BITMAP_NUDGE, -1e9, 1e9)),
  );
  const row = newRow(layout);
  const runs: PixelBox[] = [];
  for (let line = 0; line < layout.height; line++) {
    readRow(memory, layout, line, 0, row);
    for (let start = row.indexOf(1); start >= 0; ) {
      const gap = row.indexOf(0, start);
      const end = gap < 0 ? layout.width : gap;
      runs.push({ left: x + start, right: x + end, bottom: y + line, top: y + line + 1 });
      start = row.indexOf(1, end);
    }
  }
  drawer.drawRectangles(
    'bitmap',
    rasterState(state, drawer, IMAGE_OF.NOTHING),
    runs,
    rasterValues(state, drawer.activeUnits.list),
  );
}
