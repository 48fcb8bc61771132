// Framing: a backdrop, panels side by side, a camera, and a gentle motion.
import { createGlu, type GL } from 'tilegl';

/** Draws an example as it is at a time. */
export type Draw = (seconds: number) => void;

/** Goes smoothly from 0 to 1, to −1 and back in each period. Unlike Math.sin, it is the same on every engine. */
export function swing(seconds: number, period: number): number {
  const zigzag = Math.abs(4 * ((seconds / period + 0.75) % 1) - 2) - 1;
  return (zigzag * (3 - zigzag * zigzag)) / 2;
}

/** Starts a frame: a gradient down to `horizon`, the whole viewport, and no fragment function. */
export function backdrop(
  gl: GL,
  top: number[] = [0.05, 0.07, 0.11],
  bottom: number[] = [0.16, 0.2, 0.27],
  horizon: number = -1,
): void {
  gl.useFragmentFunction(null);
  gl.disable(gl.SCISSOR_TEST);
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  flatView(gl);
  gl.pushAttrib(gl.ENABLE_BIT | gl.CURRENT_BIT | gl.TEXTURE_BIT | gl.LIGHTING_BIT);
  for (const capability of [gl.DEPTH_TEST, gl.LIGHTING, gl.FOG, gl.BLEND]) gl.disable(capability);
  for (const unit of [gl.TEXTURE0, gl.TEXTURE1]) {
    gl.activeTexture(unit);
    for (const target of [gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP]) gl.disable(target);
  }
  gl.shadeModel(gl.SMOOTH);
  gl.begin(gl.QUAD_STRIP);
  for (const y of [1, horizon, -1]) {
    gl.color3fv(y > horizon ? top : bottom);
    gl.vertex2f(1, y);
    gl.vertex2f(-1, y);
  }
  gl.end();
  gl.popAttrib();
}

/** Confines drawing to one cell of a grid, counted in reading order. */
export function panel(gl: GL, index: number, columns: number, rows: number): void {
  const [width, height] = [gl.drawingBufferWidth / columns, gl.drawingBufferHeight / rows];
  const gap = Math.round(gl.drawingBufferWidth / 320);
  const [x, y] = [(index % columns) * width, (rows - 1 - Math.floor(index / columns)) * height];
  const box = [
    Math.round(x + gap),
    Math.round(y + gap),
    Math.round(width - 2 * gap),
    Math.round(height - 2 * gap),
  ] as const;
  gl.viewport(...box);
  gl.scissor(...box);
  gl.enable(gl.SCISSOR_TEST);
}

/** Makes the viewport run from −1 to 1 both ways. */
export function flatView(gl: GL): void {
  for (const matrix of [gl.PROJECTION, gl.MODELVIEW]) {
    gl.matrixMode(matrix);
    gl.loadIdentity();
  }
}

/** The playground sets this as you drag the picture. */
export const visitor = { yaw: 0, pitch: 0, zoom: 1 };

/** Looks at the origin from a distance, `pitch` degrees above the ground and turned by `yaw`. */
export function orbit(gl: GL, distance: number, pitch: number, yaw: number, fieldOfView: number = 35): void {
  const [, , width, height] = gl.getParameter(gl.VIEWPORT) as number[];
  flatView(gl);
  gl.matrixMode(gl.PROJECTION);
  createGlu(gl).perspective(fieldOfView, width / height, 0.25, 1000);
  gl.matrixMode(gl.MODELVIEW);
  gl.translatef(0, 0, -distance * visitor.zoom);
  gl.rotatef(pitch + visitor.pitch, 1, 0, 0);
  gl.rotatef(yaw + visitor.yaw, 0, 1, 0);
}
