import type { GL } from 'tilegl';
import { paint } from '../shared/paint.js';
import { checks } from '../shared/pictures.js';
import { ground } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel } from '../shared/view.js';

export default function minification(gl: GL): Draw {
  paint(gl, 64, checks);
  gl.enable(gl.TEXTURE_2D);

  const settings = [
    // One texel stands for the hundreds under a distant pixel, so false patterns appear.
    { filter: gl.NEAREST, anisotropy: 1 },
    // Mipmaps hold averages made in advance. The jump from one level to the next shows as a band.
    { filter: gl.LINEAR_MIPMAP_NEAREST, anisotropy: 1 },
    // Blending two levels hides the bands, but a square average blurs a long, thin footprint.
    { filter: gl.LINEAR_MIPMAP_LINEAR, anisotropy: 1 },
    // Several small averages along the footprint keep the distance sharp.
    { filter: gl.LINEAR_MIPMAP_LINEAR, anisotropy: 16 },
  ];

  return (seconds) => {
    backdrop(gl);
    for (const [index, { filter, anisotropy }] of settings.entries()) {
      panel(gl, index, 2, 2);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
      gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, anisotropy);
      orbit(gl, 0, 6.5, 0.4 * seconds, 18);
      ground(gl, -1, 600, 0.9);
    }
  };
}
