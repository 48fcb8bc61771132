import type { GL } from '../../gl/api.js';
import { IMAGING_STAGES } from '../../state/capabilities.js';
import { requireStackRoom, withClientState } from './array-draw.js';

/** Runs `upload` with pixel storage and transfer that leave bytes alone, and puts back those and the binding. */
export function withPlainPixels<Result>(gl: GL, caller: string, upload: () => Result): Result {
  requireStackRoom(gl, caller, 'attribute', gl.ATTRIB_STACK_DEPTH, gl.MAX_ATTRIB_STACK_DEPTH);
  return withClientState(gl, caller, gl.CLIENT_PIXEL_STORE_BIT, () => {
    gl.pushAttrib(gl.PIXEL_MODE_BIT | gl.TEXTURE_BIT | gl.TRANSFORM_BIT);
    const skips = [gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS, gl.UNPACK_SKIP_IMAGES];
    const webGlModes = [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL];
    for (const name of [gl.UNPACK_ROW_LENGTH, gl.UNPACK_IMAGE_HEIGHT, ...skips, ...webGlModes]) gl.pixelStorei(name, 0);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, 0);
    for (const name of [gl.RED_SCALE, gl.GREEN_SCALE, gl.BLUE_SCALE, gl.ALPHA_SCALE]) gl.pixelTransferf(name, 1);
    for (const name of [gl.RED_BIAS, gl.GREEN_BIAS, gl.BLUE_BIAS, gl.ALPHA_BIAS, gl.MAP_COLOR])
      gl.pixelTransferf(name, 0);
    for (const stage of IMAGING_STAGES) gl.disable(stage);
    for (let channel = 0; channel < 4; channel++) {
      gl.pixelTransferf(gl.POST_COLOR_MATRIX_RED_SCALE + channel, 1);
      gl.pixelTransferf(gl.POST_COLOR_MATRIX_RED_BIAS + channel, 0);
    }
    const colorMatrix = gl.getParameter(gl.COLOR_MATRIX) as number[];
    gl.matrixMode(gl.COLOR);
    gl.loadIdentity();
    try {
      return upload();
    } finally {
      gl.loadMatrixd(colorMatrix);
      gl.popAttrib();
    }
  });
}

/** Whether the bound texture has a level 0, which is how a helper learns that `texImage` was not refused. */
export function hasImage(gl: GL, target: number): boolean {
  const width = [0];
  gl.getTexLevelParameteriv(target, 0, gl.TEXTURE_WIDTH, width);
  return width[0] > 0;
}
