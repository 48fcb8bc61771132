// What the vertex routines are specialised on. All else that they read is in ./uniforms.ts.
import type { VertexLayout } from '../setup/vertex-layout.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { ATTRIBUTE } from './mesh.js';

export const FOG_SOURCE = { NONE: 0, COORDINATE: 1, DEPTH: 2, SIGNED_DEPTH: 3 } as const;

export interface UnitOptions {
  /** GL's number for the unit. */
  unit: number;
  /** For s, t, r and q: the mode that generates it, or 0. */
  modes: number[];
  hasMatrix: boolean;
}

export interface VertexOptions {
  /** Whether a vertex has a colour index in the place of its colour. */
  isIndexed: boolean;
  isLit: boolean;
  twoSided: boolean;
  localViewer: boolean;
  separateSpecular: boolean;
  /** For each side, the material property that follows the vertex colour, or 0. */
  tracked: number[];
  normalizes: boolean;
  isFlat: boolean;
  isAffine: boolean;
  hasSecondary: boolean;
  /** SIGNED_DEPTH counts depth behind the eye as negative, so that it interpolates to the true depth in front. */
  fog: number;
  attenuatesPoints: boolean;
  clipPlaneCount: number;
  /** One for each unit whose coordinates are wanted. */
  units: UnitOptions[];
  /** A fragment function's, if there is one. It takes the eye position and the normal too. */
  varyings: { attribute: number; interpolation: number }[] | undefined;
}

export function vertexLayoutOf(options: VertexOptions): VertexLayout {
  const { hasSecondary, isFlat, units, varyings } = options;
  const sideLength = hasSecondary ? 8 : 4;
  const backShift = options.twoSided ? sideLength : 0;
  const fog = VERTEX.COLOR + sideLength + backShift;
  const texCoords = fog + (options.fog ? 1 : 0);
  const pointSize = texCoords + 4 * (units.length + (varyings ? 2 + varyings.length : 0));
  const clipDistances = pointSize + 1;
  const stride = clipDistances + options.clipPlaneCount;
  return {
    stride,
    isFlat,
    secondary: hasSecondary ? VERTEX.COLOR + 4 : 0,
    backShift,
    fog,
    texCoords,
    pointSize,
    clipDistances,
  };
}

/** A bit for each ATTRIBUTE that the routines read. The other arrays are not read, even if they are enabled. */
export function attributesReadBy(options: VertexOptions): number {
  const { isIndexed, isLit, tracked, hasSecondary, fog, units, varyings } = options;
  let bits = 1 << ATTRIBUTE.POSITION;
  if (!isLit || tracked.some(Boolean)) bits |= 1 << (isIndexed ? ATTRIBUTE.INDEX : ATTRIBUTE.COLOR);
  if (isLit || varyings || units.some(({ modes }) => modes.some(Boolean))) bits |= 1 << ATTRIBUTE.NORMAL;
  if (hasSecondary && !isLit) bits |= 1 << ATTRIBUTE.SECONDARY;
  if (fog === FOG_SOURCE.COORDINATE) bits |= 1 << ATTRIBUTE.FOG;
  for (const { unit } of units) bits |= 1 << (ATTRIBUTE.TEX_COORD + unit);
  for (const { attribute } of varyings ?? []) bits |= 1 << (ATTRIBUTE.GENERIC + attribute);
  return bits;
}
