// The geometry of the three quadrics. Angles start at +y and turn towards +x.
import { inRange, invalidValue } from '../../core/errors.js';
import { cosDegrees, sinDegrees } from '../../core/portable-math.js';
import { GLU } from './constants.js';
import type { Style, Surface, Triple } from './surface.js';

/** GLU draws no more divisions than this, however many are asked for. */
const MAX_DIVISIONS = 239;
const MAX_RINGS = 0xffff;
const MAX_FLOAT = 3.4e38;

const divisions = (name: string, count: number, least: number): number =>
  Math.min(Math.trunc(inRange(name, count, least)), MAX_DIVISIONS);

function requireSizes(sizes: Record<string, number>): void {
  for (const [name, size] of Object.entries(sizes)) {
    if (inRange(name, size, 0) > MAX_FLOAT) throw invalidValue(`${name} is ${size}; it must be finite`);
  }
}

const around = (degrees: number, radius: number, z: number): Triple => [
  radius * sinDegrees(degrees),
  radius * cosDegrees(degrees),
  z,
];

/** Ring 0 is the pole at +z. */
export function sphereSurface(style: Style, radius: number, sliceCount: number, stackCount: number): Surface {
  requireSizes({ radius });
  const slices = divisions('slices', sliceCount, 2);
  const rings = divisions('stacks', stackCount, 1);
  const at = (slice: number, ring: number, distance: number): Triple => {
    const fromPole = (180 * ring) / rings;
    return around((360 * slice) / slices, distance * sinDegrees(fromPole), distance * cosDegrees(fromPole));
  };
  return {
    slices,
    rings,
    closed: true,
    mirrored: true,
    // A textured pole has a different s for each slice, so it cannot be a fan's hub.
    hubs: style.textured ? [] : [0, rings],
    drawsRing: (ring: number): boolean => ring > 0 && ring < rings,
    drawsSlice: (): boolean => true,
    position: (slice: number, ring: number): Triple => at(slice, ring, radius),
    normal: (slice: number, ring: number): Triple => at(slice, ring, 1),
    texCoord: (slice: number, ring: number): [number, number] => [1 - slice / slices, 1 - ring / rings],
  };
}

/** Ring 0 is the base, at z = 0. */
export function cylinderSurface(
  style: Style,
  base: number,
  top: number,
  height: number,
  sliceCount: number,
  stacks: number,
): Surface {
  requireSizes({ base, top, height });
  const slices = divisions('slices', sliceCount, 2);
  const rings = Math.trunc(inRange('stacks', stacks, 1, MAX_RINGS));
  const taper = base - top;
  const slant = Math.sqrt(taper * taper + height * height);
  if (slant === 0) throw invalidValue('height is 0 and the radii are equal, so there is no surface');
  return {
    slices,
    rings,
    closed: true,
    mirrored: false,
    hubs: [],
    drawsRing: (ring: number): boolean => style.drawStyle === GLU.LINE || ring % rings === 0,
    drawsSlice: (): boolean => true,
    position: (slice: number, ring: number): Triple =>
      around((360 * slice) / slices, base - taper * (ring / rings), height * (ring / rings)),
    normal: (slice: number): Triple => around((360 * slice) / slices, height / slant, taper / slant),
    texCoord: (slice: number, ring: number): [number, number] => [1 - slice / slices, ring / rings],
  };
}

/** Ring 0 is the outer edge. */
export function diskSurface(
  style: Style,
  inner: number,
  outer: number,
  sliceCount: number,
  loops: number,
  start: number = 0,
  sweep: number = 360,
): Surface {
  requireSizes({ inner, outer });
  if (outer === 0 || inner > outer) {
    throw invalidValue(`outer is ${outer}; it must be above 0 and no less than inner, which is ${inner}`);
  }
  if (!Number.isFinite(start + sweep)) throw invalidValue(`start and sweep must be finite, not ${start} and ${sweep}`);
  const slices = divisions('slices', sliceCount, 2);
  const rings = Math.trunc(inRange('loops', loops, 1, MAX_RINGS));
  const span = Math.min(Math.abs(sweep), 360);
  const first = sweep < 0 && sweep >= -360 ? start + sweep : start;
  const closed = span === 360;
  const everyLine = style.drawStyle === GLU.LINE && inner < outer;
  const outlinesEnds = style.drawStyle === GLU.SILHOUETTE && !closed;
  const position = (slice: number, ring: number): Triple =>
    around(first + (span * slice) / slices, outer - (outer - inner) * (ring / rings), 0);
  return {
    slices,
    rings,
    closed,
    mirrored: false,
    hubs: inner === 0 ? [rings] : [],
    drawsRing: (ring: number): boolean => everyLine || ring === 0 || (ring === rings && inner < outer),
    drawsSlice: (slice: number): boolean => everyLine || (outlinesEnds && slice % slices === 0),
    position,
    normal: (): Triple => [0, 0, 1],
    texCoord(slice: number, ring: number): [number, number] {
      const [x, y] = position(slice, ring);
      return [0.5 + x / (2 * outer), 0.5 + y / (2 * outer)];
    },
  };
}
