import type { GL } from 'tilegl';
import { bakeTexture, wood } from 'tilegl/fragments';
import { BALL, BLOCK, generatePositions, place, RING, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit } from '../shared/view.js';
import LOG from './solid-wood.wgsl?raw';

export default async function solidWood(gl: GL, device: GPUDevice): Promise<Draw> {
  // The function runs once for each texel. Wood changes slowly along the trunk, so few rows will do.
  const volume = await bakeTexture(gl, LOG, { width: 192, height: 16, depth: 192, include: [wood], device });
  gl.bindTexture(gl.TEXTURE_3D, volume);
  gl.texParameteri(gl.TEXTURE_3D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.enable(gl.TEXTURE_3D);
  studioLight(gl);

  // A point's own position is its texture coordinate, so there is nothing to unwrap.
  generatePositions(gl, gl.OBJECT_LINEAR);
  // Fit the shapes inside the volume, at a slant to the grain.
  gl.matrixMode(gl.TEXTURE);
  gl.translatef(0.5, 0.5, 0.5);
  gl.scalef(0.35, 0.35, 0.35);
  gl.rotatef(16, 1, 0, 1);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 8, 24, 12 * seconds - 50);
    place(gl, BLOCK, [-1, 0, -0.4], 0.95);
    place(gl, BALL, [1.2, -0.05, -0.9], 0.9);
    place(gl, RING, [1, -0.6, 1.2], 1.1);
  };
}
