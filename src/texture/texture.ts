// A texture object (OpenGL 2.1, section 3.8.12): its images and its parameters.
import * as C from '../core/constants.js';
import type { Size3 } from '../core/extents.js';
import type { TextureImage } from './texture-image.js';

export const CUBE_FACES = 6;

export interface TextureParameters {
  minFilter: number;
  magFilter: number;
  wrapS: number;
  wrapT: number;
  wrapR: number;
  borderColor: number[];
  priority: number;
  minLod: number;
  maxLod: number;
  lodBias: number;
  baseLevel: number;
  maxLevel: number;
  maxAnisotropy: number;
  depthMode: number;
  compareMode: number;
  compareFunc: number;
  generatesMipmaps: boolean;
}

export class Texture {
  parameters: TextureParameters = {
    minFilter: C.NEAREST_MIPMAP_LINEAR,
    magFilter: C.LINEAR,
    wrapS: C.REPEAT,
    wrapT: C.REPEAT,
    wrapR: C.REPEAT,
    borderColor: [0, 0, 0, 0],
    priority: 1,
    minLod: -1000,
    maxLod: 1000,
    lodBias: 0,
    baseLevel: 0,
    maxLevel: 1000,
    maxAnisotropy: 1,
    depthMode: C.LUMINANCE,
    compareMode: C.NONE,
    compareFunc: C.LEQUAL,
    generatesMipmaps: false,
  };
  /** For each face, its levels. */
  readonly faces: (TextureImage | undefined)[][];
  /** The last answer of sampledImages. Whatever changes an image or a parameter clears it. */
  sampled: TextureImage[] | string | undefined;
  isDeleted = false;

  constructor(
    readonly name: number,
    readonly target: number,
  ) {
    this.faces = Array.from({ length: target === C.TEXTURE_CUBE_MAP ? CUBE_FACES : 1 }, () => []);
    if (target !== C.TEXTURE_RECTANGLE) return;
    const { parameters } = this;
    parameters.minFilter = C.LINEAR;
    parameters.wrapS = parameters.wrapT = parameters.wrapR = C.CLAMP_TO_EDGE;
  }
}

export const usesMipmaps = (minFilter: number): boolean => minFilter !== C.NEAREST && minFilter !== C.LINEAR;

export function sizeAtLevel([width, height, depth]: Size3, steps: number): Size3 {
  return [Math.max(1, width >> steps), Math.max(1, height >> steps), Math.max(1, depth >> steps)];
}

/** The last level of the mipmap chain that starts from a base level of this size: q in section 3.8.8. */
export function lastLevelOf({ baseLevel, maxLevel }: TextureParameters, baseSize: Size3): number {
  return Math.min(baseLevel + 31 - Math.clz32(Math.max(...baseSize)), maxLevel);
}

/** How many sizes each of a target's images has. A cube map's faces have two. */
export const dimensionsOf = (target: number): number => (target === C.TEXTURE_1D ? 1 : target === C.TEXTURE_3D ? 3 : 2);
