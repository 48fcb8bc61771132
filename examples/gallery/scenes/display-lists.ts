import { createGlu, type GL } from 'tilegl';
import { backdrop, type Draw, orbit } from '../shared/view.js';

/** Degrees around the island, distance from its middle, and size. */
// biome-ignore format: a table
const TREES = [[0, 2.2, 1], [24, 2.5, 0.7], [70, 2.3, 0.9], [130, 2, 1.2], [152, 2.5, 0.8], [175, 2.1, 1],
  [235, 2.4, 0.7], [290, 2.5, 0.6], [335, 2.4, 1.2]];

export default function displayLists(gl: GL): Draw {
  const glu = createGlu(gl);
  const quadric = glu.newQuadric();
  glu.quadricNormals(quadric, glu.FLAT);

  /** GLU's shapes stand on z = 0, so this scene has z up. */
  function cone(color: number[], z: number, base: number, top: number, height: number, sides: number): void {
    gl.color3ubv(color);
    gl.pushMatrix();
    gl.translatef(0, 0, z);
    glu.cylinder(quadric, base, top, height, sides, 1);
    gl.popMatrix();
  }

  const TREE = gl.genLists(3);
  const [SAILS, ISLAND] = [TREE + 1, TREE + 2];

  // A list records calls once, to be replayed by number.
  gl.newList(TREE, gl.COMPILE);
  cone([120, 80, 56], 0, 0.07, 0.07, 0.3, 5);
  cone([40, 130, 100], 0.25, 0.42, 0, 0.65, 7);
  cone([66, 160, 110], 0.6, 0.3, 0, 0.55, 7);
  gl.endList();

  gl.newList(SAILS, gl.COMPILE);
  gl.normal3f(0, 0, 1);
  for (let sail = 0; sail < 4; sail++) {
    gl.rotatef(90, 0, 0, 1);
    gl.color3ub(96, 62, 46);
    gl.rectf(-0.03, 0, 0.03, 1.35);
    gl.color3ub(255, 248, 232);
    for (let slat = 0; slat < 5; slat++) gl.rectf(0.03, 0.35 + 0.2 * slat, 0.36, 0.52 + 0.2 * slat);
  }
  gl.endList();

  // Lists can call lists.
  gl.newList(ISLAND, gl.COMPILE);
  cone([150, 110, 90], -1.7, 0.5, 2.9, 1.5, 11);
  cone([110, 165, 80], -0.2, 3, 3, 0.2, 11);
  gl.color3ub(140, 195, 96);
  glu.disk(quadric, 0, 3, 11, 1);
  cone([240, 222, 190], 0, 0.7, 0.42, 1.7, 8);
  cone([226, 84, 60], 1.7, 0.56, 0, 0.7, 8);
  for (const [angle, distance, size] of TREES) {
    gl.pushMatrix();
    gl.rotatef(angle, 0, 0, 1);
    gl.translatef(distance, 0, 0);
    gl.scalef(size, size, size);
    gl.callList(TREE);
    gl.popMatrix();
  }
  gl.endList();

  for (const capability of [gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0, gl.COLOR_MATERIAL, gl.NORMALIZE])
    gl.enable(capability);
  gl.shadeModel(gl.FLAT);
  gl.lightfv(gl.LIGHT0, gl.POSITION, [-2, 2, 2, 0]);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [0.7, 0.64, 0.52, 1]);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.48, 0.5, 0.6, 1]);

  return (seconds) => {
    backdrop(gl, [0.3, 0.55, 0.82], [0.98, 0.85, 0.72]);
    orbit(gl, 9.5, 14, 8 * seconds - 40);
    gl.translatef(0, -0.6, 0);
    gl.rotatef(-90, 1, 0, 0);
    gl.callList(ISLAND);
    gl.translatef(0, -0.72, 1.7);
    gl.rotatef(90, 1, 0, 0);
    gl.rotatef(-30 * seconds, 0, 0, 1);
    gl.callList(SAILS);
  };
}
