// Has the browser decode a file. The pixels come back through a canvas, to which a privacy mode may add noise.

import { type DecodedImage, readSourcePixels } from '../../texture/source-pixels.js';
import { startOf } from './formats/text.js';
import { checkSize } from './limits.js';

export type Warn = (message: string) => void;

export function hasBrowserDecoders(): boolean {
  return typeof createImageBitmap === 'function' && typeof OffscreenCanvas === 'function';
}

export async function decodeInBrowser(
  format: string,
  bytes: Uint8Array<ArrayBuffer>,
  warn: Warn,
): Promise<DecodedImage> {
  if (!hasBrowserDecoders()) {
    throw new Error(
      `${format} needs a browser's createImageBitmap and OffscreenCanvas; use PNG, or give texImage2D the bytes`,
    );
  }
  const file = new Blob([bytes], { type: `image/${format.toLowerCase()}` });
  const bitmap = await createImageBitmap(file, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' }).catch(
    (error: Error): never => {
      throw new Error(`the ${format} file is damaged, or of a variant that the browser lacks (${error.message})`);
    },
  );
  try {
    checkSize(format, bitmap.width, bitmap.height);
    return pixelsOf(bitmap, warn);
  } finally {
    bitmap.close();
  }
}

/** How far into a file its root element is looked for. */
const SVG_PROLOG_LENGTH = 0x8000;

/** The root element's start tag, if the file is SVG. A page with an `<svg>` inside it is not. */
export function svgRootTag(file: DataView): string | undefined {
  const text = startOf(file, SVG_PROLOG_LENGTH).replace(/<!--.*?(-->|$)/gs, '');
  const root = /<\w[^>]*/.exec(text)?.[0] ?? '';
  return /^\s*</.test(text) && /^<(\w+:)?svg\b/.test(root) ? root : undefined;
}

/** An `<img>` runs no script and fetches nothing, whatever the file holds. */
export async function drawSvg(rootTag: string, bytes: Uint8Array<ArrayBuffer>, warn: Warn): Promise<DecodedImage> {
  if (typeof Image !== 'function') throw new Error("SVG needs a page's <img>, which workers, Node and Deno lack");
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes], { type: 'image/svg+xml' }));
  try {
    await image.decode();
  } catch {
    throw new Error(
      'the SVG file is truncated or damaged (it must be well-formed XML, with an xmlns attribute), or the page forbids blob: images',
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const [width, height] = viewBoxSize(rootTag) ?? [image.naturalWidth || 300, image.naturalHeight || 150];
  checkSize('SVG', width, height);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d', { willReadFrequently: true })?.drawImage(image, 0, 0, width, height);
  return pixelsOf(canvas, warn);
}

/** For a drawing with no width or height of its own, to which each browser would give a size of its choice. */
function viewBoxSize(rootTag: string): number[] | undefined {
  if (/\s(width|height)\s*=\s*["']\s*[\d.][^%"']*["']/.test(rootTag)) return undefined;
  const box = /\sviewBox\s*=\s*["']([^"']*)/.exec(rootTag)?.[1] ?? '';
  const [, , width, height] = box
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return width > 0 && height > 0 ? [width, height].map(Math.ceil) : undefined;
}

function pixelsOf(source: ImageBitmap | OffscreenCanvas, warn: Warn): DecodedImage {
  const image = readSourcePixels(source, warn);
  if (typeof image === 'string') throw new Error(image);
  return image;
}
