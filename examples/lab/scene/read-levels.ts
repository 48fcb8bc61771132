// The lab's textures as the diagrams want them. Their levels are read back once, since an image can be large.
import type { GL } from 'tilegl';
import {
  type Levels,
  levelParameter,
  type Plane,
  readLevels,
  type TextureView,
} from '../../site/inspector/texture-view.js';
import { channelsOf } from '../settings/fields.js';
import type { Look } from '../settings/settings.js';

const MOST_KNOWN = 200;
const known = new Map<string, Promise<Levels>>();

/** Call it when any texture's image changes. */
export function forgetLevels(): void {
  known.clear();
}

/** A model's texture has only the levels that its own filter needs, and the lab may choose another. */
export function completeMipmaps(gl: GL): void {
  const ask = (level: number, name: number): number => levelParameter(gl, gl.TEXTURE_2D, level, name);
  const hasSmaller = ask(0, gl.TEXTURE_WIDTH) * ask(0, gl.TEXTURE_HEIGHT) > 1;
  if (hasSmaller && ask(1, gl.TEXTURE_WIDTH) === 0) gl.generateMipmap(gl.TEXTURE_2D);
}

/** GL keeps of the border colour what the internal format keeps of any texel. */
function borderTexel({ borderColor, format }: Look): number[] {
  const [r, g, b, a] = channelsOf(borderColor).map((value) => Math.round(255 * value));
  const kept: Partial<Record<Look['format'], number[]>> = {
    RGB: [r, g, b, 255],
    LUMINANCE: [r, r, r, 255],
    LUMINANCE_ALPHA: [r, r, r, a],
    INTENSITY: [r, r, r, r],
    ALPHA: [0, 0, 0, a],
  };
  return kept[format] ?? [r, g, b, a];
}

function levelsOf(gl: GL, plane: Plane, look: Look): Promise<Levels> {
  const slice = plane.target === gl.TEXTURE_3D ? `${plane.coordinates[2]} ${look.wrapR}` : '';
  const key = `${plane.texture} ${plane.face} ${slice}`;
  if (known.size > MOST_KNOWN) known.clear();
  if (!known.has(key)) known.set(key, readLevels(gl, plane, look.wrapR));
  return known.get(key) as Promise<Levels>;
}

export async function viewOf(gl: GL, plane: Plane, look: Look): Promise<TextureView> {
  return {
    levels: await levelsOf(gl, plane, look),
    wraps: [look.wrapS, look.wrapT],
    border: borderTexel(look),
    isTopDown: plane.target === gl.TEXTURE_CUBE_MAP,
    baseLevel: look.baseLevel,
    showsAlpha: look.alphaUse !== 'ignored' || look.format === 'ALPHA' || look.envMode === 'DECAL',
  };
}
