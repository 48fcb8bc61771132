// A buffer's words as a capture has them: for each sample a plane with no gaps, from the bottom row up. The colours of
// several samples have their resolved plane first. wgsl/multisample/color.wgsl explains the GPU's own layout.
import type { Backend } from '../gpu/backend.js';
import { paddedSide } from '../layout/record-layout.js';
import { wordsPerPixel } from '../layout/sample-layout.js';
import { type RenderImage, splitsPixels } from '../texture/render-image.js';

const planeCount = (image: RenderImage): number => image.samples + +splitsPixels(image);
export const wordCount = (image: RenderImage): number => planeCount(image) * image.width * image.height;

/** Where the GPU has a pixel's words, and the word and bit that say whether its samples differ. */
function layoutOf(image: RenderImage, stride: number): Record<'wordAt' | 'flagAt' | 'flagOf', Place> {
  const plane = stride * paddedSide(image.height);
  return {
    wordAt: (x, y, n = 0) => n * plane + y * stride + x,
    flagAt: (x, y) => planeCount(image) * plane + (y >> 1) * (stride >> 1) + (x >> 1),
    flagOf: (x, y) => 1 << (2 * (y & 1) + (x & 1)),
  };
}

type Place = (x: number, y: number, plane?: number) => number;

function forEachWord(image: RenderImage, visit: (at: number, x: number, y: number, plane: number) => void): void {
  for (let plane = 0, at = 0; plane < planeCount(image); plane++)
    for (let y = 0; y < image.height; y++) for (let x = 0; x < image.width; x++) visit(at++, x, y, plane);
}

/** As the image is at this call. */
export async function readPlanes(backend: Backend, image: RenderImage): Promise<Int32Array> {
  const planes = new Int32Array(wordCount(image));
  if (planes.length === 0) return planes;
  const { words, stride } = await backend.readImage(image);
  const { wordAt, flagAt, flagOf } = layoutOf(image, stride);
  const splits = splitsPixels(image);
  forEachWord(image, (at, x, y, plane) => {
    planes[at] = words[wordAt(x, y, splits && !(words[flagAt(x, y)] & flagOf(x, y)) ? 0 : plane)];
  });
  return planes;
}

export function writePlanes(backend: Backend, image: RenderImage, planes: Int32Array): void {
  const [stride, splits] = [paddedSide(image.width), splitsPixels(image)];
  const words = new Int32Array(
    stride * paddedSide(image.height) * (splits ? wordsPerPixel(image.samples) : image.samples),
  );
  const { wordAt, flagAt, flagOf } = layoutOf(image, stride);
  forEachWord(image, (at, x, y, plane) => {
    words[wordAt(x, y, plane)] = planes[at];
    if (splits && planes[at] !== words[wordAt(x, y)]) words[flagAt(x, y)] |= flagOf(x, y);
  });
  if (planes.length > 0) backend.writeImage(image, words);
  image.uniformStencil = undefined;
}

/** Of the colours that a canvas would show. */
export async function pictureHash(backend: Backend, image: RenderImage): Promise<string> {
  const resolved = (await readPlanes(backend, image)).slice(0, image.width * image.height);
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', resolved));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
