import type { GL } from 'tilegl';
import { type Color, length, paint, ramp } from '../shared/paint.js';
import { GOLD, sunset, TEAL } from '../shared/pictures.js';
import { card } from '../shared/props.js';
import { backdrop, type Draw, panel } from '../shared/view.js';

/** A picture that is opaque only in a disc. */
const badge = (s: number, t: number): Color => [...sunset(s, t), ramp(0.47, 0.43, length(s - 0.5, t - 0.5))];

export default function environments(gl: GL): Draw {
  // The same image six times. Each format keeps only some of it: luminance and intensity keep red.
  const formats = [gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.INTENSITY, gl.RGB, gl.RGBA];
  const textures = formats.map((format) => paint(gl, 64, badge, format));
  const modes = [gl.REPLACE, gl.MODULATE, gl.DECAL, gl.BLEND, gl.ADD];

  // The fragment is teal, and the environment's colour, which only BLEND uses, is gold.
  gl.color3fv(TEAL);
  gl.texEnvfv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_COLOR, [...GOLD, 1]);
  gl.enable(gl.TEXTURE_2D);
  // Blending lets the backdrop show where the result's alpha is low.
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);

  return () => {
    backdrop(gl);
    for (const [row, mode] of modes.entries()) {
      gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, mode);
      for (const [column, format] of formats.entries()) {
        // GL defines DECAL only for textures in colour.
        if (mode === gl.DECAL && format !== gl.RGB && format !== gl.RGBA) continue;
        // The first row and column are left for the headings.
        panel(gl, 7 * (row + 1) + column + 1, 7, 6);
        gl.bindTexture(gl.TEXTURE_2D, textures[column]);
        card(gl);
      }
    }
  };
}
