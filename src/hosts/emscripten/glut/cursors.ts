// GLUT's cursors as CSS's.
import { GLUT } from './constants.js';

/** From GLUT_CURSOR_RIGHT_ARROW to GLUT_CURSOR_BOTTOM_LEFT_CORNER. */
// biome-ignore format: a list
const NUMBERED = [
  'default', 'default', 'pointer', 'not-allowed', 'help', 'move', 'cell', 'wait', 'text', 'crosshair',
  'ns-resize', 'ew-resize', 'n-resize', 's-resize', 'w-resize', 'e-resize', 'nw-resize', 'ne-resize', 'se-resize', 'sw-resize',
];

export const CURSORS: Readonly<Record<number, string | undefined>> = {
  ...NUMBERED,
  [GLUT.CURSOR_INHERIT]: 'inherit',
  [GLUT.CURSOR_NONE]: 'none',
  [GLUT.CURSOR_FULL_CROSSHAIR]: 'crosshair',
} as Record<number, string>;
