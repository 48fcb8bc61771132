// The lab's cube map and its 3D texture.
import type { DecodedImage } from 'tilegl';
import { FACE_NAMES } from '../../site/inspector/findings.js';

/** Slices follow one another in `data`. */
export interface Volume extends DecodedImage {
  depth: number;
}

const FACE_SIDE = 128;
const FACE_COLORS = ['#d9503a', '#d98a1f', '#6fb1dc', '#4a4038', '#2c8f7c', '#7a5cc4'];
const VOLUME_SIDE = 64;

/** In the order of the targets, +X first. A face's top row is at t = 0. */
export function paintFaces(): DecodedImage[] {
  const canvas = new OffscreenCanvas(FACE_SIDE, FACE_SIDE);
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  Object.assign(pen, { font: 'bold 52px sans-serif', textAlign: 'center', textBaseline: 'middle' });
  return FACE_NAMES.map((name, face) => {
    pen.fillStyle = FACE_COLORS[face];
    pen.fillRect(0, 0, FACE_SIDE, FACE_SIDE);
    pen.fillStyle = '#ffffff40';
    for (let at = 15; at < FACE_SIDE; at += 32) {
      pen.fillRect(at, 0, 2, FACE_SIDE);
      pen.fillRect(0, at, FACE_SIDE, 2);
    }
    pen.fillStyle = '#ffffff';
    pen.fillText(name, FACE_SIDE / 2, FACE_SIDE / 2 + 3);
    const data = new Uint8Array(pen.getImageData(0, 0, FACE_SIDE, FACE_SIDE).data.buffer);
    return { width: FACE_SIDE, height: FACE_SIDE, data };
  });
}

/** Shells around the middle, like an onion's, so that no two slices on one side of it look alike. */
export function paintVolume(): Volume {
  const shells = [
    [242, 177, 52],
    [217, 80, 58],
    [246, 239, 224],
    [44, 143, 124],
    [39, 89, 143],
    [246, 239, 224],
  ];
  const data = new Uint8Array(4 * VOLUME_SIDE ** 3).fill(255);
  for (let i = 0; i < VOLUME_SIDE ** 3; i++) {
    const [x, y, z] = [1, VOLUME_SIDE, VOLUME_SIDE ** 2].map(
      (step) => (Math.floor(i / step) % VOLUME_SIDE) + 0.5 - VOLUME_SIDE / 2,
    );
    data.set(shells[Math.floor(Math.sqrt(x * x + y * y + z * z) / 5) % shells.length], 4 * i);
  }
  return { width: VOLUME_SIDE, height: VOLUME_SIDE, depth: VOLUME_SIDE, data };
}
