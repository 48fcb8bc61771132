import type { GL } from 'tilegl';

// This runs once. Load textures and build shaders here; it may be async.
export default function setUp(gl: GL): (seconds: number) => void {
  gl.clearColor(0.09, 0.12, 0.18, 1);

  // This runs for every frame.
  return (seconds) => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.loadIdentity();
    gl.scalef(gl.drawingBufferHeight / gl.drawingBufferWidth, 1, 1);
    gl.rotatef(10 * seconds - 20, 0, 0, 1);

    gl.begin(gl.TRIANGLES);
    gl.color3f(0.93, 0.36, 0.26);
    gl.vertex2f(-0.78, -0.45);
    gl.color3f(0.13, 0.62, 0.64);
    gl.vertex2f(0.78, -0.45);
    gl.color3f(1, 0.76, 0.26);
    gl.vertex2f(0, 0.9);
    gl.end();
  };
}
