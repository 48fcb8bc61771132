import type { MemoryOrArray } from '../../core/argument-types.js';
import { inRange, sizeOf } from '../../core/errors.js';
import { exponentOf } from '../../core/portable-math.js';
import type { GL } from '../../gl/api.js';
import { buildMipmaps, nearestPowerOfTwo } from './mipmaps.js';

type Levels = [format: number, type: number, level: number, base: number, max: number, data: MemoryOrArray];

/** `data` is level `level`, and the bound texture gets levels `base` to `max`. Each returns 0 or a GLU error code. */
export interface MipmapLevelCalls {
  /** Gives a 1D texture some of its levels. */
  build1DMipmapLevels(target: number, internalFormat: number, width: number, ...levels: Levels): number;
  /** Gives a 2D texture, or a face of a cube map, some of its levels. */
  build2DMipmapLevels(target: number, internalFormat: number, width: number, height: number, ...levels: Levels): number;
  /** Gives a 3D texture some of its levels. */
  build3DMipmapLevels(
    target: number,
    internalFormat: number,
    width: number,
    height: number,
    depth: number,
    ...levels: Levels
  ): number;
}

/** They throw GlError for a bad argument. */
export function mipmapLevelCalls(gl: GL): MipmapLevelCalls {
  function build(target: number, internalFormat: number, size: number[], levels: Levels): number {
    const [format, type, level, base, max, data] = levels;
    const first = sizeOf('level', level);
    const last = first + exponentOf(nearestPowerOfTwo(Math.max(1, ...size)));
    const range = [first, inRange('base', base, first, last), inRange('max', max, base, last)].map(Math.trunc);
    buildMipmaps(gl, target, internalFormat, size, format, type, data, range);
    return 0;
  }
  return {
    build1DMipmapLevels: (target, internal, width, ...levels) => build(target, internal, [width], levels),
    build2DMipmapLevels: (target, internal, width, height, ...levels) =>
      build(target, internal, [width, height], levels),
    build3DMipmapLevels: (target, internal, width, height, depth, ...levels) =>
      build(target, internal, [width, height, depth], levels),
  };
}
