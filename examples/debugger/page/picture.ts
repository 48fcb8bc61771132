// Paints a draw's buffers, and its outlines over them.
import { INK, penOf } from '../../site/inspector/texels.js';
import { differsAt } from '../frame/difference.js';
import type { Buffers } from '../frame/frame.js';
import type { Outline } from '../frame/geometry.js';

const OPAQUE = 0xff000000;
const MAGENTA = 0xff00ff;
const FAR = 0xffffff;
/** The outlines' canvas is this wide at least, so that a small frame has thin lines too. */
const WIRES_WIDTH = 1200;

const grey = (level: number): number => Math.round(level) * 0x010101;

/** Depths crowd near 1, so the greys span those that there are. */
function depthGreys(words: Int32Array): (at: number) => number {
  let [near, far] = [FAR, 0];
  for (const word of words) {
    if (word >>> 8 < near) near = word >>> 8;
    if (word >>> 8 > far && word >>> 8 < FAR) far = word >>> 8;
  }
  return (at) => grey(words[at] >>> 8 === FAR ? 255 : (220 * ((words[at] >>> 8) - near)) / Math.max(far - near, 1));
}

function painterOf(channel: string, buffers: Buffers, other: Buffers | undefined): (at: number) => number {
  const { color, depthStencil = new Int32Array(0) } = buffers;
  if (channel === 'difference' && other) {
    const isComparable = other.width === buffers.width;
    return (at) => (isComparable && !differsAt(buffers, other, at) ? ((color?.[at] ?? 0) >> 2) & 0x3f3f3f : MAGENTA);
  }
  if (channel === 'stencil') {
    const highest = depthStencil.reduce((most, word) => Math.max(most, word & 0xff), 1);
    return (at) => grey((255 * (depthStencil[at] & 0xff)) / highest);
  }
  if (channel === 'depth' || !color) return depthGreys(depthStencil);
  return channel === 'alpha' ? (at) => grey(color[at] >>> 24) : (at) => color[at];
}

export function paintBuffers(canvas: HTMLCanvasElement, channel: string, buffers: Buffers, other?: Buffers): void {
  const [width, height] = [Math.max(buffers.width, 1), Math.max(buffers.height, 1)];
  const picture = new ImageData(width, height);
  const words = new Int32Array(picture.data.buffer);
  const colorAt = painterOf(channel, buffers, other);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++) words[(height - 1 - y) * width + x] = colorAt(at++) | OPAQUE;
  penOf(Object.assign(canvas, { width, height })).putImageData(picture, 0, 0);
}

export function paintOutlines(canvas: HTMLCanvasElement, { width, height }: Buffers, outlines: Outline[]): void {
  const scale = Math.max(1, WIRES_WIDTH / Math.max(width, height, 1));
  const pen = penOf(Object.assign(canvas, { width: scale * width, height: scale * height }));
  for (const outline of outlines) {
    const corner = (at: number): [number, number] => [scale * outline[at], scale * (height - outline[at + 1])];
    if (outline.length === 2) pen.rect(corner(0)[0] - 2, corner(0)[1] - 2, 4, 4);
    pen.moveTo(...corner(outline.length - 2));
    for (let at = 0; at < outline.length; at += 2) pen.lineTo(...corner(at));
  }
  Object.assign(pen, { strokeStyle: INK.footprint, lineWidth: outlines.length > 200 ? 0.6 : 2 }).stroke();
}
