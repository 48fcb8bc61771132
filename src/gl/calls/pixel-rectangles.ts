// Bitmaps and pixel rectangles (OpenGL 2.1, sections 3.7, 3.6.4 and 4.3.3).

import { isNull, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { lookUp, memoryOf, sizeOf } from '../../core/errors.js';
import { asMemory } from '../../core/plain-arrays.js';
import { drawBitmap, drawImage } from '../../draw/pixel-rectangles.js';
import type { TextureStore } from '../../draw/texture-store.js';
import { IMAGE_OF } from '../../layout/state-layout.js';
import { MAX_IMAGE_SIDE } from '../../setup/image-placement.js';
import { internalFormat } from '../../texture/internal-format.js';
import { bitmapLayout, pixelFormat } from '../../texture/pixel-format.js';
import type { TextureImage } from '../../texture/texture-image.js';
import { imageInMemory } from '../arguments/client-image.js';
import type { Context } from '../context.js';
import { transferOf } from './pixel-modes.js';

const COPY_KINDS: ReadonlyMap<number, number> = new Map([
  [C.COLOR, IMAGE_OF.COLOR],
  [C.DEPTH, IMAGE_OF.DEPTH],
  [C.STENCIL, IMAGE_OF.STENCIL],
]);

function scratchImage(store: TextureStore, width: number, height: number): TextureImage {
  return store.allocate({ size: [width, height, 1], border: [0, 0, 0], format: internalFormat(C.RGBA) });
}

function drawScratchImage(c: Context, kind: number, image: TextureImage, skipX: number, skipY: number): void {
  try {
    drawImage(c.drawer, c.state, kind, image, skipX, skipY);
  } finally {
    c.batch.backend.heap.release(image);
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
    const { raster } = c.state;
    if (columns * rows > 0 && !isNull(bitmap)) {
      const layout = bitmapLayout(c.client.pixelStore.unpack, columns, rows);
      const memory = memoryOf('bitmap', asMemory(bitmap, layout.element), layout.byteLength);
      if (raster.isValid) drawBitmap(c.drawer, c.state, memory, layout, [xorig, yorig]);
    }
    if (!raster.isValid) return;
    raster.position[0] = Math.fround(raster.position[0] + xmove);
    raster.position[1] = Math.fround(raster.position[1] + ymove);
  },
  /** Draws colours, depths or stencil values from memory, with the first pixel at the raster position. */
  drawPixels(c: Context, width: number, height: number, format: number, type: number, pixels: OptionalMemory): void {
    const [columns, rows] = [sizeOf('width', width, MAX_IMAGE_SIDE), sizeOf('height', height, MAX_IMAGE_SIDE)];
    const source = imageInMemory(c.client.pixelStore.unpack, pixels, pixelFormat(format, type), columns, rows);
    if (!c.state.raster.isValid || columns * rows === 0) return;
    c.drawer.followSurface();
    const image = scratchImage(c.textureStore, columns, rows);
    c.textureStore.write(image, [0, 0, 0], source, transferOf(c.state));
    const kind =
      format === C.DEPTH_COMPONENT ? IMAGE_OF.DEPTH : format === C.STENCIL_INDEX ? IMAGE_OF.STENCIL : IMAGE_OF.COLOR;
    drawScratchImage(c, kind, image, 0, 0);
  },
  /** Draws a rectangle of the frame's COLOR, DEPTH or STENCIL at the raster position. The two may overlap. */
  copyPixels(c: Context, x: number, y: number, width: number, height: number, type: number): void {
    const kind = lookUp('type', type, COPY_KINDS);
    const area = c.drawer.readablePart({
      x: x | 0,
      y: y | 0,
      width: sizeOf('width', width),
      height: sizeOf('height', height),
    });
    if (!c.state.raster.isValid || !area) return;
    const image = scratchImage(c.textureStore, area.width, area.height);
    c.textureStore.copy(image, [0, 0, 0], area, transferOf(c.state), kind);
    drawScratchImage(c, kind, image, area.x - (x | 0), area.y - (y | 0));
  },
};
