// What the vertex routines are specialised on. All else that they read is in ./uniforms.ts.
import type { ShaderInput } from '../layout/shader-inputs.js';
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
  /** False where a fragment shader reads none. */
  hasColors: boolean;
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
  /** Whether the vertex shader gives a point's size. */
  shadesPointSize: boolean;
  clipPlaneCount: number;
  /** One for each unit whose coordinates are wanted. */
  units: UnitOptions[];
  /** A fragment function's, if there is one. It takes the eye position and the normal too. */
  varyings: { attribute: number; interpolation: number }[] | undefined;
  /** Whether the values are for a fragment shader, and whether that reads gl_PointCoord. */
  feedsShader: boolean;
  hasPointCoord: boolean;
}

/** `ownVaryings` are the scalars that a vertex shader hands to a fragment shader under names of their own. */
export function vertexLayoutOf(options: VertexOptions, ownVaryings: ShaderInput[] = []): VertexLayout {
  const { hasSecondary, isFlat, units, varyings } = options;
  const sideLength = hasSecondary ? 8 : 4;
  const backShift = options.twoSided ? sideLength : 0;
  const fog = VERTEX.COLOR + sideLength + backShift;
  const texCoords = fog + (options.fog ? 1 : 0);
  const own = texCoords + 4 * (units.length + (varyings ? 2 + varyings.length : +options.hasPointCoord));
  const pointSize = own + ownVaryings.length;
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
    sets: units.map(({ unit }) => unit),
    ownVaryings,
  };
}

export const attributesOfFunction = ({ varyings }: VertexOptions): number =>
  varyings?.reduce(
    (bits, { attribute }) => bits | (1 << (ATTRIBUTE.GENERIC + attribute)),
    (1 << ATTRIBUTE.POSITION) | (1 << ATTRIBUTE.NORMAL),
  ) ?? 0;

/** A bit for each ATTRIBUTE that the routines read. The other arrays are not read, even if they are enabled. */
export function attributesReadBy(options: VertexOptions): number {
  const { isIndexed, hasColors, isLit, tracked, hasSecondary, fog, units } = options;
  let bits = 1 << ATTRIBUTE.POSITION;
  if (isLit ? tracked.some(Boolean) : hasColors) bits |= 1 << (isIndexed ? ATTRIBUTE.INDEX : ATTRIBUTE.COLOR);
  if (isLit || units.some(({ modes }) => modes.some(Boolean))) bits |= 1 << ATTRIBUTE.NORMAL;
  if (hasSecondary && !isLit) bits |= 1 << ATTRIBUTE.SECONDARY;
  if (fog === FOG_SOURCE.COORDINATE) bits |= 1 << ATTRIBUTE.FOG;
  for (const { unit } of units) bits |= 1 << (ATTRIBUTE.TEX_COORD + unit);
  return bits | attributesOfFunction(options);
}
