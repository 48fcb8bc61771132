// Bitmaps and pixel rectangles (OpenGL 2.1, sections 3.7, 3.6.4 and 4.3.3). Their fragments take the raster
// position's values, and are textured, fogged, tested and blended like any others.
import { DrawState, plainDrawFields } from '../../binning/draw-state.js';
import { isNull, type Memory, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { lookUp, memoryOf, sizeOf } from '../../core/errors.js';
import { clamp } from '../../core/portable-math.js';
import { replaceStencil } from '../../draw/clear.js';
import { sampledTextures, sumsColors } from '../../draw/draw-states.js';
import { prepareToDraw } from '../../draw/drawer.js';
import { fragmentFields } from '../../draw/fragment-fields.js';
import { readablePart, scissorBox } from '../../draw/frame.js';
import { fogMappingOf } from '../../draw/geometry-state.js';
import { IMAGE_OF } from '../../layout/state-layout.js';
import { type RectangleValues, writeRectangle } from '../../setup/rectangle.js';
import { internalFormat } from '../../texture/internal-format.js';
import { pixelFormat } from '../../texture/pixel-format.js';
import { newRow, readRow } from '../../texture/pixel-rows.js';
import type { TextureImage } from '../../texture/texture-image.js';
import { imageInMemory } from '../arguments/client-image.js';
import type { Context } from '../context.js';
import { noteDraw } from '../inspection.js';
import { transferOf } from './pixel-modes.js';
import { bitmapLayout } from './rasterization.js';

/** Image positions have 17 fraction bits, which leaves 14 for the size. */
const IMAGE_ONE = 1 << 17;
const MAX_IMAGE_SIDE = (1 << 14) - 1;
/** A bitmap meant to start on a whole pixel does, though the arithmetic before it fell just short. Mesa's figure. */
const BITMAP_NUDGE = 0.0001;

const COPY_KINDS: ReadonlyMap<number, number> = new Map([
  [C.COLOR, IMAGE_OF.COLOR],
  [C.DEPTH, IMAGE_OF.DEPTH],
  [C.STENCIL, IMAGE_OF.STENCIL],
]);

function rasterState(c: Context, kind: number, image?: TextureImage): DrawState {
  // Section 4.3.1: stencil values obey only the scissor and the write mask.
  const isStencil = kind === IMAGE_OF.STENCIL;
  const draw = isStencil ? { ...plainDrawFields(), colorMask: 0 } : fragmentFields(c.state);
  if (isStencil) replaceStencil(draw, c.state.stencil.writeMask & 0xff);
  else draw.hasSecondary = draw.addsSecondary = sumsColors(c.state);
  draw.image = kind;
  noteDraw(c, image ? 'pixels' : 'bitmap');
  return new DrawState(draw, isStencil ? [] : sampledTextures(c, -1), scissorBox(c), { image });
}

function rasterValues({ state, derived }: Context): RectangleValues {
  const { position, color, secondaryColor, distance, texCoords } = state.raster;
  const { scale, bias } = fogMappingOf(state.fog);
  const fog = Math.abs(distance) * scale + bias;
  return {
    depth: position[2],
    color,
    secondary: secondaryColor,
    fog,
    texCoords: derived.activeUnits.map(({ unit }) => texCoords[unit]),
  };
}

/** On one axis: the pixels whose centres the zoomed image covers, and the image position of pixel 0 with its step. */
function placeAxis(start: number, zoom: number, size: number, frameSide: number): number[] {
  const [first, end] = [start, start + zoom * size]
    .sort((a, b) => a - b)
    .map((edge) => clamp(Math.ceil(edge - 0.5), 0, frameSide));
  const middle = (first + end) >> 1;
  const step = Math.round(IMAGE_ONE / zoom) | 0;
  // The step is rounded, and the extra puts a pixel centre that is exactly between two texels safely on one side.
  const atMiddle =
    Math.floor(((middle + 0.5 - start) / zoom) * IMAGE_ONE) + (step === IMAGE_ONE / zoom ? 0 : (end - first) >> 1);
  return [first, end, atMiddle - Math.imul(step, middle), step];
}

/** `skipX` and `skipY` are the pixels of the whole rectangle that come before the image. */
function drawImage(c: Context, kind: number, image: TextureImage, skipX: number, skipY: number): void {
  const [x, y] = c.state.raster.position;
  const [zoomX, zoomY] = c.state.pixel.zoom;
  const [width, height] = image.size;
  const state = rasterState(c, kind, image);
  const [left, right, originX, stepX] = placeAxis(x + skipX * zoomX, zoomX, width, c.frame.width);
  const [bottom, top, originY, stepY] = placeAxis(y + skipY * zoomY, zoomY, height, c.frame.height);
  const values = { ...rasterValues(c), image: [width, height, originX, originY, stepX, stepY] };
  try {
    writeRectangle(c.batch, state, { left, bottom, right, top }, values);
  } finally {
    c.batch.backend.heap.release(image);
  }
}

function scratchImage(c: Context, width: number, height: number): TextureImage {
  return c.textureStore.allocate({ size: [width, height, 1], border: [0, 0, 0], format: internalFormat(C.RGBA) });
}

/** Each run of set bits in a row is a rectangle. */
function drawBitmap(c: Context, width: number, height: number, xorig: number, yorig: number, bits: Memory): void {
  const layout = bitmapLayout(c.client.pixelStore.unpack, width, height);
  const memory = memoryOf('bitmap', bits, layout.byteLength);
  if (!c.state.raster.isValid) return;
  prepareToDraw(c);
  const [state, values] = [rasterState(c, IMAGE_OF.NOTHING), rasterValues(c)];
  const [x, y] = [xorig, yorig].map((origin, axis) =>
    Math.floor(clamp(c.state.raster.position[axis] - origin + BITMAP_NUDGE, -1e9, 1e9)),
  );
  const row = newRow(layout);
  for (let line = 0; line < height; line++) {
    readRow(memory, layout, line, 0, row);
    for (let start = row.indexOf(1); start >= 0; ) {
      const gap = row.indexOf(0, start);
      const end = gap < 0 ? width : gap;
      writeRectangle(c.batch, state, { left: x + start, right: x + end, bottom: y + line, top: y + line + 1 }, values);
      start = row.indexOf(1, end);
    }
  }
}

export const pixelRectangleCalls = {
  /** Draws the set bits in the raster colour, then moves the raster position. With no bits it only moves it. */
  bitmap(
    c: Context,
    width: number,
    height: number,
    xorig: number,
    yorig: number,
    xmove: number,
    ymove: number,
    bitmap: OptionalMemory,
  ): void {
    const [columns, rows] = [sizeOf('width', width), sizeOf('height', height)];
    if (columns * rows > 0 && !isNull(bitmap)) drawBitmap(c, columns, rows, xorig, yorig, bitmap);
    const { raster } = c.state;
    if (!raster.isValid) return;
    raster.position[0] = Math.fround(raster.position[0] + xmove);
    raster.position[1] = Math.fround(raster.position[1] + ymove);
  },
  /** Draws colours, depths or stencil values from memory, with the first pixel at the raster position. */
  drawPixels(c: Context, width: number, height: number, format: number, type: number, pixels: OptionalMemory): void {
    const [columns, rows] = [sizeOf('width', width, MAX_IMAGE_SIDE), sizeOf('height', height, MAX_IMAGE_SIDE)];
    const source = imageInMemory(c, pixels, pixelFormat(format, type), columns, rows);
    if (!c.state.raster.isValid || columns * rows === 0) return;
    prepareToDraw(c);
    const image = scratchImage(c, columns, rows);
    c.textureStore.write(image, [0, 0, 0], source, transferOf(c));
    const kind =
      format === C.DEPTH_COMPONENT ? IMAGE_OF.DEPTH : format === C.STENCIL_INDEX ? IMAGE_OF.STENCIL : IMAGE_OF.COLOR;
    drawImage(c, kind, image, 0, 0);
  },
  /** Draws a rectangle of the frame's COLOR, DEPTH or STENCIL at the raster position. The two may overlap. */
  copyPixels(c: Context, x: number, y: number, width: number, height: number, type: number): void {
    const kind = lookUp('type', type, COPY_KINDS);
    const area = readablePart(c, {
      x: x | 0,
      y: y | 0,
      width: sizeOf('width', width),
      height: sizeOf('height', height),
    });
    if (!c.state.raster.isValid || !area) return;
    prepareToDraw(c);
    const image = scratchImage(c, area.width, area.height);
    c.textureStore.copy(image, [0, 0, 0], area, transferOf(c), kind);
    drawImage(c, kind, image, area.x - (x | 0), area.y - (y | 0));
  },
};
