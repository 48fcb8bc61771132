// Reads the browser's picture objects into bytes, without waiting.

import { addsNoise, type Drawable, readByDrawing, readStoredBytes, type Size } from './source-readers.js';
import { imageElementSize } from './source-size.js';

/** A picture in memory. */
export interface DecodedImage {
  width: number;
  height: number;
  /** Four bytes to a pixel, RGBA, top row first. Colour is not multiplied by alpha. */
  data: Uint8Array;
}

/** What WebGL's forms of the texture calls take, or the result of decodeImage. */
export type ImageSource = TexImageSource | DecodedImage;

const NOISE_WARNING =
  'this browser alters the pixels that are read from images, canvases and videos, as privacy modes do, so textures ' +
  'made from them have noise. Allow canvas access for this site, or load PNG files with loadTexture or decodeImage';

/**
 * The pixels of an image, canvas, bitmap, video, video frame, `ImageData` or `{ width, height, data }`, or else a
 * phrase that says why they cannot be read. For the last two the result shares the source's memory. `warn`
 * is told when the browser has added noise to the others.
 */
export function readSourcePixels(source: ImageSource, warn?: (message: string) => void): DecodedImage | string {
  if (typeof source === 'object' && source !== null && 'data' in source) return viewImageData(source);
  // Unlike instanceof, the tag needs no DOM globals and knows objects from other frames.
  const kind = Object.prototype.toString.call(source).slice('[object '.length, -1);
  let subject = kind;
  try {
    const size = measure(source, kind);
    if (typeof size === 'string') return size;
    subject = `${size.join('×')} ${kind}`;
    const drawn = readByDrawing(source, size);
    // These two may hold what drawing changes: colour under low alpha and, for a file, values before gamma.
    const drawingMayDiffer = kind === 'HTMLImageElement' || (kind === 'ImageBitmap' && !isOpaque(drawn));
    const stored = drawingMayDiffer ? readStoredBytes(source, size) : undefined;
    if (warn && (addsNoise(readByDrawing) || (stored && addsNoise(readStoredBytes)))) warn(NOISE_WARNING);
    return { width: size[0], height: size[1], data: stored && isStraightCopy(stored, drawn) ? stored : drawn };
  } catch (error) {
    return (error as Error).name === 'SecurityError'
      ? "the source holds pixels from another origin; set crossOrigin = 'anonymous' before src, and serve it with CORS"
      : `the browser could not read the ${subject} (${(error as Error).message})`;
  }
}

function viewImageData({ width, height, data }: ImageData | DecodedImage): DecodedImage | string {
  if (![width, height].every((side: number): boolean => Number.isInteger(side) && side >= 0)) {
    return `the source's width and height must be whole numbers, not ${width} and ${height}`;
  }
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    return "the source's data must be a Uint8Array or Uint8ClampedArray";
  }
  const length = width * height * 4;
  if (data.length !== length)
    return `the source's data has ${data.length} bytes, and ${width}×${height} RGBA needs ${length}`;
  return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, length) };
}

function measure(source: Drawable, kind: string): Size | string {
  const unlessEmpty = (width: number, height: number, cause: string): Size | string =>
    width > 0 && height > 0 ? [width, height] : cause;
  switch (kind) {
    case 'HTMLImageElement': {
      const image = source as HTMLImageElement;
      if (!image.complete) return 'the image has not loaded yet; await image.decode() first';
      if (!image.currentSrc && !image.src) return 'the image has not loaded yet, since it has no src';
      return unlessEmpty(...imageElementSize(image), 'the image is broken: its file is missing or did not decode');
    }
    case 'HTMLVideoElement': {
      const { readyState, HAVE_CURRENT_DATA, videoWidth, videoHeight } = source as HTMLVideoElement;
      if (readyState < HAVE_CURRENT_DATA)
        return "the video has not loaded a frame yet; wait for its 'loadeddata' event";
      return unlessEmpty(videoWidth, videoHeight, 'the video has no picture');
    }
    case 'VideoFrame': {
      const { displayWidth, displayHeight } = source as VideoFrame;
      return unlessEmpty(displayWidth, displayHeight, 'the VideoFrame is closed');
    }
    case 'ImageBitmap':
    case 'HTMLCanvasElement':
    case 'OffscreenCanvas': {
      const { width, height } = source as ImageBitmap;
      return unlessEmpty(width, height, kind === 'ImageBitmap' ? 'the ImageBitmap is closed' : 'the canvas is empty');
    }
    case 'Promise':
      return 'the source is a Promise; await it first';
    default:
      return `the source (${kind}) is not an image, canvas, ImageBitmap, video, VideoFrame or ImageData`;
  }
}

function isOpaque(pixels: Uint8Array): boolean {
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== 255) return false;
  return true;
}

/** A bitmap does not say whether it is premultiplied, so see which reading of its bytes fits the drawn picture. */
function isStraightCopy(stored: Uint8Array, drawn: Uint8Array): boolean {
  let errorIfStraight = 0;
  let errorIfPremultiplied = 0;
  for (let pixel = 0; pixel < stored.length; pixel += 4) {
    const alpha = drawn[pixel + 3];
    if (stored[pixel + 3] !== alpha) return false;
    if (alpha === 255) continue;
    for (let at = pixel; at < pixel + 3; at++) {
      errorIfStraight += Math.abs((stored[at] - drawn[at]) * alpha);
      errorIfPremultiplied += Math.abs(stored[at] * 255 - drawn[at] * alpha);
    }
  }
  return errorIfStraight <= errorIfPremultiplied;
}
