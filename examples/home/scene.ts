// An armillary globe in a colonnade, on a polished floor that runs to the horizon. All of it is fixed-function.
import { createGlu, type GL } from 'tilegl';
import { createCube, createCylinder, createSphere, createTorus, drawMesh, type Mesh } from 'tilegl/mesh';
import { createTextures, HAZE } from './textures.js';

type Triple = [number, number, number];

const HORIZON = 900;
/** The share of the floor's colour that is its own, and not the reflection. */
const FLOOR_OPACITY = 0.72;
const COLUMN_ROWS = 9;

const block = createCube({ size: 1 });
const shaft = createCylinder({ radius: 0.5, height: 1, slices: 10 });
const ball = createSphere({ radius: 1, slices: 32, stacks: 14 });
const rings = [1.3, 1.52].map((radius) => createTorus({ radius, tubeRadius: 0.06, slices: 44, stacks: 6 }));

function drawPlaced(gl: GL, mesh: Mesh, place: Triple, size: Triple): void {
  gl.pushMatrix();
  gl.translatef(...place);
  gl.scalef(...size);
  drawMesh(gl, mesh);
  gl.popMatrix();
}

function drawColonnade(gl: GL): void {
  for (let row = 0; row < COLUMN_ROWS; row++) {
    for (const x of [-5.2, 5.2]) {
      const z = -2 - 6 * row;
      drawPlaced(gl, block, [x, 0.13, z], [1, 0.26, 1]);
      drawPlaced(gl, shaft, [x, 2.1, z], [0.66, 3.7, 0.66]);
      drawPlaced(gl, block, [x, 4.05, z], [0.95, 0.22, 0.95]);
    }
  }
  drawPlaced(gl, block, [0, 0.07, 0], [1.7, 0.14, 1.7]);
  drawPlaced(gl, block, [0, 0.21, 0], [1.2, 0.14, 1.2]);
}

/** Each corner is s, t, x, y and z. */
function drawQuad(gl: GL, cornerAt: (across: number, up: number) => number[]): void {
  gl.begin(gl.QUADS);
  for (const [s, t, ...position] of [cornerAt(-1, -1), cornerAt(1, -1), cornerAt(1, 1), cornerAt(-1, 1)]) {
    gl.texCoord2f(s, t);
    gl.vertex3fv(position);
  }
  gl.end();
}

/** Returns a function that draws the scene at a time in seconds. */
export async function createScene(gl: GL): Promise<(seconds: number) => void> {
  const glu = createGlu(gl);
  const textures = await createTextures(gl);
  const colonnade = gl.genLists(1);
  gl.newList(colonnade, gl.COMPILE);
  drawColonnade(gl);
  gl.endList();

  const always = [gl.TEXTURE_2D, gl.DEPTH_TEST, gl.CULL_FACE, gl.NORMALIZE, gl.LIGHT0, gl.LIGHT1];
  for (const capability of always) gl.enable(capability);
  gl.materialfv(gl.FRONT, gl.AMBIENT_AND_DIFFUSE, [1, 1, 1, 1]);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.3, 0.29, 0.42, 1]);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [1, 0.74, 0.46, 1]);
  gl.lightfv(gl.LIGHT1, gl.DIFFUSE, [0.6, 0.57, 0.55, 1]);
  gl.fogfv(gl.FOG_COLOR, [...HAZE.map((value) => value / 255), 1]);
  gl.fogf(gl.FOG_DENSITY, 0.014);
  gl.hint(gl.FOG_HINT, gl.NICEST);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  for (const coordinate of [gl.S, gl.T]) gl.texGeni(coordinate, gl.TEXTURE_GEN_MODE, gl.SPHERE_MAP);

  const drawWith = (texture: number, capabilities: number[], draw: () => void): void => {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    for (const capability of capabilities) gl.enable(capability);
    gl.pushMatrix();
    draw();
    gl.popMatrix();
    for (const capability of capabilities) gl.disable(capability);
  };

  const drawObjects = (seconds: number): void => {
    gl.lightfv(gl.LIGHT0, gl.POSITION, [1, 0.35, -0.05, 0]);
    gl.lightfv(gl.LIGHT1, gl.POSITION, [0.1, 0.5, 1, 0]);
    drawWith(textures.column, [gl.LIGHTING, gl.FOG], () => gl.callList(colonnade));
    gl.translatef(0, 1.95, 0);
    drawWith(textures.globe, [gl.LIGHTING], () => {
      gl.rotatef(-23, 0, 0, 1);
      gl.rotatef(14 * seconds, 0, 1, 0);
      drawMesh(gl, ball);
    });
    for (const [i, ring] of rings.entries()) {
      drawWith(textures.brass, [gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T], () => {
        gl.rotatef(i === 0 ? 30 + 17 * seconds : -40 - 11 * seconds, 0, 1, 0);
        gl.rotatef(i === 0 ? 24 : 68, 1, 0, 0);
        drawMesh(gl, ring);
      });
    }
  };

  return (seconds) => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.matrixMode(gl.PROJECTION);
    gl.loadIdentity();
    glu.perspective(42, gl.drawingBufferWidth / gl.drawingBufferHeight, 0.5, 3 * HORIZON);
    gl.matrixMode(gl.MODELVIEW);
    gl.loadIdentity();
    glu.lookAt(1.7 * Math.sin(0.16 * seconds - 0.5), 1.45, 8.6, 0, 1.45, 0, 0, 1, 0);

    gl.color4f(1, 1, 1, 1);
    drawWith(textures.sky, [], () =>
      drawQuad(gl, (x, y) => [0.5 + x / 2, y * 0.99, x * HORIZON * 1.05, y * HORIZON * 0.52, -HORIZON]),
    );
    // The reflection is the same objects upside down, seen through the floor.
    for (const up of [-1, 1]) {
      gl.frontFace(up < 0 ? gl.CW : gl.CCW);
      gl.pushMatrix();
      gl.scalef(1, up, 1);
      drawObjects(seconds);
      gl.popMatrix();
    }
    gl.color4f(1, 0.93, 0.88, FLOOR_OPACITY);
    drawWith(textures.floor, [gl.BLEND, gl.FOG], () =>
      drawQuad(gl, (x, z) => [(x * HORIZON) / 2, (z * HORIZON) / 2, x * HORIZON, 0, -z * HORIZON]),
    );
  };
}
