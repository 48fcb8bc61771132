// Engines disagree in the last bits of Math.atan2 and Math.acos. These use only + − × ÷ and the square root, which
// IEEE 754 fixes exactly. Each is good to about 1e-15.

/** The arctangent of a slope from 0 to 1. */
function atanOfSlope(slope: number): number {
  // Halving the angle twice brings its tangent under 0.2, where eleven terms of the series are enough.
  const half = slope / (1 + Math.sqrt(1 + slope * slope));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  let sum = 0;
  for (let n = 21; n > 0; n -= 2) sum = 1 / n - quarter * quarter * sum;
  return 4 * quarter * sum;
}

/** The angle of (x, y), above −π and up to π. Both zeros are alike, and the origin gives 0. */
export function atan2(y: number, x: number): number {
  const [rise, run] = [Math.abs(y), Math.abs(x)];
  if (rise === 0 && run === 0) return 0;
  const acute = rise <= run ? atanOfSlope(rise / run) : Math.PI / 2 - atanOfSlope(run / rise);
  const angle = x < 0 ? Math.PI - acute : acute;
  return y < 0 ? -angle : angle;
}

/** From 0 to π. A cosine that rounding has put past ±1 counts as ±1. */
export const acos = (cosine: number): number => atan2(Math.sqrt(Math.max(0, (1 - cosine) * (1 + cosine))), cosine);
