import { element, find } from '../../site/dom.js';
import type { Pictures } from '../harness/report.js';
import { findScene } from '../scenes/catalog.js';
import type { Size } from '../scenes/scene.js';

/** Sixteen canvases at full size could take half a gigabyte. */
const THUMBNAIL_WIDTH = 400;

/** The GPU is about to be timed. */
const OFF_THE_GPU: CanvasRenderingContext2DSettings = { willReadFrequently: true };

function createThumbnail(pixels: Uint8Array, { width, height }: Size, label: string): HTMLCanvasElement {
  const image = new ImageData(new Uint8ClampedArray(pixels), width, height);
  // Blending leaves alpha below 1, which a window would ignore.
  for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
  const fullSize = element('canvas', { width, height });
  fullSize.getContext('2d', OFF_THE_GPU)?.putImageData(image, 0, 0);

  const scale = Math.min(1, THUMBNAIL_WIDTH / width);
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  const thumbnail = element('canvas', { ...size, role: 'img', ariaLabel: label });
  const context = thumbnail.getContext('2d', OFF_THE_GPU);
  if (context) context.imageSmoothingQuality = 'high';
  context?.drawImage(fullSize, 0, 0, size.width, size.height);
  return thumbnail;
}

/** Adds a pair to the gallery. */
export function showPictures(pictures: Pictures): void {
  const { title } = findScene(pictures.scene);
  const tilegl = createThumbnail(pictures.tilegl, pictures, `${title}, by tilegl`);
  const baseline = createThumbnail(pictures.baseline, pictures, `${title}, by the render pipeline`);
  find('#pictures').hidden = false;
  find('#gallery').append(element('figure', {}, tilegl, baseline, element('figcaption', {}, title)));
}

export function clearPictures(): void {
  find('#pictures').hidden = true;
  find('#gallery').replaceChildren();
}
