import { createGlu, type GL } from 'tilegl';
import { type Color, shade } from '../shared/paint.js';
import { CORAL, CREAM, GOLD, sunset, TEAL } from '../shared/pictures.js';
import { ground } from '../shared/props.js';
import { backdrop, type Draw, orbit, panel, swing } from '../shared/view.js';

const TINTS = [CREAM, GOLD, CORAL, [0.62, 0.36, 0.7], [0.25, 0.45, 0.85], TEAL, [0.45, 0.75, 0.35], CREAM];

function rgbBytes(width: number, height: number, colorAt: (s: number, t: number) => Color): Uint8Array {
  const texels = Array.from({ length: width * height }, (_, i) =>
    colorAt(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height),
  );
  return Uint8Array.from(texels.flat(), (value) => 255 * value);
}

export default function mipmapLevels(gl: GL): Draw {
  const [byHand, built] = [gl.createTexture(), gl.createTexture()];
  // Rows of RGB are not always a multiple of four bytes.
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);

  // Each level is an image of its own, half as wide as the last, down to 1×1. Nothing makes them look alike.
  gl.bindTexture(gl.TEXTURE_2D, byHand);
  for (const [level, tint] of TINTS.entries()) {
    const side = 128 >> level;
    const texels = rgbBytes(side, side, (s, t) => shade(tint, s < 0.5 === t < 0.5 ? 1 : 0.7));
    gl.texImage2D(gl.TEXTURE_2D, level, gl.RGB, side, side, 0, gl.RGB, gl.UNSIGNED_BYTE, texels);
  }

  // GLU scales an image of any size to powers of two, and averages it down to every level.
  gl.bindTexture(gl.TEXTURE_2D, built);
  createGlu(gl).build2DMipmaps(gl.TEXTURE_2D, gl.RGB, 150, 110, gl.RGB, gl.UNSIGNED_BYTE, rgbBytes(150, 110, sunset));
  gl.enable(gl.TEXTURE_2D);

  const views = [
    { texture: byHand, filter: gl.LINEAR_MIPMAP_NEAREST },
    { texture: byHand, filter: gl.LINEAR_MIPMAP_LINEAR },
    { texture: built, filter: gl.LINEAR_MIPMAP_LINEAR },
  ];

  return (seconds) => {
    backdrop(gl);
    for (const [index, { texture, filter }] of views.entries()) {
      panel(gl, index, 3, 1);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
      orbit(gl, 0, 25, 10 * swing(seconds, 16), 60);
      ground(gl, -1, 300, 0.6);
    }
  };
}
