import type { GL } from 'tilegl';
import { wrap } from '../shared/paint.js';
import { CORAL, GOLD, TEAL } from '../shared/pictures.js';
import { BALL, BLOCK, place, RING, studioLight } from '../shared/props.js';
import { backdrop, type Draw, flatView, orbit } from '../shared/view.js';

const SIDE = 256;

export default function renderToTexture(gl: GL): Draw {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, SIDE, SIDE, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  wrap(gl, gl.CLAMP_TO_EDGE);

  // A frame buffer is a list of images to draw into: the texture for colours, and a renderbuffer for depths.
  const [frameBuffer, depths] = [1, 1];
  gl.bindRenderbuffer(gl.RENDERBUFFER, depths);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, SIDE, SIDE);
  gl.bindFramebuffer(gl.FRAMEBUFFER, frameBuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depths);
  gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
  studioLight(gl);
  gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0.45, 0.45, 0.5, 1]);

  return (seconds) => {
    // 1. Draw a scene into the texture.
    gl.bindFramebuffer(gl.FRAMEBUFFER, frameBuffer);
    gl.viewport(0, 0, SIDE, SIDE);
    gl.clearColor(TEAL[0], TEAL[1], TEAL[2], 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    flatView(gl);
    gl.matrixMode(gl.PROJECTION);
    gl.ortho(-1.2, 1.2, -1.2, 1.2, -2, 2);
    gl.matrixMode(gl.MODELVIEW);
    gl.disable(gl.TEXTURE_2D);
    gl.rotatef(25 * seconds - 20, 0, 0, 1);
    gl.color3fv(CORAL);
    place(gl, RING, [0, 0, 0], 1, 60 * seconds - 70);
    gl.color3fv(GOLD);
    place(gl, BALL, [0, 0, 0], 0.3);

    // 2. Go back to the window, and use it like any other texture. The pixels never leave the GPU.
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    gl.generateMipmap(gl.TEXTURE_2D);
    backdrop(gl);
    orbit(gl, 6.4, 22, 12 * seconds + 10);
    gl.enable(gl.TEXTURE_2D);
    gl.color3f(1, 1, 1);
    place(gl, BLOCK, [0, 0.1, 0]);
  };
}
