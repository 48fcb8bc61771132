import type { GL } from 'tilegl';
import { lighting, normalMapping } from 'tilegl/fragments';
import { createPlane, drawMesh } from 'tilegl/mesh';
import { blotches, type Color, length, paint } from '../shared/paint.js';
import { brickAt, bricks } from '../shared/pictures.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';
import BUMPY from './normal-map.wgsl?raw';

const heightAt = (s: number, t: number): number => 0.012 * brickAt(s, t).height + 0.004 * blotches(s, t, 28);

/** The normal leans away from the uphill side. Its parts, from −1 to 1, are stored as a colour. */
function normalAt(s: number, t: number): Color {
  const step = 1 / 512;
  const normal = [
    heightAt(s - step, t) - heightAt(s + step, t),
    heightAt(s, t - step) - heightAt(s, t + step),
    2 * step,
  ];
  return normal.map((part) => 0.5 + part / (2 * length(...normal)));
}

export default async function normalMap(gl: GL): Promise<Draw> {
  for (const [unit, picture] of [bricks, normalAt].entries()) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    paint(gl, 256, picture);
    gl.enable(gl.TEXTURE_2D);
  }
  const bumpy = await gl.createFragmentFunction(BUMPY, {
    include: [lighting, normalMapping],
    uniforms: { middle: 0 },
    varyings: { tangent: { attribute: 0 } },
  });
  const wall = createPlane({ width: 4, height: 3 });

  gl.enable(gl.LIGHT0);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [2.3, 2.1, 1.8, 1]);
  gl.lightf(gl.LIGHT0, gl.QUADRATIC_ATTENUATION, 0.35);
  gl.materialfv(gl.FRONT, gl.AMBIENT, [0.5, 0.6, 0.9, 1]);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0.3, 0.3, 0.3, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 40);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 3.6, -10, 0);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [0.9 * swing(seconds + 1.5, 7), 0.6 * swing(seconds, 9), 0.7, 1]);
    gl.useFragmentFunction(bumpy);
    gl.fragmentUniform(bumpy, 'middle', gl.drawingBufferWidth / 2);
    drawMesh(gl, wall, { tangentAttribute: 0 });
  };
}
