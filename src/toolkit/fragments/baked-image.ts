// What both kinds of baking share: the image's shape, and its way into a texture.
import type { GL } from 'tilegl';
import { badArgument, checkWhole } from '../shared/arguments.js';
import { requireStackRoom } from '../shared/array-draw.js';
import { hasImage, withPlainPixels } from '../shared/plain-pixels.js';

/** The texture to make. `width` alone gives TEXTURE_1D, with `height` TEXTURE_2D, and with `depth` too TEXTURE_3D. */
export interface BakeOptions {
  width: number;
  height?: number;
  depth?: number;
  /** As for `texImage2D`; RGBA by default. */
  internalFormat?: number;
  /** Whether to make every level and filter between them. By default a texture has them, and a table has not. */
  mipmaps?: boolean;
}

/** The keys of BakeOptions. */
export const BAKE_OPTION_NAMES: string[] = ['width', 'height', 'depth', 'internalFormat', 'mipmaps'];

/** A checked shape, with 1 for each side that the target lacks. */
export interface BakedShape {
  target: number;
  size: [width: number, height: number, depth: number];
}

/** How the new texture is stored and sampled. */
export interface BakedSampling {
  internalFormat?: number;
  mipmaps: boolean;
  wrap: number;
}

const MAX_TEXELS = 0x4000000;

function requireIdleContext(gl: GL, caller: string): void {
  if (typeof gl?.texImage2D !== 'function') throw new TypeError(`${caller} takes the context first.`);
  requireStackRoom(gl, caller, 'attribute', gl.ATTRIB_STACK_DEPTH, gl.MAX_ATTRIB_STACK_DEPTH);
  if (gl.getParameter(gl.LIST_INDEX) !== 0) throw new Error(`${caller}: a display list is open; bake before newList.`);
}

/** Throws unless the context can hold a texture of this size. */
export function bakedShape(gl: GL, caller: string, { width, height, depth }: BakeOptions): BakedShape {
  requireIdleContext(gl, caller);
  const target = depth !== undefined ? gl.TEXTURE_3D : height !== undefined ? gl.TEXTURE_2D : gl.TEXTURE_1D;
  const longest = Number(gl.getParameter(target === gl.TEXTURE_3D ? gl.MAX_3D_TEXTURE_SIZE : gl.MAX_TEXTURE_SIZE));
  checkWhole(caller, 'width', width, 1, longest);
  if (target !== gl.TEXTURE_1D) checkWhole(caller, 'height', height as number, 1, longest);
  if (depth !== undefined) checkWhole(caller, 'depth', depth, 1, longest);
  const size: BakedShape['size'] = [width, height ?? 1, depth ?? 1];
  if (size[0] * size[1] * size[2] > MAX_TEXELS) {
    throw badArgument(caller, 'the size', size, `${MAX_TEXELS} texels at most`);
  }
  return { target, size };
}

/** Makes a texture of RGBA bytes and returns its name. The context's state stays as it was. */
export function createBakedTexture(
  gl: GL,
  caller: string,
  { target, size: [width, height, depth] }: BakedShape,
  texels: Uint8Array,
  { internalFormat = gl.RGBA, mipmaps, wrap }: BakedSampling,
): number {
  // Again, because the program has run since the shape was checked.
  requireIdleContext(gl, caller);
  return withPlainPixels(gl, caller, () => {
    const texture = gl.createTexture();
    gl.bindTexture(target, texture);
    const image = [0, gl.RGBA, gl.UNSIGNED_BYTE, texels] as const;
    if (target === gl.TEXTURE_1D) gl.texImage1D(target, 0, internalFormat, width, ...image);
    else if (target === gl.TEXTURE_2D) gl.texImage2D(target, 0, internalFormat, width, height, ...image);
    else gl.texImage3D(target, 0, internalFormat, width, height, depth, ...image);

    if (!hasImage(gl, target)) {
      gl.deleteTexture(texture);
      throw new RangeError(
        `${caller}: GL refused the image; internalFormat must be a colour format, and the size must fit in memory.`,
      );
    }
    if (mipmaps) gl.generateMipmap(target);
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, mipmaps ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) gl.texParameteri(target, axis, wrap);
    return texture;
  });
}
