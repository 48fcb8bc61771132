// Reading from the GPU (OpenGL 2.1, sections 4.3.2 and 6.1.4). These calls are asynchronous, and see things as they
// were when they were made.

import type { MemoryOrArray } from '../../core/argument-types.js';
import * as C from '../../core/constants.js';
import { invalidEnum, invalidOperation, memoryOf, nameOf, sizeOf } from '../../core/errors.js';
import { asMemory, copyBack } from '../../core/plain-arrays.js';
import { series } from '../../core/series.js';
import { MAX_INDEX } from '../../layout/color-index.js';
import type { TexturingState } from '../../state/server-state.js';
import { applyImaging, sidesAfter, sinks } from '../../texture/imaging.js';
import { holdsDepth, isDepthFormat, toReturnedColor } from '../../texture/internal-format.js';
import { packColors, packPixels } from '../../texture/pack.js';
import type { PixelLayout, PixelStore } from '../../texture/pixel-format.js';
import { LUMINANCE_CHANNEL, pixelFormat, pixelLayout } from '../../texture/pixel-format.js';
import type { PixelTransfer } from '../../texture/pixel-transfer.js';
import { colorOfIndex, NO_TRANSFER, packRgba } from '../../texture/pixel-transfer.js';
import type { TextureImage } from '../../texture/texture-image.js';
import { requireBuffers, requireResolved } from '../arguments/needed-buffers.js';
import { boundTexture, checkLevel, imageTarget } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { imagingOf, readColors } from './imaged-pixels.js';
import { transferOf } from './pixel-modes.js';

const RED_AND_ALPHA = 0xff0000ff;

/** The level that getTexImage names, if it has an image, and where that goes in memory. */
export function levelToRead(
  texturing: TexturingState,
  pack: PixelStore,
  target: number,
  level: number,
  format: number,
  type: number,
): { image: TextureImage; layout: PixelLayout } | undefined {
  const found = imageTarget(target, undefined, false);
  const image = boundTexture(texturing, found.binding).faces[found.face][checkLevel(found, level)];
  const pixel = pixelFormat(format, type);
  if (pixel.isIndex) throw invalidEnum(`format is ${nameOf(format)}, and textures hold no indices`);
  if (!image) return undefined;
  if (isDepthFormat(image.format) !== holdsDepth(format)) {
    throw invalidOperation(
      `format is ${nameOf(format)} and the image is ${nameOf(image.format.base)}; both or neither must be depth`,
    );
  }
  if (format === C.DEPTH_STENCIL && image.format.base !== format)
    throw invalidOperation('format is DEPTH_STENCIL, and the image has no stencil');
  const [width, height, depth] = image.stored;
  const layout = pixelLayout(pixel, pack, width, height, found.dimensions === 3 ? depth : undefined);
  return { image, layout };
}

/** Section 4.3.2: indices that are read as colours go through the pixel maps, and not the palette. */
function mappedToColors(indices: Int32Array, transfer: PixelTransfer): Int32Array {
  const colorOf = (index: number): number =>
    packRgba(series(0, 4).map((channel) => colorOfIndex(transfer, channel, index)));
  const colors = series(0, MAX_INDEX + 1).map(colorOf);
  return indices.map((word) => colors[word & MAX_INDEX]);
}

export const readCalls = {
  /** Fills `pixels`, bottom row first. Pixels outside the frame are left as they were. */
  readPixels(
    c: Context,
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    pixels: MemoryOrArray | number,
  ): Promise<void> {
    const wanted = { x: x | 0, y: y | 0, width: sizeOf('width', width), height: sizeOf('height', height) };
    const pixel = pixelFormat(format, type);
    const isIndexed = c.state.palette !== undefined;
    if (format === C.COLOR_INDEX && !isIndexed)
      throw invalidOperation('format is COLOR_INDEX, and the frame buffer is RGBA');
    const { pack } = c.client.pixelStore;
    const imaging = isIndexed ? undefined : imagingOf(c.state, format, 2);
    const [columns, rows] = sidesAfter(imaging, [wanted.width, wanted.height]);
    const whole = pixelLayout(pixel, pack, columns, sinks(imaging) ? 0 : rows);
    const memory = memoryOf('pixels', asMemory(pixels, pixel.element), whole.byteLength);
    requireResolved(c);
    if (imaging) {
      return readColors(c, x, y, [wanted.width, wanted.height]).then((source) => {
        packColors(applyImaging(imaging, source).values, memory, whole, 1);
        copyBack(pixels, memory, pixel.element);
      });
    }
    const area = c.drawer.readablePart(wanted);
    requireBuffers(c.state.framebuffers.read, format);
    if (!area) return Promise.resolve();

    const window = {
      rowLength: pack.rowLength || wanted.width,
      skipPixels: pack.skipPixels + area.x - wanted.x,
      skipRows: pack.skipRows + area.y - wanted.y,
    };
    const layout = pixelLayout(pixel, { ...pack, ...window }, area.width, area.height);
    const transfer = transferOf(c.state);
    const isColor = !holdsDepth(format) && format !== C.STENCIL_INDEX;
    c.batch.flush();
    return c.batch.backend.readFrame(isColor ? 'color' : 'depthStencil', area).then((words) => {
      const values = isColor ? words : words.map((word) => (word >>> 8) | (word << 24));
      if (isIndexed && isColor && format !== C.COLOR_INDEX)
        packPixels(mappedToColors(values, transfer), memory, layout, NO_TRANSFER);
      else packPixels(values, memory, layout, transfer);
      copyBack(pixels, memory, layout.element);
    });
  },
  /** Fills `pixels` with one level of the bound texture, border included. */
  getTexImage(
    c: Context,
    target: number,
    level: number,
    format: number,
    type: number,
    pixels: MemoryOrArray | number,
  ): Promise<void> {
    const read = levelToRead(c.state.texture, c.client.pixelStore.pack, target, level, format, type);
    if (!read) return Promise.resolve();
    const { image, layout } = read;
    const memory = memoryOf('pixels', asMemory(pixels, layout.element), layout.byteLength);
    // Luminance is red alone here, as in Mesa, and not readPixels' sum of three channels.
    const kept = layout.channels.includes(LUMINANCE_CHANNEL) ? RED_AND_ALPHA : -1;
    return c.batch.backend.heap.read(image).then((texels) => {
      packPixels(
        texels.map((texel) => toReturnedColor(image.format, texel) & kept),
        memory,
        layout,
        NO_TRANSFER,
      );
      copyBack(pixels, memory, layout.element);
    });
  },
};
