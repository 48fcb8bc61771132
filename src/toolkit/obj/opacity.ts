// `map_d`, which GL needs as the alpha of the colour texture.
import type { NamedImage } from '../shared/model/parts.js';

/** Up to this share of partly clear texels, among those that show, is taken for the soft edges of a cut-out. */
const MOST_SOFT_EDGE = 0.5;
/** How far from 0 or 255 compression may leave a texel that is meant to be clear or solid. */
const NOISE = 16;

function hasAlpha({ data }: NamedImage): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return true;
  return false;
}

/** The colours, or white, with the opacity map's alpha; or with its grey level, if it has no alpha. */
export function withOpacity(colors: NamedImage | undefined, opacity: NamedImage): NamedImage {
  // One picture in both roles has its opacity in its alpha, even if that is solid.
  if (colors === opacity) return colors;
  const { width, height } = colors && colors.data.length >= opacity.data.length ? colors : opacity;
  const nearest = (image: NamedImage, x: number, y: number): number =>
    4 * (Math.floor(((y + 0.5) * image.height) / height) * image.width + Math.floor(((x + 0.5) * image.width) / width));
  const channel = hasAlpha(opacity) ? 3 : 1;
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (colors) for (let i = 0, from = nearest(colors, x, y); i < 3; i++) data[at + i] = colors.data[from + i];
      data[at + 3] = opacity.data[nearest(opacity, x, y) + channel];
    }
  }
  return { name: `${colors?.name ?? 'white'} with the opacity of ${opacity.name}`, width, height, data };
}

/** Whether the alpha is holes in a solid, as in leaves. The alpha test draws those right in any order. */
export function isCutOut({ data }: NamedImage): boolean {
  let [showing, soft] = [0, 0];
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] <= NOISE) continue;
    showing++;
    if (data[at] < 255 - NOISE) soft++;
  }
  return soft <= MOST_SOFT_EDGE * showing;
}
