import type { GL } from 'tilegl';
import { blotches, length, ramp } from '../shared/paint.js';
import { backdrop, type Draw, orbit, panel } from '../shared/view.js';

/** From the sea bed to the snow. */
// biome-ignore format: a table
const COLORS = Uint8Array.of(
  23, 70, 130,   50, 150, 180,   232, 214, 150,   130, 180, 90,
  50, 130, 80,   140, 110, 80,   150, 145, 145,   250, 250, 250,
);
const CELLS = 48;

function heightAt(s: number, t: number): number {
  const hills = 0.35 + 0.55 * blotches(s, t, 5) + 0.2 * blotches(s, t, 13);
  return hills * ramp(0.56, 0.02, length(s - 0.5, t - 0.5));
}

export default function lookUpTable(gl: GL): Draw {
  gl.bindTexture(gl.TEXTURE_1D, gl.createTexture());
  gl.texImage1D(gl.TEXTURE_1D, 0, gl.RGB, 8, 0, gl.RGB, gl.UNSIGNED_BYTE, COLORS);
  gl.texParameteri(gl.TEXTURE_1D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.enable(gl.DEPTH_TEST);

  const island = gl.genLists(1);
  gl.newList(island, gl.COMPILE);
  gl.enable(gl.TEXTURE_1D);
  for (let row = 0; row < CELLS; row++) {
    gl.begin(gl.TRIANGLE_STRIP);
    for (let i = 0; i < 2 * (CELLS + 1); i++) {
      const [s, t] = [(i >> 1) / CELLS, (row + (i % 2)) / CELLS];
      const height = heightAt(s, t);
      // The coordinate is no place on an image. It is the value to look up.
      gl.texCoord1f(1.1 * height);
      const light = 0.88 + 4 * (height - heightAt(s - 0.02, t));
      gl.color3f(light, light, light);
      gl.vertex3f(4 * s - 2, 1.2 * height - 0.2, 4 * t - 2);
    }
    gl.end();
  }
  gl.disable(gl.TEXTURE_1D);
  gl.endList();

  return (seconds) => {
    backdrop(gl);
    for (const [index, filter] of [gl.NEAREST, gl.LINEAR].entries()) {
      panel(gl, index, 2, 1);
      gl.texParameteri(gl.TEXTURE_1D, gl.TEXTURE_MIN_FILTER, filter);
      gl.texParameteri(gl.TEXTURE_1D, gl.TEXTURE_MAG_FILTER, filter);
      orbit(gl, 8.4, 46, 8 * seconds);
      gl.callList(island);
    }
  };
}
