// Decodes the visitor's pictures, and shrinks those that are too large for the lab.
import { createGlu, type DecodedImage, decodeImage, type GL } from 'tilegl';

/** Each side holds a copy with mipmaps, and the diagrams another. */
const LONGEST_SIDE = 4096;
/** A gibibyte in the browser's decoder. Phones' cameras reach 200 megapixels. */
const MOST_PIXELS = 2 ** 28;

type Size = Pick<DecodedImage, 'width' | 'height'>;

export interface Picture extends DecodedImage {
  /** The file's own size, if it was shrunk. */
  original?: Size;
}

function fitted({ width, height }: Size): Size {
  const scale = LONGEST_SIDE / Math.max(width, height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function shrink(gl: GL, image: DecodedImage): Picture {
  const { width, height } = fitted(image);
  const data = new Uint8Array(4 * width * height);
  const type = gl.UNSIGNED_BYTE;
  createGlu(gl).scaleImage(gl.RGBA, image.width, image.height, type, image.data, width, height, type, data);
  return { width, height, data, original: { width: image.width, height: image.height } };
}

/** For a photograph that is past the limits of `decodeImage`. */
async function shrinkInBrowser(file: Blob): Promise<Picture> {
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' });
  const original = { width: bitmap.width, height: bitmap.height };
  const { width, height } = fitted(original);
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return { width, height, data: new Uint8Array(pen.getImageData(0, 0, width, height).data.buffer), original };
}

/** Rejects with the message of `decodeImage`. */
export async function readPicture(gl: GL, file: Blob): Promise<Picture> {
  try {
    const image = await decodeImage(file);
    return Math.max(image.width, image.height) > LONGEST_SIDE ? shrink(gl, image) : image;
  } catch (error) {
    const [, width, height] = /(\d+)×(\d+) is over the limit/.exec(String(error)) ?? [];
    if (!(Number(width) * Number(height) <= MOST_PIXELS)) throw error;
    return shrinkInBrowser(file).catch(() => Promise.reject(error));
  }
}
