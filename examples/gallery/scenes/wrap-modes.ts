import type { GL } from 'tilegl';
import { paint, wrap } from '../shared/paint.js';
import { CREAM, sunset } from '../shared/pictures.js';
import { card } from '../shared/props.js';
import { backdrop, type Draw, panel, swing } from '../shared/view.js';

export default function wrapModes(gl: GL): Draw {
  paint(gl, 128, sunset);
  gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, [...CREAM, 1]);
  gl.enable(gl.TEXTURE_2D);

  const modes = [
    [gl.REPEAT, gl.REPEAT],
    [gl.MIRRORED_REPEAT, gl.MIRRORED_REPEAT],
    // Each axis has a mode of its own. This pair makes an endless horizon.
    [gl.MIRRORED_REPEAT, gl.CLAMP_TO_EDGE],
    [gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE],
    // The old CLAMP stops on the very edge, where a linear filter is half in the border.
    [gl.CLAMP, gl.CLAMP],
    [gl.CLAMP_TO_BORDER, gl.CLAMP_TO_BORDER],
  ];

  return (seconds) => {
    backdrop(gl);
    // The texture matrix zooms out about the picture's middle, past 0 and 1.
    const zoom = 2.2 + 0.6 * swing(seconds, 12);
    gl.matrixMode(gl.TEXTURE);
    gl.loadIdentity();
    gl.translatef(0.5, 0.5, 0);
    gl.scalef(zoom, 1.125 * zoom, 1);
    gl.translatef(-0.5, -0.5, 0);

    for (const [index, [alongS, alongT]] of modes.entries()) {
      panel(gl, index, 3, 2);
      wrap(gl, alongS, alongT);
      card(gl);
    }
  };
}
