import * as C from '../../core/constants.js';
import { invalidEnum, nameOf } from '../../core/errors.js';

export const isMode = (mode: number | undefined): mode is number =>
  Number.isInteger(mode) && (mode as number) >= C.POINTS && (mode as number) <= C.POLYGON;

export function checkMode(mode: number): number {
  if (isMode(mode)) return mode;
  throw invalidEnum(
    `mode is ${nameOf(mode)}; it must be POINTS, LINES, LINE_STRIP, LINE_LOOP, TRIANGLES, TRIANGLE_STRIP, ` +
      'TRIANGLE_FAN, QUADS, QUAD_STRIP or POLYGON',
  );
}
