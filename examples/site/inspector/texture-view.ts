// What the diagrams need to know of a texture, read back so that they show the texels that the context really holds.
import type { DecodedImage, GL, TextureSample } from 'tilegl';

export const WRAPS = ['REPEAT', 'MIRRORED_REPEAT', 'CLAMP_TO_EDGE', 'CLAMP_TO_BORDER', 'CLAMP'] as const;
export type Wrap = (typeof WRAPS)[number];

/** Level 0 first; RGBA, with the row at t = 0 first. */
export type Levels = DecodedImage[];

/** One plane of a texture: the image itself, a face of a cube map, or a slice of a 3D texture. */
export interface TextureView {
  levels: Levels;
  /** Along s and t. */
  wraps: [Wrap, Wrap];
  /** RGBA bytes. */
  border: number[];
  baseLevel: number;
  showsAlpha: boolean;
  /** The picture's top is at t = 0, as in glTF and on a cube map, so the diagrams draw t downwards. */
  isTopDown?: boolean;
}

/** Which plane of which texture. */
export type Plane = Pick<TextureSample, 'texture' | 'target' | 'face' | 'coordinates'>;

const MOST_LEVELS = 15;
const NO_IMAGE: DecodedImage = { width: 1, height: 1, data: new Uint8Array(4) };

export const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/** Where a coordinate lands in the unit square. Those beyond a clamped edge are put on it. */
export function wrapCoordinate(value: number, wrap: Wrap): number {
  if (wrap === 'REPEAT') return modulo(value, 1);
  return wrap === 'MIRRORED_REPEAT' ? 1 - Math.abs(modulo(value, 2) - 1) : Math.max(0, Math.min(value, 1));
}

export function levelParameter(gl: GL, target: number, level: number, name: number): number {
  const answer = [0];
  gl.getTexLevelParameteriv(target, level, name, answer);
  return answer[0];
}

function parameter(gl: GL, target: number, name: number): number[] {
  const answer = [0, 0, 0, 0];
  gl.getTexParameterfv(target, name, answer);
  return answer;
}

function wrapOf(gl: GL, target: number, name: number): Wrap {
  const [code] = parameter(gl, target, name);
  return WRAPS.find((wrap) => gl[wrap] === code) ?? 'CLAMP_TO_EDGE';
}

/** Runs `read` with the texture bound and memory packed plainly, and leaves the program's state as it was. */
function withTexture<Result>(gl: GL, { target, texture }: Plane, read: () => Result): Result {
  gl.pushAttrib(gl.TEXTURE_BIT);
  gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT);
  packPlainly(gl);
  gl.bindTexture(target, texture);
  const result = read();
  gl.popClientAttrib();
  gl.popAttrib();
  return result;
}

/** Call it between `pushClientAttrib` and `popClientAttrib`. */
export function packPlainly(gl: GL): void {
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, 0);
  gl.pixelStorei(gl.PACK_ALIGNMENT, 1);
  const offsets = [gl.PACK_ROW_LENGTH, gl.PACK_SKIP_ROWS, gl.PACK_SKIP_PIXELS, gl.PACK_IMAGE_HEIGHT];
  for (const name of [...offsets, gl.PACK_SKIP_IMAGES]) gl.pixelStorei(name, 0);
}

/** `r` is from 0 to 1. */
async function readLevel(gl: GL, target: number, level: number, r: number): Promise<DecodedImage> {
  const ask = (name: number): number => levelParameter(gl, target, level, name);
  const stored = [gl.TEXTURE_WIDTH, gl.TEXTURE_HEIGHT, gl.TEXTURE_DEPTH].map(ask);
  if (stored[0] === 0) return NO_IMAGE;
  const borders = stored.map((side) => (side > 2 ? ask(gl.TEXTURE_BORDER) : 0));
  const [width, height, depth] = stored.map((side, axis) => side - 2 * borders[axis]);
  const isDepth = ask(gl.TEXTURE_DEPTH_SIZE) > 0;
  // GL returns luminance and intensity in red alone.
  const greys = ask(gl.TEXTURE_INTENSITY_SIZE) > 0 ? 4 : isDepth || ask(gl.TEXTURE_LUMINANCE_SIZE) > 0 ? 3 : 0;
  const texelBytes = isDepth ? 1 : 4;
  const all = new Uint8Array(texelBytes * stored[0] * stored[1] * stored[2]);
  await gl.getTexImage(target, level, isDepth ? gl.DEPTH_COMPONENT : gl.RGBA, gl.UNSIGNED_BYTE, all);
  const slice = borders[2] + Math.min(Math.floor(r * depth), depth - 1);
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    const from = texelBytes * ((slice * stored[1] + y + borders[1]) * stored[0] + borders[0]);
    if (!isDepth) data.set(all.subarray(from, from + 4 * width), 4 * width * y);
    for (let x = 0, to = 4 * width * y; greys > 0 && x < width; x++, to += 4) {
      data.fill(all[from + texelBytes * x], to, to + greys);
    }
  }
  return { width, height, data };
}

/** `wrapR` is the texture's own, unless it is given. */
export function readLevels(gl: GL, plane: Plane, wrapR?: Wrap): Promise<Levels> {
  const { target, face, coordinates } = plane;
  const imageTarget = target === gl.TEXTURE_CUBE_MAP ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;
  return withTexture(gl, plane, () => {
    const r =
      target === gl.TEXTURE_3D ? wrapCoordinate(coordinates[2], wrapR ?? wrapOf(gl, target, gl.TEXTURE_WRAP_R)) : 0;
    const limits = { [gl.TEXTURE_3D]: gl.MAX_3D_TEXTURE_SIZE, [gl.TEXTURE_CUBE_MAP]: gl.MAX_CUBE_MAP_TEXTURE_SIZE };
    const largest = limits[target] ?? gl.MAX_TEXTURE_SIZE;
    const possible = target === gl.TEXTURE_RECTANGLE ? 1 : 32 - Math.clz32(Number(gl.getParameter(largest)));
    const numbers = Array.from({ length: Math.min(possible, MOST_LEVELS) }, (_, level) => level);
    const last = numbers.findLastIndex((level) => levelParameter(gl, imageTarget, level, gl.TEXTURE_WIDTH) > 0);
    return Promise.all(numbers.slice(0, Math.max(last, 0) + 1).map((level) => readLevel(gl, imageTarget, level, r)));
  });
}

/** The wrap modes of the texture that is bound. */
export function boundWraps(gl: GL, target: number): [Wrap, Wrap] {
  return [wrapOf(gl, target, gl.TEXTURE_WRAP_S), wrapOf(gl, target, gl.TEXTURE_WRAP_T)];
}

/** The texture as it is now. */
export async function readTextureView(gl: GL, plane: Plane): Promise<TextureView> {
  const sampler = withTexture(gl, plane, () => ({
    wraps: boundWraps(gl, plane.target),
    border: parameter(gl, plane.target, gl.TEXTURE_BORDER_COLOR).map((value) => Math.round(255 * value)),
    baseLevel: parameter(gl, plane.target, gl.TEXTURE_BASE_LEVEL)[0],
  }));
  return {
    ...sampler,
    levels: await readLevels(gl, plane),
    showsAlpha: true,
    isTopDown: plane.target === gl.TEXTURE_CUBE_MAP,
  };
}
