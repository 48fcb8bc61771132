// Reads the browser's picture objects into bytes, without waiting.

/** A picture in memory. */
export interface DecodedImage {
  width: number;
  height: number;
  /** Four bytes to a pixel, RGBA, top row first. Colour is not multiplied by alpha. */
  data: Uint8Array;
}

/** What WebGL's forms of the texture calls take, or the result of decodeImage. */
export type ImageSource = TexImageSource | DecodedImage;

type Size = readonly [width: number, height: number];
type Drawable = Exclude<TexImageSource, ImageData>;

/** Kept between calls, since making a context takes far longer than reading a picture. */
let copyingContext: WebGL2RenderingContext | null = null;

/**
 * The pixels of an image, canvas, bitmap, video, video frame, `ImageData` or `{ width, height, data }`, or else a
 * phrase that says why they cannot be read. For the last two the result shares the source's memory.
 */
export function readSourcePixels(source: TexImageSource | DecodedImage): DecodedImage | string {
  if (typeof source === 'object' && source !== null && 'data' in source) return viewImageData(source);
  // Unlike instanceof, the tag needs no DOM globals and knows objects from other frames.
  const kind = Object.prototype.toString.call(source).slice('[object '.length, -1);
  const size = measure(source, kind);
  if (typeof size === 'string') return size;
  const [width, height] = size;
  try {
    const drawn = readByDrawing(source, size);
    // These two may hold what drawing changes: colour under low alpha and, for a file, values before gamma.
    const drawingMayDiffer = kind === 'HTMLImageElement' || (kind === 'ImageBitmap' && !isOpaque(drawn));
    const stored = drawingMayDiffer ? readStoredBytes(source, size) : undefined;
    return { width, height, data: stored && isStraightCopy(stored, drawn) ? stored : drawn };
  } catch (error) {
    return (error as Error).name === 'SecurityError'
      ? "the source holds pixels from another origin; set crossOrigin = 'anonymous' before src, and serve it with CORS"
      : `the browser could not read the ${width}×${height} ${kind} (${(error as Error).message})`;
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
      const { complete, currentSrc, src, naturalWidth, naturalHeight } = source as HTMLImageElement;
      if (!complete) return 'the image has not loaded yet; await image.decode() first';
      if (!currentSrc && !src) return 'the image has not loaded yet, since it has no src';
      return unlessEmpty(naturalWidth, naturalHeight, 'the image is broken: its file is missing or did not decode');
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

/** Exact for opaque pixels. A 2D canvas stores colour times alpha, so the others lose bits. */
function readByDrawing(source: Drawable, [width, height]: Size): Uint8Array {
  // A new canvas each time, because one cross-origin picture would taint a shared one for good.
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('there is no 2D canvas');
  context.drawImage(source, 0, 0, width, height);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}

/** Copies into a WebGL texture and back, the only synchronous way to the bytes as decoded. Nothing is drawn. */
function readStoredBytes(source: Drawable, [width, height]: Size): Uint8Array | undefined {
  if (!copyingContext || copyingContext.isContextLost())
    copyingContext = new OffscreenCanvas(1, 1).getContext('webgl2');
  const webgl = copyingContext;
  if (!webgl) return undefined;
  const { TEXTURE_2D, FRAMEBUFFER, RGBA, UNSIGNED_BYTE } = webgl;
  const side: number = webgl.getParameter(webgl.MAX_TEXTURE_SIZE);
  const bytes = new Uint8Array(width * height * 4);
  const texture = webgl.createTexture();
  const framebuffer = webgl.createFramebuffer();
  try {
    webgl.bindTexture(TEXTURE_2D, texture);
    webgl.texStorage2D(TEXTURE_2D, 1, webgl.RGBA8, Math.min(width, side), Math.min(height, side));
    webgl.bindFramebuffer(FRAMEBUFFER, framebuffer);
    webgl.framebufferTexture2D(FRAMEBUFFER, webgl.COLOR_ATTACHMENT0, TEXTURE_2D, texture, 0);
    webgl.pixelStorei(webgl.UNPACK_COLORSPACE_CONVERSION_WEBGL, webgl.NONE);
    webgl.pixelStorei(webgl.PACK_ROW_LENGTH, width);
    for (let y = 0; y < height; y += side) {
      for (let x = 0; x < width; x += side) {
        const columns = Math.min(width - x, side);
        const rows = Math.min(height - y, side);
        webgl.pixelStorei(webgl.UNPACK_SKIP_PIXELS, x);
        webgl.pixelStorei(webgl.UNPACK_SKIP_ROWS, y);
        // The form without a size fails, and does not crop, when a srcset or SVG image is larger than it reports.
        if (Math.max(width, height) <= side) webgl.texSubImage2D(TEXTURE_2D, 0, 0, 0, RGBA, UNSIGNED_BYTE, source);
        else webgl.texSubImage2D(TEXTURE_2D, 0, 0, 0, columns, rows, RGBA, UNSIGNED_BYTE, source);
        webgl.readPixels(0, 0, columns, rows, RGBA, UNSIGNED_BYTE, bytes, (y * width + x) * 4);
      }
    }
    return webgl.getError() === webgl.NO_ERROR ? bytes : undefined;
  } finally {
    webgl.deleteFramebuffer(framebuffer);
    webgl.deleteTexture(texture);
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
