// How finely a patch is sampled (GLU 1.3, section 7.6). A Bézier patch's derivatives are bounded by the differences of its
// control points, so those give a safe number of steps.
import { clamp } from '../../../core/portable-math.js';
import { GLU } from '../all-constants.js';
import { transform } from '../projection.js';
import type { Settings } from './settings.js';
import { type Net, type Span, transposed } from './spline.js';

/** The steps that a patch needs in one direction, not yet rounded. */
export interface Rate {
  inside: number;
  /** Along its two sides. They depend on the side's own points alone, so that neighbouring patches agree. */
  sides: number[];
}

const toClip = (net: Net, { view }: Settings): Net =>
  net.map((row) => row.map((point) => transform(view.objectToClip, point)));

/** Whether culling is on, and all the control points are beyond one plane of the view volume. */
export function isCulled(net: Net, settings: Settings): boolean {
  if (!settings.values[GLU.CULLING]) return false;
  const points = toClip(net, settings).flat();
  return [0, 1, 2].some((axis) => [-1, 1].some((side) => points.every((point) => side * point[axis] > point[3])));
}

/** The net where lengths are measured: in pixels, or in object space. Undefined if it passes through infinity. */
function measured(net: Net, settings: Settings): Net | undefined {
  const method = settings.values[GLU.SAMPLING_METHOD];
  const inObjectSpace = method === GLU.OBJECT_PATH_LENGTH || method === GLU.OBJECT_PARAMETRIC_ERROR;
  const points = inObjectSpace ? net : toClip(net, settings);
  const [, , width, height] = settings.view.viewport;
  const scales = inObjectSpace ? [1, 1, 1] : [width / 2, height / 2];
  const [, , , firstW = 1] = points[0][0];
  if (!points.flat().every(([, , , w = 1]) => w * firstW > 0)) return undefined;
  return points.map((row) => row.map((point) => scales.map((scale, axis) => (scale * point[axis]) / (point[3] ?? 1))));
}

/** The net of the derivative in the first direction, for a parameter from 0 to 1. */
export const derivative = (net: Net): Net =>
  net.slice(1).map((row, i) => row.map((point, j) => point.map((x, axis) => (net.length - 1) * (x - net[i][j][axis]))));

/** The length of the longest vector. */
export const longest = (vectors: number[][]): number =>
  Math.sqrt(Math.max(0, ...vectors.map((vector) => vector.reduce((sum, x) => sum + x * x, 0))));

const alongSides = (net: Net): number[] => [
  longest(net.map((row) => row[0])),
  longest(net.map((row) => row[row.length - 1])),
];

/** An edge may be a cell's diagonal, so each direction has half the tolerance, unless the other has no length. */
function pathRate(net: Net, tolerance: number): Rate {
  const speeds = derivative(net);
  const share = longest(derivative(transposed(net)).flat()) > 0 ? 2 : 1;
  return {
    inside: (share * longest(speeds.flat())) / tolerance,
    sides: alongSides(speeds).map((speed) => speed / tolerance),
  };
}

/** With n and m steps, triangles stray by at most (Suu / n² + 2 Suv / nm + Svv / m²) / 8. */
function errorRate(net: Net, tolerance: number): Rate {
  const speeds = derivative(net);
  const bends = derivative(speeds);
  const twist = speeds.length > 0 ? longest(derivative(transposed(speeds)).flat()) : 0;
  const isCurve = net[0].length === 1;
  return {
    inside: Math.sqrt((longest(bends.flat()) + twist) / ((isCurve ? 8 : 4) * tolerance)),
    sides: alongSides(bends).map((bend) => Math.sqrt(bend / (2 * tolerance))),
  };
}

/** The rates in u and in v of a patch of vertices, each from 1 to `limit`. */
export function ratesOf(net: Net, spans: Span[], settings: Settings, limit: number): Rate[] {
  const { values } = settings;
  const method = values[GLU.SAMPLING_METHOD];
  const points = method === GLU.DOMAIN_DISTANCE ? undefined : measured(net, settings);
  const rateIn = (axis: number): Rate => {
    if (points) {
      const oriented = axis ? transposed(points) : points;
      return method === GLU.PATH_LENGTH || method === GLU.OBJECT_PATH_LENGTH
        ? pathRate(oriented, values[GLU.SAMPLING_TOLERANCE])
        : errorRate(oriented, values[GLU.PARAMETRIC_TOLERANCE]);
    }
    const length = method === GLU.DOMAIN_DISTANCE ? spans[axis][1] - spans[axis][0] : 1;
    // In single precision, as C has them, 100 steps for each unit across 0.3 come to 30.
    const rate = Math.fround(values[axis ? GLU.V_STEP : GLU.U_STEP] * length);
    return { inside: rate, sides: [rate, rate] };
  };
  const bounded = (rate: number): number => clamp(rate, 1, limit);
  return [0, 1].map(rateIn).map(({ inside, sides }) => ({ inside: bounded(inside), sides: sides.map(bounded) }));
}

/** The rates of a part of a patch's span in u. A side that is inside the patch is sampled as the inside is. */
export function ratesOfPart([u, v]: Rate[], part: Span, whole: Span): Rate[] {
  const scaled = (rate: number): number => Math.max(1, rate * ((part[1] - part[0]) / (whole[1] - whole[0])));
  return [
    { inside: scaled(u.inside), sides: u.sides.map(scaled) },
    { inside: v.inside, sides: v.sides.map((rate, end) => (part[end] === whole[end] ? rate : v.inside)) },
  ];
}
