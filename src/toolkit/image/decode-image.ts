import { type DecodedImage, readSourcePixels } from '../../texture/source-pixels.js';
import { type ImageFile, readFileBytes } from './file-bytes.js';
import { readFileHeader } from './file-header.js';

const MAX_SIDE = 16384;
/** 256 MiB of RGBA. */
const MAX_PIXELS = 8192 * 8192;

/**
 * Decodes a BMP, PNG, JPEG or WebP file to RGBA bytes, top row first. EXIF orientation is applied; gamma, colour
 * profiles and premultiplication are not. Rejects with the cause when the file is missing, empty, truncated, damaged or
 * of another kind, or has more than 256 MiB, 16,384 pixels on a side or 8192 × 8192 pixels in all.
 */
export async function decodeImage(source: ImageFile): Promise<DecodedImage> {
  try {
    return await decodeBytes(await readFileBytes(source));
  } catch (error) {
    throw new Error(`Cannot decode ${describe(source)}: ${(error as Error).message}.`, { cause: error });
  }
}

function describe(source: ImageFile): string {
  const name = typeof source === 'string' || source instanceof URL ? String(source) : (source as File | null)?.name;
  // A data URL can be megabytes long.
  return name?.replace(/^(.{200}).+/s, '$1…') || 'the image';
}

async function decodeBytes(bytes: Uint8Array<ArrayBuffer>): Promise<DecodedImage> {
  const { format, width, height } = readFileHeader(bytes);
  if (width < 1 || height < 1)
    throw new Error(`the ${format} file is damaged: its size is given as ${width}×${height}`);
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
    throw new Error(`${width}×${height} is over the limit of ${MAX_SIDE} pixels on a side and ${MAX_PIXELS} in all`);
  }
  if (typeof createImageBitmap !== 'function' || typeof OffscreenCanvas !== 'function') {
    throw new Error("this runtime lacks a browser's createImageBitmap and OffscreenCanvas; give texImage2D the bytes");
  }
  const file = new Blob([bytes], { type: `image/${format.toLowerCase()}` });
  const bitmap = await createImageBitmap(file, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' }).catch(
    (error: Error): never => {
      throw new Error(`the ${format} file is damaged, or of a variant that the browser lacks (${error.message})`);
    },
  );
  const image = readSourcePixels(bitmap);
  bitmap.close();
  if (typeof image === 'string') throw new Error(image);
  return image;
}
