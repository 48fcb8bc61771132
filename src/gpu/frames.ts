// Which buffers each run of the kernels over a batch writes.
import { wordsPerPixel } from '../layout/sample-layout.js';
import type { RenderImage, Target } from '../texture/render-image.js';
import { WORD_BYTES } from './buffers.js';
import type { Frame } from './rasterizer.js';
import type { RenderMemory } from './render-memory.js';

const RGBA: Frame['format'] = { fromRed: 0, kept: -1, constant: 0 };

/** All of a target's buffers have this stride, and planes of at least this many words. */
export type Planes = Pick<Frame, 'stride' | 'planeWords'>;

/**
 * A batch is drawn once for each colour buffer; and, if it is traced and has queries, once more into `counts`. All runs
 * but that for the first colour buffer come beforehand, on a copy of the depths.
 */
export function framesOf(
  memory: RenderMemory,
  { colors, drawBuffers, depthStencil: depths, samples }: Target,
  planes: Planes,
  reports: GPUBuffer,
  counts: GPUBuffer | undefined,
): Frame[] {
  const words = planes.planeWords * wordsPerPixel(samples);
  const bufferOf = (image: RenderImage | undefined, name: string): GPUBuffer =>
    image ? memory.rowsOf(image).buffer : memory.spare(name, words);
  const depthStencil = bufferOf(depths, 'depths');
  const frameOf = (image: RenderImage | undefined): Frame => ({
    ...planes,
    color: bufferOf(image, 'colours'),
    format: image?.format ?? RGBA,
    drawBuffer: drawBuffers?.[colors.indexOf(image as RenderImage)] ?? 0,
    depthStencil,
    reports,
  });
  const earlier = (image: RenderImage | undefined): Frame => ({
    ...frameOf(image),
    depthStencil: memory.spare('depths', words),
    depthsFrom: depths && depthStencil,
    reports: memory.spare('reports', reports.size / WORD_BYTES),
  });
  const frames = [...colors.slice(1).map(earlier), frameOf(colors[0])];
  if (counts) frames.unshift({ ...earlier(undefined), reports: counts, onlyCounts: true });
  return frames;
}
