// A tiled plain that runs to the horizon, with a globe.
import { createGlu, type GL } from 'tilegl';

const ZENITH = [0.16, 0.36, 0.66];
const HAZE = [0.93, 0.84, 0.72, 1];

function makeTexture(gl: GL, size: number, colorAt: (s: number, t: number) => number[]): number {
  const texels = new Uint8Array(3 * size * size);
  for (let i = 0; i < size * size; i++) texels.set(colorAt((i % size) / size, Math.floor(i / size) / size), 3 * i);
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, size, size, 0, gl.RGB, gl.UNSIGNED_BYTE, texels);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, 16);
  return texture;
}

/** Returns a function that draws the scene at a time in seconds. */
export function createScene(gl: GL): (seconds: number) => void {
  const glu = createGlu(gl);
  const tiles = makeTexture(gl, 128, (s, t) => (s < 0.5 === t < 0.5 ? [238, 230, 214] : [38, 66, 84]));
  const stripes = makeTexture(gl, 128, (s, t) => ((8 * s + 4 * t) % 1 < 0.5 ? [226, 84, 52] : [250, 240, 225]));
  const globe = glu.newQuadric();
  glu.quadricTexture(globe, true);
  gl.enable(gl.LIGHT0);
  gl.materialfv(gl.FRONT, gl.AMBIENT_AND_DIFFUSE, [1, 1, 1, 1]);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.35, 0.35, 0.4, 1]);
  gl.fogfv(gl.FOG_COLOR, HAZE);
  gl.fogf(gl.FOG_DENSITY, 0.015);
  gl.hint(gl.FOG_HINT, gl.NICEST);

  const drawSky = (): void => {
    gl.begin(gl.QUADS);
    gl.color4fv(HAZE);
    gl.vertex2f(-1, -0.05);
    gl.vertex2f(1, -0.05);
    gl.color3fv(ZENITH);
    gl.vertex2f(1, 1);
    gl.vertex2f(-1, 1);
    gl.end();
  };
  const drawGround = (): void => {
    gl.bindTexture(gl.TEXTURE_2D, tiles);
    gl.color3f(1, 1, 1);
    gl.begin(gl.QUADS);
    for (const [x, z] of [
      [-900, 900],
      [900, 900],
      [900, -900],
      [-900, -900],
    ]) {
      gl.texCoord2f(x / 2, z / 2);
      gl.vertex3f(x, 0, z);
    }
    gl.end();
  };

  return (seconds) => {
    gl.clearColor(HAZE[0], HAZE[1], HAZE[2], 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.matrixMode(gl.PROJECTION);
    gl.loadIdentity();
    gl.matrixMode(gl.MODELVIEW);
    gl.loadIdentity();
    drawSky();

    gl.pushAttrib(gl.ENABLE_BIT);
    for (const capability of [gl.DEPTH_TEST, gl.TEXTURE_2D, gl.FOG, gl.CULL_FACE]) gl.enable(capability);
    gl.matrixMode(gl.PROJECTION);
    glu.perspective(40, gl.drawingBufferWidth / gl.drawingBufferHeight, 0.5, 2000);
    gl.matrixMode(gl.MODELVIEW);
    gl.translatef(0, -1.4, -6);
    gl.rotatef(20 + 4 * seconds, 0, 1, 0);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [-2, 3, 3, 0]);
    drawGround();

    gl.enable(gl.LIGHTING);
    gl.bindTexture(gl.TEXTURE_2D, stripes);
    gl.translatef(0, 1, 0);
    gl.rotatef(-70, 1, 0, 0);
    gl.rotatef(25 * seconds, 0, 0, 1);
    glu.sphere(globe, 1, 48, 24);
    gl.popAttrib();
    gl.flush();
  };
}
