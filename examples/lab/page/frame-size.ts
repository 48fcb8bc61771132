// Gives the picture as many pixels as the window has room for.
import { find } from '../../site/dom.js';
import { FRAME, hasPixel } from '../settings/settings.js';
import type { Store } from './store.js';

const WIDEST_ON_GPU = 1536;
/** Small enough for a software adapter to follow a drag. */
const WIDEST_IN_SOFTWARE = 768;

export function followWindow(store: Store, isSoftware: boolean): void {
  const stage = find('#stage');
  const fit = (): void => {
    const { view } = store.settings;
    const room = Math.min(4 * Math.round(stage.clientWidth / 4), isSoftware ? WIDEST_IN_SOFTWARE : WIDEST_ON_GPU);
    const width = Math.max(FRAME.width, room);
    // A pixel's coordinates mean one size of picture.
    if (!hasPixel(view) && width !== view.width) store.changeView({ width });
  };
  new ResizeObserver(fit).observe(stage);
  store.watch(fit);
}
