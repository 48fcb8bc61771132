// What the diagrams of a texture share: wrapping, painting texels, and marks that show on any colour.
import type { DecodedImage } from 'tilegl';
import { modulo, type TextureView, type Wrap } from './texture-view.js';

export type Pen = CanvasRenderingContext2D;
export type Point = [x: number, y: number];

export const BORDER = -1;
export const LABEL_HEIGHT = 18;
export const INK = { footprint: '#ffe14d', texel: '#ff4fa3', probe: '#5ff0ff', outline: '#10151b', plain: '#ffffff' };

/** A cleared pen. The diagrams are small and often repainted, so they stay off the GPU, which is busy drawing. */
export function penOf(canvas: HTMLCanvasElement): Pen {
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as Pen;
  pen.reset();
  return pen;
}

/** The texel that a column or row of the endless plane shows, or BORDER. */
export function wrapIndex(index: number, size: number, wrap: Wrap): number {
  if (wrap === 'REPEAT') return modulo(index, size);
  if (wrap === 'MIRRORED_REPEAT') return Math.min(modulo(index, 2 * size), modulo(-1 - index, 2 * size));
  if (wrap === 'CLAMP_TO_EDGE') return Math.max(0, Math.min(index, size - 1));
  return index >= 0 && index < size ? index : BORDER;
}

/** A rectangle of the (s, t) plane. */
export interface Region {
  s: number;
  t: number;
  width: number;
  height: number;
}

/** How far down a diagram a share of its height in t lies. */
export const downward = ({ isTopDown }: TextureView, share: number): number => (isTopDown ? share : 1 - share);

export const UNIT_SQUARE: Region = { s: 0, t: 0, width: 1, height: 1 };

/** Paints a region of a level, wrapped, with its picture upright. Alpha shows as a chequered ground where it has an effect. */
export function paintTexels(
  level: DecodedImage,
  view: TextureView,
  region: Region,
  width: number,
  height: number,
): ImageData {
  const picture = new ImageData(width, height);
  const { border, showsAlpha, wraps, isTopDown } = view;
  const indices = (count: number, from: number, span: number, size: number, wrap: Wrap): number[] =>
    Array.from({ length: count }, (_, i) =>
      wrapIndex(Math.floor((from + (span * (i + 0.5)) / count) * size), size, wrap),
    );
  const columns = indices(width, region.s, region.width, level.width, wraps[0]);
  const rows = indices(height, region.t, region.height, level.height, wraps[1]);
  if (!isTopDown) rows.reverse();
  const { data } = picture;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const isBorder = columns[x] === BORDER || rows[y] === BORDER;
      const source = isBorder ? border : level.data;
      const from = isBorder ? 0 : 4 * (rows[y] * level.width + columns[x]);
      const alpha = showsAlpha ? source[from + 3] / 255 : 1;
      const ground = (1 - alpha) * ((x ^ y) & 8 ? 150 : 200);
      for (let i = 0; i < 3; i++) data[to + i] = alpha * source[from + i] + ground;
      data[to + 3] = 255;
    }
  }
  return picture;
}

/** Strokes the current path over a dark edge. */
export function strokeOutlined(pen: Pen, color: string, width: number = 2): void {
  for (const [strokeStyle, lineWidth] of [
    [INK.outline, width + 2],
    [color, width],
  ]) {
    Object.assign(pen, { strokeStyle, lineWidth }).stroke();
  }
}

/** Light text on a dark plate, whose top left corner is given. */
export function drawLabel(pen: Pen, text: string, [x, y]: Point): void {
  Object.assign(pen, { font: '600 14px system-ui, sans-serif', textBaseline: 'middle', fillStyle: INK.outline });
  pen.fillRect(x, y, pen.measureText(text).width + 8, LABEL_HEIGHT);
  pen.fillStyle = INK.plain;
  pen.fillText(text, x + 4, y + LABEL_HEIGHT / 2 + 1);
}

export function drawRing(pen: Pen, [x, y]: Point, radius: number, color: string): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  strokeOutlined(pen, color);
}
