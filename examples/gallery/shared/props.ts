// Things to put textures on.
import type { GL } from 'tilegl';
import { createCube, createCylinder, createPlane, createSphere, createTorus, drawMesh, type Mesh } from 'tilegl/mesh';

/** Shapes that fit between −1 and 1. */
export const BALL: Mesh = createSphere();
export const RING: Mesh = createTorus({ radius: 0.7, tubeRadius: 0.3 });
export const BLOCK: Mesh = createCube();
export const DRUM: Mesh = createCylinder({ caps: true });
const CARD = createPlane();

/** Draws a mesh at a place, at a size or three, tipped about the x axis. Enable NORMALIZE to light it. */
export function place(gl: GL, mesh: Mesh, [x, y, z]: number[], size: number | number[] = 1, tip: number = 0): void {
  const [width, height, depth] = typeof size === 'number' ? [size, size, size] : size;
  gl.pushMatrix();
  gl.translatef(x, y, z);
  gl.rotatef(tip, 1, 0, 0);
  gl.scalef(width, height, depth);
  drawMesh(gl, mesh);
  gl.popMatrix();
}

/** Draws level ground at a height, out to `reach` each way, with a texture that repeats every `tile` units. */
export function ground(gl: GL, y: number, reach: number, tile: number): void {
  gl.normal3f(0, 1, 0);
  gl.begin(gl.TRIANGLE_STRIP);
  for (const x of [-reach, reach]) {
    for (const z of [-reach, reach]) {
      gl.texCoord2f(x / tile, -z / tile);
      gl.vertex3f(x, y, z);
    }
  }
  gl.end();
}

/** Fills a flat view with a texture. */
export const card = (gl: GL): void => drawMesh(gl, CARD);

/** Enables each capability. */
export function enable(gl: GL, ...capabilities: number[]): void {
  for (const capability of capabilities) gl.enable(capability);
}

/** Sets up solid, glossy objects that take their colour from `color3f`, under light 0. */
export function studioLight(gl: GL): void {
  enable(gl, gl.DEPTH_TEST, gl.CULL_FACE, gl.NORMALIZE, gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [-2, 3, 3, 0]);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.8, 0.76, 0.7, 1]);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.3, 0.32, 0.38, 1]);
  gl.lightModeli(gl.LIGHT_MODEL_COLOR_CONTROL, gl.SEPARATE_SPECULAR_COLOR);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0.3, 0.3, 0.3, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 30);
}

/** Has the active unit generate s, t, r and q as the position itself, in the space that the modelview is in now. */
export function generatePositions(gl: GL, mode: number): void {
  for (const [axis, coordinate] of [gl.S, gl.T, gl.R, gl.Q].entries()) {
    const plane = [0, 1, 2, 3].map((i) => (i === axis ? 1 : 0));
    gl.texGeni(coordinate, gl.TEXTURE_GEN_MODE, mode);
    gl.texGenfv(coordinate, mode === gl.EYE_LINEAR ? gl.EYE_PLANE : gl.OBJECT_PLANE, plane);
    gl.enable(gl.TEXTURE_GEN_S + axis);
  }
}
