// The targets, formats and types that WebGL's images may have (OpenGL ES 2.0, table 3.4).
import * as C from '../../../core/constants.js';
import { invalidOperation, nameOf, oneOf } from '../../../core/errors.js';
import { series } from '../../../core/series.js';
import type { Layer } from '../layer.js';

export const CUBE_FACES: number[] = series(C.TEXTURE_CUBE_MAP_POSITIVE_X, 6);
export const S3TC_FORMATS: number[] = series(C.COMPRESSED_RGB_S3TC_DXT1_EXT, 4);
const IMAGE_TARGETS = [C.TEXTURE_2D, ...CUBE_FACES];

/** What a texture is bound to, for one of its images to be at `target`. */
export const bindingOf = (target: number): number =>
  oneOf('target', target, IMAGE_TARGETS) === C.TEXTURE_2D ? C.TEXTURE_2D : C.TEXTURE_CUBE_MAP;

const FORMATS: [format: number, types: number[], extension?: string][] = [
  [C.ALPHA, [C.UNSIGNED_BYTE]],
  [C.LUMINANCE, [C.UNSIGNED_BYTE]],
  [C.LUMINANCE_ALPHA, [C.UNSIGNED_BYTE]],
  [C.RGB, [C.UNSIGNED_BYTE, C.UNSIGNED_SHORT_5_6_5]],
  [C.RGBA, [C.UNSIGNED_BYTE, C.UNSIGNED_SHORT_4_4_4_4, C.UNSIGNED_SHORT_5_5_5_1]],
  [C.SRGB, [C.UNSIGNED_BYTE], 'EXT_sRGB'],
  [C.SRGB_ALPHA, [C.UNSIGNED_BYTE], 'EXT_sRGB'],
  [C.DEPTH_COMPONENT, [C.UNSIGNED_SHORT, C.UNSIGNED_INT], 'WEBGL_depth_texture'],
  [C.DEPTH_STENCIL, [C.UNSIGNED_INT_24_8], 'WEBGL_depth_texture'],
];

const rowsOf = (w: Layer): typeof FORMATS => FORMATS.filter(([, , extension]) => !extension || w.has(extension));

export const formatsOf = (w: Layer): number[] => rowsOf(w).map(([format]) => format);

export function checkPair(w: Layer, format: number, type: number): void {
  const rows = rowsOf(w);
  const [, types] = rows[formatsOf(w).indexOf(oneOf('format', format, formatsOf(w)))];
  oneOf('type', type, [...new Set(rows.flatMap((row) => row[1]))]);
  if (types.includes(type)) return;
  throw invalidOperation(`type is ${nameOf(type)}; for ${nameOf(format)} it must be ${types.map(nameOf).join(' or ')}`);
}

/** Section 5.14.8: the kind of array must be the type's. */
export function checkArray(pixels: ArrayBufferView, type: number): void {
  const isWide = type === C.UNSIGNED_INT || type === C.UNSIGNED_INT_24_8;
  const wanted = type === C.UNSIGNED_BYTE ? 'Uint8Array' : isWide ? 'Uint32Array' : 'Uint16Array';
  const kind = String(Reflect.get(pixels, Symbol.toStringTag));
  if (kind.replace('Clamped', '') === wanted) return;
  throw invalidOperation(`pixels is a ${kind}; for ${nameOf(type)} it must be a ${wanted}`);
}

export const isSrgb = (format: number): boolean => format === C.SRGB || format === C.SRGB_ALPHA;

/** OpenGL's name for the internal format. */
export const storedFormat = (format: number): number => (format === C.DEPTH_STENCIL ? C.DEPTH24_STENCIL8 : format);

/** OpenGL's name for the format in memory. */
export const memoryFormat = (format: number): number =>
  format === C.SRGB ? C.RGB : format === C.SRGB_ALPHA ? C.RGBA : format;
