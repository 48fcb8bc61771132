// The lab's own images, and the form in which it holds any image: RGBA, bottom row first.
import type { DecodedImage } from 'tilegl';
import type { View } from '../settings/settings.js';

export type BuiltInImage = Exclude<View['image'], 'your image'> | 'light spot';
type Painter = (pen: OffscreenCanvasRenderingContext2D) => void;

const SIDE = 256;

export function flipRows({ width, height, data }: DecodedImage): DecodedImage {
  const flipped = new Uint8Array(data.length);
  const rowBytes = 4 * width;
  for (let y = 0; y < height; y++)
    flipped.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), (height - 1 - y) * rowBytes);
  return { width, height, data: flipped };
}

function forEachCell(count: number, paint: (column: number, row: number, side: number) => void): void {
  for (let i = 0; i < count * count; i++) paint(i % count, Math.floor(i / count), SIDE / count);
}

const PAINTERS: Record<BuiltInImage, Painter> = {
  // Lettered, so that any turn or mirroring shows. The pale cells are translucent.
  'test card': (pen) => {
    Object.assign(pen, { font: 'bold 30px sans-serif', textAlign: 'center', textBaseline: 'middle' });
    forEachCell(4, (column, row, side) => {
      const isPale = (column + row) % 2 === 0;
      pen.fillStyle = isPale ? '#f6efe099' : ['#d9503a', '#d98a1f', '#2c8f7c', '#27598f'][column];
      pen.fillRect(column * side, row * side, side, side);
      pen.fillStyle = isPale ? '#1d2733' : '#ffffff';
      pen.fillText('ABCD'[column] + (4 - row), (column + 0.5) * side, (row + 0.53) * side);
    });
  },
  checkerboard: (pen) =>
    forEachCell(8, (column, row, side) => {
      pen.fillStyle = (column + row) % 2 === 0 ? '#f4efe4' : '#1d2c3a';
      pen.fillRect(column * side, row * side, side, side);
    }),
  bricks: (pen) => {
    pen.fillStyle = '#d9d0c0';
    pen.fillRect(0, 0, SIDE, SIDE);
    forEachCell(8, (column, row, side) => {
      const shade = ((column % 4) * 7 + row * row * 3) % 11;
      pen.fillStyle = `hsl(${8 + shade} 55% ${33 + 1.5 * shade}%)`;
      pen.fillRect((2 * column - (row % 2)) * side + 2, row * side + 2, 2 * side - 4, side - 4);
    });
  },
  // A light map, for unit 1.
  'light spot': (pen) => {
    const glow = pen.createRadialGradient(SIDE / 2, SIDE / 2, 0, SIDE / 2, SIDE / 2, SIDE / 2);
    for (const [i, color] of ['#fff6dc', '#b89a66', '#262c40'].entries()) glow.addColorStop(i / 2, color);
    pen.fillStyle = glow;
    pen.fillRect(0, 0, SIDE, SIDE);
  },
  // Mostly holes, for the alpha test and blending.
  lattice: (pen) => {
    pen.lineWidth = 9;
    forEachCell(4, (column, row, side) => {
      pen.strokeStyle = (column + row) % 2 === 0 ? '#e8b04a' : '#2c8f7c';
      pen.beginPath();
      pen.arc((column + 0.5) * side, (row + 0.5) * side, side / 2 - 4, 0, 2 * Math.PI);
      pen.stroke();
    });
  },
};

export const paintImage = (name: BuiltInImage): DecodedImage => paintWith(PAINTERS[name]);

export function paintWith(painter: Painter): DecodedImage {
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  painter(pen);
  return flipRows({ width: SIDE, height: SIDE, data: new Uint8Array(pen.getImageData(0, 0, SIDE, SIDE).data.buffer) });
}
