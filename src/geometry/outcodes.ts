// A vertex's outcode has a bit for each plane that it is outside (OpenGL 2.1, section 2.12).
//
// Triangles are not cut at the sides of the view but at a guard band far outside it, so few are cut at all; the
// scissor takes care of the rest.
import { when } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import type { Pair } from '../codegen/values.js';
import { pair } from '../codegen/values.js';

/** Bits 0 to 3 are the view's sides. Each pair of bits is the low and the high side of an axis. */
const NEAR_AND_FAR = 0x30;
const GUARD_PLANES = 0x3c0;
export const FIRST_USER_PLANE = 10;
const USER_PLANES = 0xfc00;
/** A vertex with no place in clip space: NaN, infinite, or (0, 0, 0, 0). Its primitives are dropped. */
export const UNUSABLE = 0x10000;
export const VIEW_VOLUME: number = 0xf | NEAR_AND_FAR | USER_PLANES;
export const TRIANGLE_PLANES: number = NEAR_AND_FAR | GUARD_PLANES | USER_PLANES;

/** Geometry placed exactly on a side of the view volume stays inside, whichever way the matrices rounded. */
export const SLACK: number = 1 + 1 / (1 << 22);

/** `limits` says, for each pair of planes, how many times w its coordinate may be. */
export function outcodeOf(clip: Vec, limits: () => Pair[], userDistances: Pair[]): Pair {
  const [x, y, z, w] = clip;
  const bound = w.mul(SLACK);
  const isInside = x.abs().lt(bound).and(y.abs().lt(bound)).and(z.abs().lt(bound)).and(w.lt(Infinity));
  const code = pair(0).variable();
  when(isInside.not().any(), () => {
    const bits = limits()
      .flatMap((limit, i) => [clip[i % 3].lt(w.mul(limit).neg()), clip[i % 3].gt(w.mul(limit))])
      .reduce((sum, isOutside, plane) => sum.add(isOutside.keep(1 << plane)), pair(0));
    const isUsable = x
      .add(y)
      .add(z)
      .add(w)
      .abs()
      .lt(Infinity)
      .and(w.ne(0).or(bits.ne(0)));
    code.set(isUsable.select(bits, UNUSABLE));
  });
  return userDistances.reduce(
    (sum, distance, plane) =>
      sum.add(
        distance
          .ge(0)
          .not()
          .keep(1 << (FIRST_USER_PLANE + plane)),
      ),
    code,
  );
}
