import type { GL } from 'tilegl';
import { createPlane, createSphere } from 'tilegl/mesh';
import { paint } from '../shared/paint.js';
import { CORAL, chart, checks } from '../shared/pictures.js';
import { BLOCK, ground, place, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';

const MIST = [0.78, 0.83, 0.88, 1];

// GL lights only the vertices, so spots and highlights need fine meshes.
const STAGE = createPlane({ slices: 48, stacks: 48 });
const GLOBE = createSphere({ slices: 64, stacks: 32 });

function drawLights(gl: GL, seconds: number): void {
  orbit(gl, 6.8, 35, 0);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.05, 0.05, 0.08, 1]);
  // With w = 0 a light is a direction, like the moon's.
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.1, 0.16, 0.32, 1]);
  // With w = 1 it is a point, and can fade with distance.
  gl.enable(gl.LIGHT1);
  gl.lightfv(gl.LIGHT1, gl.POSITION, [0.95, -0.2, 0.9 * swing(seconds, 7), 1]);
  gl.lightfv(gl.LIGHT1, gl.DIFFUSE, [2, 0.7, 0.2, 1]);
  gl.lightf(gl.LIGHT1, gl.QUADRATIC_ATTENUATION, 3);
  // A spotlight is a point with a cone.
  gl.enable(gl.LIGHT2);
  gl.lightfv(gl.LIGHT2, gl.POSITION, [-1, 2, 1.5, 1]);
  gl.lightfv(gl.LIGHT2, gl.SPOT_DIRECTION, [0.5, -2.6, -1.1]);
  gl.lightfv(gl.LIGHT2, gl.DIFFUSE, [0.8, 1.1, 0.9, 1]);
  gl.lightf(gl.LIGHT2, gl.SPOT_CUTOFF, 25);
  gl.lightf(gl.LIGHT2, gl.SPOT_EXPONENT, 40);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0, 0, 0, 1]);
  place(gl, STAGE, [0, -0.6, 0], 1.5, -90);
  place(gl, GLOBE, [0, 0, 0], 0.6);
}

/** With SINGLE_COLOR the texture darkens the highlight. With SEPARATE_SPECULAR_COLOR it is added afterwards. */
function drawGlobe(gl: GL, seconds: number, colorControl: number): void {
  orbit(gl, 4.7, -30, 20 * swing(seconds + 4, 12) + 35);
  gl.enable(gl.TEXTURE_2D);
  gl.lightModeli(gl.LIGHT_MODEL_COLOR_CONTROL, colorControl);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [1, 1, 1, 1]);
  place(gl, GLOBE, [0, 0, 0]);
}

/** Fog mixes in its colour by distance: steadily, exponentially, or late and then quickly. */
function drawAvenue(gl: GL, seconds: number, mode: number): void {
  gl.clear(gl.COLOR_BUFFER_BIT);
  orbit(gl, 0, 4, 0, 60);
  gl.translatef(0, 0, (0.5 * seconds) % 2);
  gl.enable(gl.FOG);
  gl.fogi(gl.FOG_MODE, mode);
  gl.enable(gl.TEXTURE_2D);
  ground(gl, -1, 60, 1);
  gl.disable(gl.TEXTURE_2D);
  gl.color3fv(CORAL);
  for (let z = -2; z > -40; z -= 2) {
    for (const x of [-1.2, 1.2]) place(gl, BLOCK, [x, 0, z], [0.12, 1, 0.12]);
    place(gl, BLOCK, [0, 1.1, z], [1.6, 0.1, 0.15]);
  }
}

export default function lightsAndFog(gl: GL): Draw {
  studioLight(gl);
  const [picture, tiles] = [paint(gl, 256, chart), paint(gl, 64, checks)];
  gl.clearColor(MIST[0], MIST[1], MIST[2], 1);
  gl.fogfv(gl.FOG_COLOR, MIST);
  gl.fogf(gl.FOG_END, 24);
  gl.fogf(gl.FOG_DENSITY, 0.14);
  gl.hint(gl.FOG_HINT, gl.NICEST);

  return (seconds) => {
    backdrop(gl);
    for (let index = 0; index < 6; index++) {
      panel(gl, index, 3, 2);
      gl.bindTexture(gl.TEXTURE_2D, index < 3 ? picture : tiles);
      gl.pushAttrib(gl.ENABLE_BIT | gl.LIGHTING_BIT | gl.CURRENT_BIT);
      if (index === 0) drawLights(gl, seconds);
      else if (index < 3) drawGlobe(gl, seconds, [gl.SINGLE_COLOR, gl.SEPARATE_SPECULAR_COLOR][index - 1]);
      else drawAvenue(gl, seconds, [gl.LINEAR, gl.EXP, gl.EXP2][index - 3]);
      gl.popAttrib();
    }
  };
}
