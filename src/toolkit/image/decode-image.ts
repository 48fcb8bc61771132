import { Diagnostics } from '../../core/diagnostics.js';
import type { DecodedImage } from '../../texture/source-pixels.js';
import { decodeInBrowser, drawSvg, hasBrowserDecoders, svgRootTag, type Warn } from './browser-decoding.js';
import { type ImageFile, readFileBytes } from './file-bytes.js';
import { findFormat, formatNames } from './formats/index.js';
import { FileFault, printable, viewOf } from './formats/reading.js';
import { startOf, withoutByteOrderMark } from './formats/text.js';
import { checkSize } from './limits.js';

/** Stands in for a context's, so that each warning is said once. */
let consoleDiagnostics: Diagnostics | undefined;

function warnOnConsole(message: string): void {
  consoleDiagnostics ??= new Diagnostics((text: string): void => console.warn(text));
  consoleDiagnostics.warn(message);
}

/**
 * Decodes an image file to RGBA bytes, top row first: PNG, BMP, TGA, SGI, PBM, PGM, PPM and DDS in any runtime, and
 * JPEG, WebP, AVIF, GIF and SVG in a browser. EXIF orientation is applied; gamma, colour profiles and premultiplication
 * are not. Rejects with the cause when the file is missing, empty, truncated, damaged or of another kind, or has more
 * than 256 MiB, 16,384 pixels on a side or 8192 × 8192 pixels in all.
 */
export function decodeImage(source: ImageFile): Promise<DecodedImage> {
  return decodeFile(source);
}

/** `decodeImage`, with a say in where its warnings go. The file's own smaller levels are added to `levels`. */
export async function decodeFile(
  source: ImageFile,
  warn: Warn = warnOnConsole,
  levels?: DecodedImage[],
): Promise<DecodedImage> {
  try {
    return await decodeBytes(await readFileBytes(source), warn, levels);
  } catch (error) {
    throw new Error(`Cannot decode ${describe(source)}: ${(error as Error).message}.`, { cause: error });
  }
}

function describe(source: ImageFile): string {
  const name = typeof source === 'string' || source instanceof URL ? String(source) : (source as File | null)?.name;
  // A data URL can be megabytes long.
  return name?.replace(/^(.{200}).+/s, '$1…') || 'the image';
}

async function decodeBytes(bytes: Uint8Array<ArrayBuffer>, warn: Warn, levels?: DecodedImage[]): Promise<DecodedImage> {
  if (bytes.length === 0) throw new Error('the file is empty');
  const file = withoutByteOrderMark(viewOf(bytes));
  const format = findFormat(file);
  if (!format) {
    const rootTag = svgRootTag(file);
    if (rootTag) return drawSvg(rootTag, bytes, warn);
    // The first bytes give away the usual mistake, a server that answers with a page.
    throw new Error(`unknown format: not ${formatNames()} or SVG (the file starts "${printable(startOf(file, 16))}")`);
  }
  const [name, , open] = format;
  try {
    const { width, height, decode, mipmaps } = open(file);
    checkSize(name, width, height);
    if (decode) {
      const pixels = new Uint32Array(width * height);
      await decode(pixels);
      if (mipmaps) levels?.push(...mipmaps());
      return { width, height, data: new Uint8Array(pixels.buffer) };
    }
  } catch (error) {
    // The only other RangeError here is an engine's, when it has no memory for an array.
    if (error instanceof RangeError && !/alloc|memory/i.test(error.message)) {
      throw new Error(`the ${name} file is truncated: it ends after ${bytes.length} bytes`);
    }
    if (!(error instanceof FileFault)) throw error;
    if (!error.browserMayCope || !hasBrowserDecoders()) throw new Error(`the ${name} file ${error.message}`);
  }
  return decodeInBrowser(name, bytes, warn);
}
