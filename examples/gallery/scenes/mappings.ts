import type { GL } from 'tilegl';
import {
  createCube,
  createCylinder,
  type Mesh,
  mapBox,
  mapCylindrical,
  mapPlanar,
  mapRectangle,
  mapSpherical,
} from 'tilegl/mesh';
import { length, paint, wrap } from '../shared/paint.js';
import { CREAM, chart, sunset } from '../shared/pictures.js';
import { DRUM, place, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';

/** The surface x⁴ + y⁴ + z⁴ = 1, between a cube and a sphere. No projection suits it exactly. */
function createPebble(): Mesh {
  const mesh = createCube({ slices: 14 });
  for (let at = 0; at < mesh.positions.length; at += 3) {
    const point = [...mesh.positions.subarray(at, at + 3)];
    const radius = Math.sqrt(length(...point.map((part) => part * part)));
    for (const [axis, part] of point.entries()) {
      mesh.positions[at + axis] = part / radius;
      mesh.normals[at + axis] = part * part * part;
    }
  }
  return mesh;
}

export default function mappings(gl: GL): Draw {
  studioLight(gl);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.5, 0.5, 0.55, 1]);
  const grid = paint(gl, 512, chart);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 8);
  const label = paint(gl, 128, sunset);
  // The border is clear, and DECAL lets the surface show through it.
  wrap(gl, gl.CLAMP_TO_BORDER);

  // The label covers 0.4 of the way round, and the middle 0.7 of the height.
  const can = mapRectangle(createCylinder(), { u: [0.3, 0.7], v: [0.15, 0.85] });
  // The other mappings pass through a simple shape, whose formula gives s and t.
  const pebble = createPebble();
  const pebbles = [
    mapPlanar(pebble),
    mapCylindrical(pebble),
    mapSpherical(pebble),
    mapSpherical(pebble, { from: 'normal' }),
    mapBox(pebble),
  ];

  return (seconds) => {
    backdrop(gl);
    panel(gl, 0, 3, 2);
    orbit(gl, 6.2, 22, 30 * swing(seconds + 3, 12));
    gl.disable(gl.TEXTURE_2D);
    gl.color3f(0.6, 0.64, 0.7);
    for (const y of [-1.05, 1.05]) place(gl, DRUM, [0, y, 0], [0.89, 0.05, 0.89]);
    gl.enable(gl.TEXTURE_2D);
    gl.bindTexture(gl.TEXTURE_2D, label);
    gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.DECAL);
    gl.color3fv(CREAM);
    place(gl, can, [0, 0, 0], [0.85, 1, 0.85]);

    gl.bindTexture(gl.TEXTURE_2D, grid);
    gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.MODULATE);
    gl.color3f(1, 1, 1);
    for (const [index, mesh] of pebbles.entries()) {
      panel(gl, index + 1, 3, 2);
      orbit(gl, 5.6, 28, 15 * seconds);
      place(gl, mesh, [0, 0, 0]);
    }
  };
}
