// False-colour maps of a frame, and their legends.
import type { FrameMaps } from 'tilegl';
import { element } from '../dom.js';
import { penOf } from './texels.js';

export type OverlayName = 'mip level' | 'anisotropy' | 'overdraw' | 'triangles per tile';

interface Overlay {
  caption: string;
  /** The least value of each colour's band. A lower one, or NaN, is left clear. */
  bands: number[];
  valueAt(maps: FrameMaps, x: number, y: number): number;
}

/** Dark to light, so that the order shows without the hues. */
const RAMP = ['#27206b', '#2f55b5', '#1e93c9', '#22b893', '#86d04a', '#f2d43d', '#ffe9b0', '#ffffff'];
const OPACITY = 215;

const OVERLAYS: Record<OverlayName, Overlay> = {
  'mip level': {
    caption: 'Mip level, from the base',
    bands: [0, 1, 2, 3, 4, 5, 6, 7],
    valueAt: ({ level, width }, x, y) => level[y * width + x],
  },
  anisotropy: {
    caption: 'Probes a sample (raise Anisotropy for more than 1)',
    bands: [1, 2, 3, 4, 6, 8, 12, 16],
    valueAt: ({ probes, width }, x, y) => probes[y * width + x],
  },
  overdraw: {
    caption: 'Fragments a pixel, hidden ones included',
    bands: [1, 2, 3, 4, 5, 6, 7, 8],
    valueAt: ({ overdraw, width }, x, y) => overdraw[y * width + x],
  },
  'triangles per tile': {
    caption: 'Triangles listed in each tile',
    bands: [1, 2, 3, 4, 8, 16, 32, 64],
    valueAt: ({ tiles: { size, columns, primitives } }, x, y) =>
      x % size === 0 || y % size === 0 ? NaN : primitives[Math.floor(y / size) * columns + Math.floor(x / size)],
  },
};

function legendOf({ caption, bands }: Overlay): HTMLElement[] {
  const keys = bands.map((least, i) => {
    const most = (bands[i + 1] ?? Infinity) - 1;
    const key = element('li', {}, most === least ? `${least}` : most === Infinity ? `${least}+` : `${least}–${most}`);
    key.style.borderTopColor = RAMP[i];
    return key;
  });
  return [element('span', {}, caption), element('ul', {}, ...keys)];
}

export function showOverlay(
  canvas: HTMLCanvasElement,
  legend: HTMLElement,
  name: OverlayName | 'none',
  maps?: FrameMaps,
): void {
  const isShown = name !== 'none' && maps !== undefined;
  canvas.hidden = legend.hidden = !isShown;
  if (!isShown) return;
  const overlay = OVERLAYS[name];
  const colors = RAMP.map((hex) => [...[1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)), OPACITY]);
  const picture = new ImageData(maps.width, maps.height);
  for (let y = 0; y < maps.height; y++) {
    for (let x = 0; x < maps.width; x++) {
      const value = overlay.valueAt(maps, x, y);
      const band = overlay.bands.findLastIndex((least) => value >= least);
      if (band >= 0) picture.data.set(colors[band], 4 * ((maps.height - 1 - y) * maps.width + x));
    }
  }
  penOf(canvas).putImageData(picture, 0, 0);
  legend.replaceChildren(...legendOf(overlay));
}
