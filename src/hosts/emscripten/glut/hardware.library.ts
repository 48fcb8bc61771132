// GLUT's calls for overlay planes and video resizing. Programs ask whether they have those, so the calls must link.
import type { Library } from '../runtime/calls.js';
import { complain } from './complaints.js';
import { GLUT } from './constants.js';

const NO_OVERLAY = 'there are no overlay planes, as glutLayerGet(GLUT_OVERLAY_POSSIBLE) says';
const NO_RESIZING = 'there is no video resizing, as glutVideoResizeGet(GLUT_VIDEO_RESIZE_POSSIBLE) says';

const refusing = (reason: string, names: string[]): Library =>
  Object.fromEntries(names.map((name) => [name, () => complain(name, reason)]));

export default {
  ...refusing(NO_OVERLAY, [
    'glutEstablishOverlay',
    'glutShowOverlay',
    'glutHideOverlay',
    'glutRemoveOverlay',
    'glutPostOverlayRedisplay',
    'glutPostWindowOverlayRedisplay',
  ]),
  ...refusing(NO_RESIZING, ['glutSetupVideoResizing', 'glutStopVideoResizing', 'glutVideoResize', 'glutVideoPan']),
  glutUseLayer(layer: number): void {
    if (layer !== GLUT.NORMAL) complain('glutUseLayer', NO_OVERLAY);
  },
  glutVideoResizeGet: (name: number): number =>
    name === GLUT.VIDEO_RESIZE_POSSIBLE || name === GLUT.VIDEO_RESIZE_IN_USE ? 0 : -1,
} satisfies Library;
