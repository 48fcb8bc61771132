import type { Size } from '../scenes/scene.js';

/** Draws one scene off screen. */
export interface Renderer {
  /** Makes the frame's calls and submits them, without waiting for the GPU. */
  drawFrame(frame: number): void;
  /** The last frame as RGBA8, top row first. */
  readPicture(): Promise<Uint8Array<ArrayBuffer>>;
}

export function topRowFirst(bottomFirst: Uint8Array, { width, height }: Size): Uint8Array<ArrayBuffer> {
  const rowBytes = 4 * width;
  const picture = new Uint8Array(bottomFirst.length);
  for (let y = 0; y < height; y++) {
    picture.set(bottomFirst.subarray(y * rowBytes, (y + 1) * rowBytes), (height - 1 - y) * rowBytes);
  }
  return picture;
}
