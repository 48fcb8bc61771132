// Trimming curves to loops of straight edges (GLU 1.3, section 7.5).
import { clamp } from '../../../core/portable-math.js';
import { evaluate, POINT } from '../../../geometry/bezier.js';
import { GLU } from '../all-constants.js';
import { gluError } from '../error-strings.js';
import { bezierMapOf } from './outputs.js';
import { areaOf, edgesOf, type Loop, outlinesOf } from './regions.js';
import { derivative, longest } from './sampling.js';
import { lerp, lineOf, patchOf, type Span, type Spline, sortedSet, spansOf, stepsAcross, type UV } from './spline.js';

/** A NURBS curve, or the points of a piecewise linear one. */
export type TrimCurve = Spline | UV[];

/** Ends that are this near, in proportion to their size, are joined: programs give them in single precision. */
const JOIN_TOLERANCE = 1e-5;
/** Curves that touch may cross a little once they are sampled. This share of the area is let pass. */
const CROSSING_TOLERANCE = 1e-5;
const MAX_STEPS = 1024;
/** A jagged loop would shred the surface, so one with more notches than this cuts nothing. */
const MAX_CUTS = 16;

/** A trimming point, which may be homogeneous. Throws GlError for one at infinity. */
export function uvOf([u, v, w = 1]: ArrayLike<number> & Iterable<number>): UV {
  if (!(Math.abs(u / w) + Math.abs(v / w) < 1e30)) throw gluError(GLU.NURBS_ERROR18, 'a point is at infinity');
  return [u / w, v / w];
}

/** Points that are at most about `step` apart. */
function sampled(curve: Spline, step: number): UV[] {
  return spansOf([curve], 0).flatMap((span, index) => {
    const spans: Span[] = [span, [0, 1]];
    const patch = patchOf(curve, spans);
    const map = bezierMapOf(patch, spans);
    const speed = longest(
      derivative(patch.net.map(([point]) => [[point[0], point[1]].map((x) => x / (point[2] || 1))])).flat(),
    );
    const parameters = stepsAcross(span, clamp(Math.ceil(speed / step), 1, MAX_STEPS));
    return parameters.slice(index > 0 ? 1 : 0).map((t) => {
      evaluate(map, t, 0);
      return uvOf(POINT.subarray(0, map.size));
    });
  });
}

function joined(curves: UV[][]): Loop {
  return curves.flatMap((points, i) => {
    const [end, start] = [points[points.length - 1], curves[(i + 1) % curves.length][0]];
    if (end.some((x, axis) => Math.abs(x - start[axis]) > JOIN_TOLERANCE * Math.max(1, Math.abs(x))))
      throw gluError(
        GLU.NURBS_ERROR31,
        `one ends at (${end.join(', ')}), and the next starts at (${start.join(', ')})`,
      );
    return points.slice(0, -1);
  });
}

/** Adds a point wherever an edge crosses one of the `breaks` in one parameter. */
function splitAt(loop: Loop, breaks: number[], axis: number): Loop {
  return edgesOf(loop).flatMap(([from, to]) => {
    const crossed = breaks.filter((at) => (at - from[axis]) * (at - to[axis]) < 0);
    if (to[axis] < from[axis]) crossed.reverse();
    const crossingAt = (at: number): UV[] =>
      lineOf(axis, [at], lerp(from[1 - axis], to[1 - axis], (at - from[axis]) / (to[axis] - from[axis])));
    return [from, ...crossed.flatMap(crossingAt)];
  });
}

/** The u of each highest or lowest point of a hole or a notch. Mesa's GLU cuts a surface there, and so its long edges. */
function notchesOf(loops: Loop[]): number[] {
  const notches = loops.flatMap((loop) =>
    edgesOf(loop).flatMap(([before, point], i) => {
      const after = loop[(i + 2) % loop.length];
      const turnsBack = (before[1] - point[1]) * (after[1] - point[1]) > 0;
      return turnsBack && areaOf([before, point, after]) < 0 ? [Math.fround(point[0])] : [];
    }),
  );
  return notches.length > MAX_CUTS ? [] : sortedSet(notches);
}

/** What trims a surface. */
export interface Trimming {
  /** No edge crosses a cut, or goes from one patch to another. */
  loops: Loop[];
  /** The values of u at which patches are divided. */
  cuts: number[];
}

/** Throws GlError if the curves bound no proper region. */
export function trimLoops(trims: TrimCurve[][], spans: Span[][], step: number): Trimming {
  const loops = trims.map((curves) =>
    joined(curves.map((curve) => (Array.isArray(curve) ? curve : sampled(curve, step)))),
  );
  // Loops that cross, or that run the wrong way, leave a part with a winding number other than 0 or 1.
  const wrong = [GLU.TESS_WINDING_NEGATIVE, GLU.TESS_WINDING_ABS_GEQ_TWO].flatMap((rule) => outlinesOf(loops, rule));
  const total = (some: Loop[]): number => some.reduce((sum, loop) => sum + Math.abs(areaOf(loop)), 0);
  if (total(wrong) > CROSSING_TOLERANCE * total(loops))
    throw gluError(GLU.NURBS_ERROR28, 'the outermost must run anticlockwise, and a hole in it clockwise');
  const cuts = notchesOf(loops);
  const [us, vs] = spans.map((along) => along.flat());
  return { cuts, loops: loops.map((loop) => splitAt(splitAt(loop, sortedSet([...us, ...cuts]), 0), sortedSet(vs), 1)) };
}
