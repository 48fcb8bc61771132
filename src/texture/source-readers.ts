// The two synchronous ways from a browser's picture object to its bytes, and a test of whether each tells the truth.

export type Size = readonly [width: number, height: number];
export type Drawable = Exclude<TexImageSource, ImageData>;
type Reader = (source: Drawable, size: Size) => Uint8Array | undefined;

/** Kept between calls, since making a context takes far longer than reading a picture. */
let copyingContext: WebGL2RenderingContext | null = null;

/** Null where WebGL 2 is switched off. */
export function sharedWebGl(): WebGL2RenderingContext | null {
  if (!copyingContext || copyingContext.isContextLost())
    copyingContext = new OffscreenCanvas(1, 1).getContext('webgl2');
  return copyingContext;
}

/** Exact for opaque pixels. A 2D canvas stores colour times alpha, so the others lose bits. */
export function readByDrawing(source: Drawable, [width, height]: Size): Uint8Array {
  // A new canvas each time, because one cross-origin picture would taint a shared one for good.
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('there is no 2D canvas');
  context.drawImage(source, 0, 0, width, height);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}

/** Copies into a WebGL texture and back, the only synchronous way to the bytes as decoded. Nothing is drawn. */
export function readStoredBytes(source: Drawable, [width, height]: Size): Uint8Array | undefined {
  const webgl = sharedWebGl();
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
        // The form without a size fails, and does not crop, when the source is larger than it was measured to be.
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

/** Large enough to catch noise that touches only one pixel in thousands. */
const PATTERN_SIDE = 128;

/** A privacy mode lasts as long as the page, so each reader is tried once. */
const noiseByReader = new Map<Reader, boolean>();

/** Whether `read` changes a known picture, as it does where the browser guards against fingerprinting. */
export function addsNoise(read: Reader): boolean {
  let isNoisy = noiseByReader.get(read);
  if (isNoisy === undefined) {
    const pattern = new ImageData(PATTERN_SIDE, PATTERN_SIDE);
    const { data } = pattern;
    // Opaque, so that an honest canvas keeps it exactly; and busy, since some browsers spare flat areas.
    for (let at = 0; at < data.length; at++) data[at] = at % 4 === 3 ? 255 : (at * 37) % 251;
    const canvas = new OffscreenCanvas(PATTERN_SIDE, PATTERN_SIDE);
    canvas.getContext('2d', { willReadFrequently: true })?.putImageData(pattern, 0, 0);
    isNoisy = read(canvas, [PATTERN_SIDE, PATTERN_SIDE])?.some((byte, at) => byte !== data[at]) ?? false;
    noiseByReader.set(read, isNoisy);
  }
  return isNoisy;
}
