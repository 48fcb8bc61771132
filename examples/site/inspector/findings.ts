// All that the inspector's panel shows of a pixel, as plain data: it can be gathered in a worker and shown in a page.
import type { GL, InspectedFragment, PixelHistory, TextureSample } from 'tilegl';
import { BORDER, wrapIndex } from './texels.js';
import { packPlainly, readTextureView, type TextureView, WRAPS, type Wrap } from './texture-view.js';

/** The magnifier shows this many pixels on each side of the inspected one. */
export const REACH = 5;
export const SIDE = 2 * REACH + 1;
export const FACE_NAMES = ['+X', '−X', '+Y', '−Y', '+Z', '−Z'];

/** A shader can make hundreds of look-ups. The history lists them all, and the first of them get diagrams. */
export const MOST_VIEWS = 8;

const NAMED = {
  functions: 'REPLACE MODULATE ADD ADD_SIGNED SUBTRACT INTERPOLATE DOT3_RGB DOT3_RGBA',
  targets: 'TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP TEXTURE_RECTANGLE',
  modes: 'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON',
};

/** The names of GL's constants, by their values. */
export type Names = Record<keyof typeof NAMED, Record<number, string>>;

export interface Findings {
  history: PixelHistory;
  /** RGBA around the pixel, bottom row first. */
  surroundings: Uint8Array;
  /** For the look-ups of the main fragment. */
  views: TextureView[];
  names: Names;
}

/** How many arguments a combiner function reads. */
export const arityOf = (name: string): number => (name === 'REPLACE' ? 1 : name === 'INTERPOLATE' ? 3 : 2);

/** The fragment that best explains the pixel: the last that was written, or else the last with a texture. */
export function mainFragment({ fragments }: PixelHistory): InspectedFragment | undefined {
  const drawn = fragments.filter(({ draw }) => draw.kind !== 'clear');
  return drawn.findLast(({ write }) => write) ?? drawn.findLast(({ shading }) => shading?.samples.length);
}

export function namesOf(gl: GL): Names {
  const byValue = (list: string): object =>
    Object.fromEntries(list.split(' ').map((name) => [gl[name as keyof GL], name]));
  return Object.fromEntries(Object.entries(NAMED).map(([group, list]) => [group, byValue(list)])) as Names;
}

async function readSurroundings(gl: GL, x: number, y: number): Promise<Uint8Array> {
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
  packPlainly(gl);
  const reading = gl.readPixels(x - REACH, y - REACH, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  gl.popClientAttrib();
  await reading;
  return pixels;
}

/** Whether the texel under the sample's first probe, wrapped in this way, is one that the kernel read. */
function explains({ levels: [read], texels }: TextureSample, axis: number, wrap: Wrap): boolean {
  const index = wrapIndex(Math.floor(read.probes[0].coordinates[axis] * read.size[axis]), read.size[axis], wrap);
  return texels.some((texel) => texel.level === read.level && (texel.index?.[axis] ?? BORDER) === index);
}

/** The texture is read when the frame is over. If its wrap modes have changed since the draw, the texels tell. */
async function viewAfterFrame(gl: GL, sample: TextureSample): Promise<TextureView> {
  const view = await readTextureView(gl, sample);
  if (sample.levels.length === 0) return view;
  const wraps = view.wraps.map((now, axis) => [now, ...WRAPS].find((wrap) => explains(sample, axis, wrap)) ?? now);
  return { ...view, wraps: wraps as [Wrap, Wrap] };
}

/** `draw` is as for `inspectPixel`. A page that knows more of its textures than their last state gives `viewOf`. */
export async function gatherFindings(
  gl: GL,
  x: number,
  y: number,
  draw: () => void,
  viewOf: (sample: TextureSample) => Promise<TextureView> = (sample) => viewAfterFrame(gl, sample),
): Promise<Findings> {
  const [history, surroundings] = await Promise.all([gl.inspectPixel(x, y, draw), readSurroundings(gl, x, y)]);
  const samples = mainFragment(history)?.shading?.samples.slice(0, MOST_VIEWS) ?? [];
  return { history, surroundings, views: await Promise.all(samples.map(viewOf)), names: namesOf(gl) };
}
