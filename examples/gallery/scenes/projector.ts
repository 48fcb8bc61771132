import { createGlu, type GL } from 'tilegl';
import { type Color, length, mix, paint, ramp, shade, wrap } from '../shared/paint.js';
import { sunset } from '../shared/pictures.js';
import { BALL, BLOCK, generatePositions, place, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit, swing } from '../shared/view.js';

const DARK: Color = [0.27, 0.3, 0.4];

/** A round slide, in a dark mount. */
const slide = (s: number, t: number): Color =>
  mix(DARK, shade(mix(sunset(s, t), [1, 1, 1], 0.12), 1.15), ramp(0.48, 0.45, length(s - 0.5, t - 0.5)));

export default function projector(gl: GL): Draw {
  const glu = createGlu(gl);
  studioLight(gl);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [0, 0, 0, 1]);
  paint(gl, 256, slide);
  // Outside the beam there is only the dark of the room.
  wrap(gl, gl.CLAMP_TO_BORDER);
  gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, [...DARK, 1]);
  gl.enable(gl.TEXTURE_2D);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 9.6, 17, -24);
    const lens = [-1, 3, 7] as const;
    gl.lightfv(gl.LIGHT0, gl.POSITION, [...lens, 1]);

    // Planes given while the modelview holds only the camera make (s, t, r, q) the world position.
    generatePositions(gl, gl.EYE_LINEAR);
    // The texture matrix is a second camera. Dividing by q at each pixel gives it perspective.
    gl.matrixMode(gl.TEXTURE);
    gl.loadIdentity();
    gl.translatef(0.5, 0.5, 0);
    gl.scalef(0.5, 0.5, 1);
    glu.perspective(27, 1, 1, 20);
    glu.lookAt(...lens, 0.6 * swing(seconds + 3.5, 11), 0.2, 0, 0, 1, 0);
    gl.matrixMode(gl.MODELVIEW);

    place(gl, BLOCK, [0, -1.3, 0], [2.8, 0.1, 1.7]);
    place(gl, BLOCK, [0, 0.4, -1.6], [2.8, 1.6, 0.1]);
    place(gl, BALL, [-1.1, -0.5, -0.4], 0.7);
    place(gl, BLOCK, [1.1, -0.75, -0.3], 0.45);
  };
}
