// Bitmaps and pixel rectangles (OpenGL 2.1, sections 3.7, 3.6.4 and 4.3.3).

import { isNull, type OptionalMemory } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { lookUp, memoryOf, nameOf, sizeOf } from '../../core/errors.js';
import type { FrameSize } from '../../core/extents.js';
import { asMemory } from '../../core/plain-arrays.js';
import { drawBitmap, drawImage } from '../../draw/pixel-rectangles.js';
import { IMAGE_OF } from '../../layout/state-layout.js';
import { MAX_IMAGE_SIDE } from '../../setup/image-placement.js';
import type { ServerState } from '../../state/server-state.js';
import { applyImaging, type Imaging, sidesAfter, sinks } from '../../texture/imaging.js';
import { internalFormat } from '../../texture/internal-format.js';
import { bitmapLayout, pixelFormat } from '../../texture/pixel-format.js';
import type { PixelTransfer } from '../../texture/pixel-transfer.js';
import { MAX_DEPTH } from '../../texture/pixel-transfer.js';
import type { TextureImage } from '../../texture/texture-image.js';
import type { ClientImage } from '../../texture/unpack.js';
import { imageInMemory } from '../arguments/client-image.js';
import { requireBuffers, requireReadable } from '../arguments/needed-buffers.js';
import type { Context } from '../context.js';
import { requireRgba } from './color-index.js';
import { imagingOf, readColors, whenRead, writeImage } from './imaged-pixels.js';
import { transferOf } from './pixel-modes.js';
import { rasterizes } from './render-modes.js';

/** The format that each of copyPixels' types stands for. */
const COPIED_FORMATS: ReadonlyMap<number, number> = new Map([
  [C.COLOR, C.RGBA],
  [C.DEPTH, C.DEPTH_COMPONENT],
  [C.STENCIL, C.STENCIL_INDEX],
  [C.DEPTH_STENCIL, C.DEPTH_STENCIL],
]);

/** What the formats that are not colours are drawn as. Depth with stencil is drawn as one, and then as the other. */
const KINDS: Record<number, number[] | undefined> = {
  [C.DEPTH_COMPONENT]: [IMAGE_OF.DEPTH],
  [C.STENCIL_INDEX]: [IMAGE_OF.STENCIL],
  [C.DEPTH_STENCIL]: [IMAGE_OF.DEPTH, IMAGE_OF.STENCIL],
};

/** Makes an image of each kind that the format has, and draws it. `skipped` are the pixels of the whole rectangle that come before it. */
function drawImages(
  c: Context,
  format: number,
  { width, height }: FrameSize,
  skipped: number[],
  fill: (image: TextureImage, kind: number) => void,
): void {
  requireBuffers(c.state.framebuffers.draw, format);
  const kinds = KINDS[format] ?? [IMAGE_OF.COLOR];
  for (const kind of kinds) {
    const image = c.textureStore.allocate({
      size: [width, height, 1],
      border: [0, 0, 0],
      format: internalFormat(C.RGBA),
    });
    try {
      fill(image, kind);
      drawImage(c.drawer, c.state, kind, image, skipped, kinds.length > 1);
    } finally {
      c.batch.backend.heap.release(image);
    }
  }
}

const transferToFrame = (state: ServerState): PixelTransfer => ({
  ...transferOf(state),
  keepsIndices: state.palette !== undefined,
});

/** Section 3.6.5: the imaging subset works on colours alone. */
const imagingToFrame = (state: ServerState, format: number): Imaging | undefined =>
  state.palette ? undefined : imagingOf(state, format, 2);

function drawSource(c: Context, source: ClientImage, imaging: Imaging | undefined): void {
  const { format } = source.layout;
  const [width, height] = sidesAfter(imaging, [source.layout.width, source.layout.height]);
  if (width * height === 0) return;
  if (imaging && sinks(imaging)) {
    applyImaging(imaging, source);
    return;
  }
  c.drawer.followSurface();
  drawImages(c, format, { width, height }, [0, 0], (image, kind) => {
    if (imaging) writeImage(c, image, [0, 0, 0], source, imaging);
    else c.textureStore.write(image, [0, 0, 0], source, transferToFrame(c.state));
    if (format === C.DEPTH_STENCIL)
      image.texels.set(image.texels.map((word) => (kind === IMAGE_OF.DEPTH ? word & MAX_DEPTH : word >>> 24)));
  });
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
    const layout = bitmapLayout(c.client.pixelStore.unpack, columns, rows);
    const hasBits = columns * rows > 0 && !isNull(bitmap);
    const memory = hasBits && memoryOf('bitmap', asMemory(bitmap, layout.element), layout.byteLength);
    if (rasterizes(c.state, C.BITMAP_TOKEN) && memory) drawBitmap(c.drawer, c.state, memory, layout, [xorig, yorig]);
    if (!raster.isValid) return;
    raster.position[0] = Math.fround(raster.position[0] + xmove);
    raster.position[1] = Math.fround(raster.position[1] + ymove);
  },
  /** Draws colours, depths or stencil values from memory, with the first pixel at the raster position. */
  drawPixels(c: Context, width: number, height: number, format: number, type: number, pixels: OptionalMemory): void {
    const [columns, rows] = [sizeOf('width', width, MAX_IMAGE_SIDE), sizeOf('height', height, MAX_IMAGE_SIDE)];
    const source = imageInMemory(c.client.pixelStore.unpack, pixels, pixelFormat(format, type), columns, rows);
    if (!KINDS[format] && format !== C.COLOR_INDEX) requireRgba(c.state, `colours; format is ${nameOf(format)}`);
    if (!rasterizes(c.state, C.DRAW_PIXEL_TOKEN) || columns * rows === 0) return;
    drawSource(c, source, imagingToFrame(c.state, format));
  },
  /** Draws a rectangle of the frame's COLOR, DEPTH, STENCIL or DEPTH_STENCIL at the raster position. The two may overlap. */
  copyPixels(c: Context, x: number, y: number, width: number, height: number, type: number): void | Promise<void> {
    const format = type === C.COLOR && c.state.palette ? C.COLOR_INDEX : lookUp('type', type, COPIED_FORMATS);
    requireReadable(c, format);
    const area = c.drawer.readablePart({
      x: x | 0,
      y: y | 0,
      width: sizeOf('width', width),
      height: sizeOf('height', height),
    });
    if (!rasterizes(c.state, C.COPY_PIXEL_TOKEN) || !area) return;
    const imaging = imagingToFrame(c.state, format);
    if (imaging) {
      const sides = [width, height].map(Math.trunc);
      sidesAfter(imaging, sides);
      return whenRead(c, 'copyPixels', readColors(c, x, y, sides), (source) => drawSource(c, source, imaging));
    }
    drawImages(c, format, area, [area.x - (x | 0), area.y - (y | 0)], (image, kind) =>
      c.textureStore.copy(image, [0, 0, 0], area, transferToFrame(c.state), kind),
    );
  },
};
