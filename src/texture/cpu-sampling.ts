// Samples a texture on the CPU, for vertex shaders (OpenGL 2.1, sections 2.15.4 and 3.8.6 to 3.8.15).
import * as C from '../core/constants.js';
import { clamp, clamp01, log2 } from '../core/portable-math.js';
import { srgbTables } from '../layout/srgb.js';
import { isDepthFormat, toTexel } from './internal-format.js';
import { MAX_DEPTH, packRgba } from './pixel-transfer.js';
import { isLinear, MAX_LOD_BIAS } from './sampler.js';
import { CUBE_FACES, dimensionsOf, type Texture, type TextureParameters } from './texture.js';
import type { TextureImage } from './texture-image.js';

/** Table 3.19: for each face, the axes of sc and tc, counted from 1 and with their signs. */
// biome-ignore format: a table
const FACE_AXES = [[-3, -2], [3, -2], [1, 3], [1, -3], [1, -2], [-1, -2]];
/** Keeps the numbers of texels whole. */
const FURTHEST = 1 << 30;

function wrapped(index: number, size: number, mode: number, isFiltered: boolean): number {
  if (mode === C.REPEAT) return index - size * Math.floor(index / size);
  if (mode === C.MIRRORED_REPEAT) {
    const place = wrapped(index, 2 * size, C.REPEAT, false);
    return Math.min(place, 2 * size - 1 - place);
  }
  const reach = +(mode === C.CLAMP_TO_BORDER || (mode === C.CLAMP && isFiltered));
  return clamp(index, -reach, size - 1 + reach);
}

export class CpuSampler {
  /** Fill in the operands of a TextureRead before `sample`. */
  readonly operands = new Float64Array(10);
  readonly color = new Float64Array(4);
  private readonly parameters: TextureParameters;
  private readonly wraps: number[];
  private readonly axes: number;
  private readonly borderTexel: number;
  private readonly isDepth: boolean;
  /** From 0 to 1 across the image. */
  private readonly place = new Float64Array(3);

  /** `images` are the texture's sampledImages. */
  constructor(
    private readonly texture: Texture,
    private readonly images: TextureImage[],
  ) {
    const { parameters, target } = texture;
    const { format } = images[0];
    this.parameters = parameters;
    this.wraps = [parameters.wrapS, parameters.wrapT, parameters.wrapR];
    this.axes = dimensionsOf(target);
    this.isDepth = isDepthFormat(format);
    this.borderTexel = this.isDepth
      ? parameters.borderColor[0] * MAX_DEPTH
      : toTexel(format, packRgba(parameters.borderColor));
  }

  /** Leaves the result in `color`. */
  sample(isLevel: boolean, unitBias: number): void {
    const { operands, images, color, place } = this;
    const { minFilter, magFilter, minLod, maxLod, lodBias } = this.parameters;
    const faces = this.texture.faces.length;
    const face = faces === CUBE_FACES ? this.turnToFace() : 0;
    const { size } = images[0];
    const isInTexels = this.texture.target === C.TEXTURE_RECTANGLE;
    for (let axis = 0; axis < 3; axis++) place[axis] = isInTexels ? operands[axis] / size[axis] : operands[axis];
    const bias = clamp(lodBias + unitBias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    const lod = clamp(
      operands[3] + bias + (isLevel ? 0 : this.levelOfSlopes(isInTexels ? [1, 1] : size)),
      minLod,
      maxLod,
    );
    const level = clamp(lod, 0, images.length / faces - 1);
    const first = minFilter & 2 ? Math.floor(level) : Math.ceil(level + 0.5) - 1;
    const toNext = minFilter & 2 ? level - first : 0;
    const isFiltered = isLinear(lod > 0 ? minFilter : magFilter);
    color.fill(0);
    this.addTexels(images[first * faces + face], isFiltered, 0, 0, 1 - toNext);
    if (toNext) this.addTexels(images[(first + 1) * faces + face], isFiltered, 0, 0, toNext);
    if (!this.isDepth) return;
    const { depthMode } = this.parameters;
    color[3] = depthMode === C.LUMINANCE ? 1 : color[0];
    color.fill(depthMode === C.ALPHA ? 0 : color[0], 0, 3);
  }

  /** Equation 3.21. */
  private levelOfSlopes(size: readonly number[]): number {
    const squared = (at: number): number =>
      size
        .slice(0, this.axes)
        .reduce((sum, side, axis) => sum + side * side * this.operands[at + axis] * this.operands[at + axis], 0);
    return log2(Math.max(squared(4), squared(7))) / 2;
  }

  /** Turns a direction and its derivatives into those of a face's s and t, and returns the face. */
  private turnToFace(): number {
    const { operands } = this;
    const given = [...operands];
    const [x, y, z] = given.map(Math.abs);
    const major = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    const face = 2 * major + +(given[major] < 0);
    for (const [i, signed] of FACE_AXES[face].entries()) {
      const axis = Math.abs(signed) - 1;
      const scale = Math.sign(signed) / (2 * Math.abs(given[major]));
      operands[i] = given[axis] * scale + 0.5;
      for (const at of [4, 7])
        operands[at + i] = (given[at + axis] - (given[axis] * given[at + major]) / given[major]) * scale;
    }
    return face;
  }

  /** Goes through the axes from `axis` on. `index` is the texel's so far, and NaN outside the image and its border. */
  private addTexels(image: TextureImage, isFiltered: boolean, axis: number, index: number, weight: number): void {
    if (axis === this.axes) {
      this.addTexel(image, image.texels[image.firstTexel + index], weight);
      return;
    }
    const { size, border, stored } = image;
    const mode = this.wraps[axis];
    const place = mode === C.CLAMP ? clamp01(this.place[axis]) : this.place[axis];
    const inTexels = clamp(Math.fround(place * size[axis]) - (isFiltered ? 0.5 : 0), -FURTHEST, FURTHEST);
    const first = Math.floor(inTexels);
    const stride = axis === 0 ? 1 : axis === 1 ? stored[0] : stored[0] * stored[1];
    for (let step = 0; step <= +isFiltered; step++) {
      const own = wrapped(first + step, size[axis], mode, isFiltered);
      const share = isFiltered ? 1 - Math.abs(inTexels - first - step) : 1;
      const isStored = border[axis] || (own >= 0 && own < size[axis]);
      this.addTexels(image, isFiltered, axis + 1, isStored ? index + own * stride : NaN, weight * share);
    }
  }

  /** The border colour is linear, whatever the format. */
  private addTexel({ format }: TextureImage, stored: number | undefined, weight: number): void {
    const { color } = this;
    const texel = stored ?? this.borderTexel;
    const isSrgb = format.isSrgb && stored !== undefined;
    if (this.isDepth) {
      const { compareMode, compareFunc } = this.parameters;
      const depth = texel & MAX_DEPTH;
      // A comparison's constant has a bit for each of less, equal and greater.
      const order = Math.sign(Math.round(clamp01(this.operands[2]) * MAX_DEPTH) - depth) + 1;
      color[0] += weight * (compareMode === C.NONE ? depth / MAX_DEPTH : (compareFunc >> order) & 1);
      return;
    }
    for (let channel = 0; channel < 4; channel++) {
      const byte = (texel >> (8 * channel)) & 0xff;
      color[channel] += weight * (isSrgb && channel < 3 ? srgbTables()[byte] / 0xff00 : byte / 0xff);
    }
  }
}
