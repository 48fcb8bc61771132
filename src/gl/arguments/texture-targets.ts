// The targets that name a texture's images, and the sizes that each allows (OpenGL 2.1, section 3.8.1).

import * as C from '../../core/constants.js';
import { lookUp, oneOf, sizeOf } from '../../core/errors.js';
import { series } from '../../core/series.js';
import { TEXTURE_TARGETS } from '../../state/capabilities.js';
import type { TexturingState } from '../../state/server-state.js';
import { activeUnit } from '../../state/server-state.js';
import { CUBE_FACES, type Texture } from '../../texture/texture.js';

export const MAX_TEXTURE_SIDE = 8192;
export const MAX_CUBE_SIDE = 4096;
export const MAX_VOLUME_SIDE = 2048;

export interface ImageTarget {
  name: number;
  /** The target that the texture is bound to. */
  binding: number;
  face: number;
  dimensions: number;
  isProxy: boolean;
  maxSide: number;
}

function targets(
  binding: number,
  names: number[],
  proxy: number,
  dimensions: number,
  maxSide: number,
): [number, ImageTarget][] {
  return [...names, proxy].map((name, face) => [
    name,
    { name, binding, face, dimensions, isProxy: name === proxy, maxSide },
  ]);
}

const IMAGE_TARGETS: ReadonlyMap<number, ImageTarget> = new Map([
  ...targets(C.TEXTURE_1D, [C.TEXTURE_1D], C.PROXY_TEXTURE_1D, 1, MAX_TEXTURE_SIDE),
  ...targets(C.TEXTURE_2D, [C.TEXTURE_2D], C.PROXY_TEXTURE_2D, 2, MAX_TEXTURE_SIDE),
  ...targets(C.TEXTURE_RECTANGLE, [C.TEXTURE_RECTANGLE], C.PROXY_TEXTURE_RECTANGLE, 2, MAX_TEXTURE_SIDE),
  ...targets(C.TEXTURE_3D, [C.TEXTURE_3D], C.PROXY_TEXTURE_3D, 3, MAX_VOLUME_SIDE),
  ...targets(
    C.TEXTURE_CUBE_MAP,
    series(C.TEXTURE_CUBE_MAP_POSITIVE_X, CUBE_FACES),
    C.PROXY_TEXTURE_CUBE_MAP,
    2,
    MAX_CUBE_SIDE,
  ),
]);

export const isProxyTarget = (name: unknown): boolean => IMAGE_TARGETS.get(name as number)?.isProxy ?? false;

/** `dimensions` is the call's own; a query has none. */
export function imageTarget(name: number, dimensions: number | undefined, takesProxy: boolean): ImageTarget {
  const fits = (target: ImageTarget): boolean =>
    (dimensions ?? target.dimensions) === target.dimensions && (takesProxy || !target.isProxy);
  const target = IMAGE_TARGETS.get(name);
  return target && fits(target)
    ? target
    : lookUp('target', name, new Map([...IMAGE_TARGETS].filter(([, other]) => fits(other))));
}

export const checkLevel = (target: ImageTarget, level: number): number =>
  sizeOf('level', level, target.binding === C.TEXTURE_RECTANGLE ? 0 : 31 - Math.clz32(target.maxSide));

export function boundTexture(texturing: TexturingState, binding: number): Texture {
  return activeUnit(texturing).bound.get(oneOf('target', binding, TEXTURE_TARGETS)) as Texture;
}
