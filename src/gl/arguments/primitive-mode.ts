import * as C from '../../core/constants.js';
import { invalidEnum, nameOf } from '../../core/errors.js';

export function checkMode(mode: number): number {
  if (Number.isInteger(mode) && mode >= C.POINTS && mode <= C.POLYGON) return mode;
  throw invalidEnum(
    `mode is ${nameOf(mode)}; it must be POINTS, LINES, LINE_STRIP, LINE_LOOP, TRIANGLES, TRIANGLE_STRIP, ` +
      'TRIANGLE_FAN, QUADS, QUAD_STRIP or POLYGON',
  );
}
