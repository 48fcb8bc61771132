// The image that a call was given: client memory, or one of WebGL's sources.

import type { OptionalMemory } from '../../core/argument-types.js';
import type { Diagnostics } from '../../core/diagnostics.js';
import { invalidValue, memoryOf } from '../../core/errors.js';
import { asMemory } from '../../core/plain-arrays.js';
import type { UnpackStore } from '../../state/client-state.js';
import { type PixelFormat, pixelLayout } from '../../texture/pixel-format.js';
import type { ImageSource } from '../../texture/source-pixels.js';
import { readSourcePixels } from '../../texture/source-pixels.js';
import { type ClientImage, rgbaImage } from '../../texture/unpack.js';

/** Give `depth` only for a 3D image. */
export function imageInMemory(
  unpack: UnpackStore,
  pixels: OptionalMemory,
  pixel: PixelFormat,
  width: number,
  height: number,
  depth?: number,
): ClientImage {
  const layout = pixelLayout(pixel, unpack, width, height, depth);
  const isPadded = layout.rowBytes * 8 > width * pixel.bitsPerPixel && unpack.rowLength === 0 && height > 1;
  const argument = isPadded ? `pixels, whose rows UNPACK_ALIGNMENT pads to ${layout.rowBytes} bytes,` : 'pixels';
  const memory = memoryOf(argument, asMemory(pixels, layout.element), layout.byteLength);
  return { memory, layout, flipsY: unpack.flipsY, premultiplies: unpack.premultiplies };
}

/** As in WebGL, the source's top row comes first, so it lands at t = 0 unless UNPACK_FLIP_Y_WEBGL is set. */
export function imageOfSource(unpack: UnpackStore, source: ImageSource, diagnostics: Diagnostics): ClientImage {
  const pixels = readSourcePixels(source, (message) => diagnostics.warn(message));
  if (typeof pixels === 'string') throw invalidValue(pixels);
  return {
    ...rgbaImage(pixels.data, pixels.width, pixels.height),
    flipsY: unpack.flipsY,
    premultiplies: unpack.premultiplies,
  };
}
