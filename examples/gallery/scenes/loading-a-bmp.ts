import { decodeImage, type GL } from 'tilegl';
import { BLOCK, place, studioLight } from '../shared/props.js';
import { backdrop, type Draw, orbit } from '../shared/view.js';
// A 64×64 file with a palette. This gives its URL; a File or the bytes would do as well.
import CRATE from './crate.bmp?inline';

export default async function loadingABmp(gl: GL): Promise<Draw> {
  // Whatever the file's own layout, this is RGBA with the top row first.
  const { width, height, data } = await decodeImage(CRATE);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  // GL puts the first row at t = 0, the bottom. Leave this line out, and the arrow points down.
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  // `await loadTexture(gl, CRATE)` does all of the above in one call.

  gl.enable(gl.TEXTURE_2D);
  studioLight(gl);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.5, 0.5, 0.55, 1]);

  return (seconds) => {
    backdrop(gl);
    orbit(gl, 6.6, 22, 15 * seconds);
    place(gl, BLOCK, [0, 0.1, 0]);
  };
}
