// Images, canvases, bitmaps and videos as the sources of textures (WebGL 1.0, section 5.14.8).
import * as C from '../../../core/constants.js';
import { invalidValue } from '../../../core/errors.js';
import { type DecodedImage, readSourcePixels } from '../../../texture/source-pixels.js';
import { readStoredBytes } from '../../../texture/source-readers.js';
import { bringUpToDate } from '../canvas.js';
import type { Layer } from '../layer.js';

const KINDS = /^(HTML(Image|Canvas|Video)Element|OffscreenCanvas|ImageBitmap|ImageData|VideoFrame)$/;

let isReading = false;

/** The bytes of a picture with alpha come through the browser's WebGL 2, which the page may be kept from. */
export const isReadingPicture = (): boolean => isReading;

function read(w: Layer, source: TexImageSource, isBitmap: boolean): DecodedImage | string {
  isReading = true;
  try {
    const pixels = readSourcePixels(source, (message) => w.warn(message));
    if (typeof pixels === 'string' || !isBitmap) return pixels;
    // A bitmap is taken as it was made, premultiplied or not.
    const isOpaque = pixels.data.every((byte, at) => at % 4 !== 3 || byte === 255);
    const stored = isOpaque ? undefined : readStoredBytes(source as ImageBitmap, [pixels.width, pixels.height]);
    return { ...pixels, data: stored ?? pixels.data };
  } finally {
    isReading = false;
  }
}

/** Reads a source, and calls `upload` with the pixel store as it applies to that. */
export function withPicture(w: Layer, source: unknown, upload: (picture: DecodedImage) => void): void {
  const kind = Object.prototype.toString.call(source).slice('[object '.length, -1);
  if (!KINDS.test(kind)) {
    throw new TypeError(`tilegl: the source (${kind}) is not an image, canvas, ImageBitmap, video or ImageData`);
  }
  bringUpToDate(source);
  const picture = read(w, source as TexImageSource, kind === 'ImageBitmap');
  if (typeof picture === 'string') {
    throw picture.includes('another origin')
      ? new DOMException(`tilegl: ${picture}`, 'SecurityError')
      : invalidValue(picture);
  }
  const { gl } = w;
  gl.pushClientAttrib(C.CLIENT_PIXEL_STORE_BIT);
  try {
    if (kind === 'ImageBitmap') {
      for (const mode of [C.UNPACK_FLIP_Y_WEBGL, C.UNPACK_PREMULTIPLY_ALPHA_WEBGL]) gl.pixelStorei(mode, false);
    }
    upload(picture);
  } finally {
    gl.popClientAttrib();
  }
}
