// Internal formats (OpenGL 2.1, tables 3.15 to 3.17). Whatever size is asked for, a colour channel is stored in
// 8 bits and depth in 24, and a texel is stored as the RGBA that table 3.20 makes of it.
import * as C from '../core/constants.js';
import { invalidValue, nameOf } from '../core/errors.js';
import { series } from '../core/series.js';
import type { S3tcFormat } from './s3tc.js';

export interface InternalFormat {
  /** As the program gave it. */
  name: number;
  base: number;
  isSrgb: boolean;
  s3tc?: S3tcFormat;
  /** An RGBA word becomes a texel as (red copied into `fromRed`'s bytes) | (word & kept) | constant. */
  fromRed: number;
  kept: number;
  constant: number;
}

const RGB = 0x00ffffff;
const ALPHA = ~RGB;

// biome-ignore format: a table
const BASES: [base: number, fromRed: number, kept: number, constant: number, linear: number[], srgb: number[]][] = [
  [C.ALPHA, 0, ALPHA, 0, [C.ALPHA4, C.ALPHA8, C.ALPHA12, C.ALPHA16, C.COMPRESSED_ALPHA], []],
  [C.LUMINANCE, RGB, 0, ALPHA,
    [1, C.LUMINANCE4, C.LUMINANCE8, C.LUMINANCE12, C.LUMINANCE16, C.COMPRESSED_LUMINANCE],
    [C.SLUMINANCE, C.SLUMINANCE8, C.COMPRESSED_SLUMINANCE]],
  [C.LUMINANCE_ALPHA, RGB, ALPHA, 0,
    [2, C.LUMINANCE4_ALPHA4, C.LUMINANCE6_ALPHA2, C.LUMINANCE8_ALPHA8, C.LUMINANCE12_ALPHA4, C.LUMINANCE12_ALPHA12,
      C.LUMINANCE16_ALPHA16, C.COMPRESSED_LUMINANCE_ALPHA],
    [C.SLUMINANCE_ALPHA, C.SLUMINANCE8_ALPHA8, C.COMPRESSED_SLUMINANCE_ALPHA]],
  [C.INTENSITY, -1, 0, 0, [C.INTENSITY4, C.INTENSITY8, C.INTENSITY12, C.INTENSITY16, C.COMPRESSED_INTENSITY], []],
  [C.RGB, 0, RGB, ALPHA,
    [3, C.R3_G3_B2, C.RGB4, C.RGB5, C.RGB8, C.RGB10, C.RGB12, C.RGB16, C.COMPRESSED_RGB], [C.SRGB, C.SRGB8, C.COMPRESSED_SRGB]],
  [C.RGBA, 0, -1, 0,
    [4, C.RGBA2, C.RGBA4, C.RGB5_A1, C.RGBA8, C.RGB10_A2, C.RGBA12, C.RGBA16, C.COMPRESSED_RGBA],
    [C.SRGB_ALPHA, C.SRGB8_ALPHA8, C.COMPRESSED_SRGB_ALPHA]],
  [C.DEPTH_COMPONENT, 0, RGB, 0, [C.DEPTH_COMPONENT16, C.DEPTH_COMPONENT24, C.DEPTH_COMPONENT32], []],
  [C.DEPTH_STENCIL, 0, RGB, 0, [C.DEPTH24_STENCIL8], []],
];

const FORMATS = new Map<number, InternalFormat>();
for (const [base, fromRed, kept, constant, linear, srgb] of BASES) {
  for (const name of [base, ...linear, ...srgb]) {
    FORMATS.set(name, { name, base, isSrgb: srgb.includes(name), fromRed, kept, constant });
  }
}

/** DXT1 without alpha and with it, DXT3 and DXT5; then the same for sRGB. */
export const S3TC_FORMATS: readonly number[] = [
  C.COMPRESSED_RGB_S3TC_DXT1_EXT,
  C.COMPRESSED_SRGB_S3TC_DXT1_EXT,
].flatMap((first) => series(first, 4));
for (const [i, name] of S3TC_FORMATS.entries()) {
  const s3tc = (['DXT1_RGB', 'DXT1', 'DXT3', 'DXT5'] as const)[i % 4];
  FORMATS.set(name, { ...internalFormat(i % 4 ? C.RGBA : C.RGB), name, isSrgb: i >= 4, s3tc });
}

export function internalFormat(name: number): InternalFormat {
  const format = FORMATS.get(name);
  if (format) return format;
  const bases = BASES.map(([base]) => nameOf(base)).join(', ');
  throw invalidValue(`internalformat is ${nameOf(name)}; it must be ${bases}, a sized form such as RGBA8, or 1 to 4`);
}

/** Section 3.8.1: a generic compressed format that is stored uncompressed reports the plain one. */
export function reportedName({ name, base }: InternalFormat): number {
  if (name >= C.COMPRESSED_ALPHA && name <= C.COMPRESSED_RGBA) return base;
  return [C.SRGB, C.SRGB_ALPHA, C.SLUMINANCE, C.SLUMINANCE_ALPHA][name - C.COMPRESSED_SRGB] ?? name;
}

/** Any internal format but 1 to 4. */
export const isNamedFormat = (name: number): boolean => name > 4 && FORMATS.has(name);

/** For the format of an image in memory, or a base internal format. */
export const holdsDepth = (format: number): boolean => format === C.DEPTH_COMPONENT || format === C.DEPTH_STENCIL;

export const isDepthFormat = (format: InternalFormat): boolean => holdsDepth(format.base);

export function toTexel({ fromRed, kept, constant }: InternalFormat, rgba: number): number {
  return (Math.imul(rgba & 0xff, 0x01010101) & fromRed) | (rgba & kept) | constant;
}

/** Table 6.1: a texel as getTexImage gives it, with luminance and intensity in red alone. */
export function toReturnedColor({ fromRed }: InternalFormat, texel: number): number {
  return fromRed === 0 ? texel : (texel & ~0x00ffff00) | (fromRed & ALPHA);
}
