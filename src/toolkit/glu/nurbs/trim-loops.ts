// Trimming curves to loops of straight edges, and those loops to each patch's share (GLU 1.3, section 7.5).
import { clamp } from '../../../core/portable-math.js';
import { evaluate, POINT } from '../../../geometry/bezier.js';
import { GLU } from '../all-constants.js';
import { gluError } from '../error-strings.js';
import { bezierMapOf } from './outputs.js';
import { areaOf, edgesOf, type Loop, outlinesOf } from './regions.js';
import { derivative, longest } from './sampling.js';
import { lerp, patchOf, type Span, type Spline, spansOf, stepsAcross, type UV } from './spline.js';
import { lineOf, type Samples } from './whole-patch.js';

/** A NURBS curve, or the points of a piecewise linear one. */
export type TrimCurve = Spline | UV[];

/** Ends that are this near, in proportion to their size, are joined: programs give them in single precision. */
const JOIN_TOLERANCE = 1e-5;
/** Curves that touch may cross a little once they are sampled. This share of the area is let pass. */
const CROSSING_TOLERANCE = 1e-5;
const MAX_STEPS = 1024;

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

/** Loops in which no edge crosses from one patch to another. Throws GlError if they bound no proper region. */
export function trimLoops(trims: TrimCurve[][], spans: Span[][], step: number): Loop[] {
  const loops = trims.map((curves) =>
    joined(curves.map((curve) => (Array.isArray(curve) ? curve : sampled(curve, step)))),
  );
  // Loops that cross, or that run the wrong way, leave a part with a winding number other than 0 or 1.
  const wrong = [GLU.TESS_WINDING_NEGATIVE, GLU.TESS_WINDING_ABS_GEQ_TWO].flatMap((rule) => outlinesOf(loops, rule));
  const total = (some: Loop[]): number => some.reduce((sum, loop) => sum + Math.abs(areaOf(loop)), 0);
  if (total(wrong) > CROSSING_TOLERANCE * total(loops))
    throw gluError(GLU.NURBS_ERROR28, 'the outermost must run anticlockwise, and a hole in it clockwise');
  const breaks = spans.map((along) => [along[0][0], ...along.map(([, high]) => high)]);
  return loops.map((loop) => splitAt(splitAt(loop, breaks[0], 0), breaks[1], 1));
}

/** The samples of a patch's side that lie between two points on it. */
function samplesBetween(from: UV, to: UV, { spans, sides }: Samples): UV[] {
  const axis = from[0] === to[0] ? 1 : 0;
  const side = sides[axis][spans[1 - axis].indexOf(from[1 - axis])] ?? [];
  const between = side.filter((at) => (at - from[axis]) * (at - to[axis]) < 0);
  return lineOf(axis, to[axis] < from[axis] ? between.reverse() : between, from[1 - axis]);
}

/**
 * A patch's share of the loops, or undefined if that is all of it. What lies outside the patch is pressed flat on to its
 * sides, which keeps every winding number inside, and then takes the samples that the neighbouring patch has there.
 */
export function loopsWithin(loops: Loop[], samples: Samples): Loop[] | undefined {
  const [us, vs] = samples.spans;
  const isCorner = ([u, v]: UV): boolean => us.includes(u) && vs.includes(v);
  const pressed = loops.map((loop) =>
    loop.flatMap(([u, v], index) => {
      const point: UV = [clamp(u, ...us), clamp(v, ...vs)];
      const isOwn = point[0] === u && point[1] === v;
      return isOwn || isCorner(point) ? [{ point, index: isOwn ? index : NaN }] : [];
    }),
  );
  const shapes = pressed.map((loop) => loop.map(({ point }) => point));
  const area = shapes.reduce((sum, shape) => sum + areaOf(shape), 0) / ((us[1] - us[0]) * (vs[1] - vs[0]));
  if (shapes.flat().every(isCorner) && Math.abs(area - 0.5) > 0.25) return area > 0.5 ? undefined : [];
  return pressed.map((loop, which) =>
    loop.flatMap(({ point, index }, i) => {
      const next = loop[(i + 1) % loop.length];
      const isOwnEdge = next.index === (index + 1) % loops[which].length;
      return isOwnEdge ? [point] : [point, ...samplesBetween(point, next.point, samples)];
    }),
  );
}
