// The tessellator (GLU 1.3, chapter 5): it collects contours, and gives their inside to the program's callbacks.
import type { Output, Vector } from '../../../core/argument-types.js';
import {
  type GlError,
  inRange,
  invalidEnum,
  invalidValue,
  nameOf,
  requireLength,
  vectorOf,
} from '../../../core/errors.js';
import { clamp } from '../../../core/portable-math.js';
import { series } from '../../../core/series.js';
import type { Vec3 } from '../../../core/vectors.js';
import { GLU } from '../all-constants.js';
import { type Callback, Callbacks, callbacksOf, type Report } from '../callbacks.js';
import { gluError } from '../error-strings.js';
import { type Polygon, tessellate } from './polygon.js';

/** A handle on a tessellator's callbacks and settings. It works with any context. */
export interface Tessellator {
  readonly [Symbol.toStringTag]: 'Tessellator';
}

/** The calls that turn polygons of any shape into triangles or outlines. */
export interface TessCalls {
  /** A tessellator with the odd winding rule and no callbacks. */
  newTess(): Tessellator;
  /** Ends a tessellator's use. One that is merely dropped is collected too. */
  deleteTess(tess: Tessellator | null): void;
  /** Sets the callback for TESS_BEGIN, _VERTEX, _END, _EDGE_FLAG, _COMBINE or _ERROR, or for the _DATA form of one. */
  tessCallback(tess: Tessellator, which: number, callback: Callback | null): void;
  /** Sets TESS_WINDING_RULE, TESS_BOUNDARY_ONLY or TESS_TOLERANCE. */
  tessProperty(tess: Tessellator, which: number, value: number | boolean): void;
  /** Writes a property to `data[0]`. */
  getTessProperty(tess: Tessellator, which: number, data: Output): void;
  /** The side from which windings are counted and triangles run anticlockwise. With zeros it is found from the polygon. */
  tessNormal(tess: Tessellator, x: number, y: number, z: number): void;
  /** `data` is passed last to the _DATA callbacks. */
  tessBeginPolygon(tess: Tessellator, data?: unknown): void;
  /** Starts a closed contour. */
  tessBeginContour(tess: Tessellator): void;
  /** Adds a corner at x, y and z. The callbacks know it by `data`. */
  tessVertex(tess: Tessellator, location: Vector, data: unknown): void;
  /** Joins the last corner to the first. */
  tessEndContour(tess: Tessellator): void;
  /** Tessellates the polygon and makes the callbacks. */
  tessEndPolygon(tess: Tessellator): void;
  /** GLU 1.0's way to begin a polygon and its first contour. */
  beginPolygon(tess: Tessellator): void;
  /** Ends a contour and begins the next. The type is ignored. */
  nextContour(tess: Tessellator, type: number): void;
  /** Ends the last contour and the polygon. */
  endPolygon(tess: Tessellator): void;
}

/** How many begin calls are open. */
const [IDLE, IN_POLYGON, IN_CONTOUR] = [0, 1, 2];
const MISSING_BEGIN = [GLU.TESS_MISSING_BEGIN_POLYGON, GLU.TESS_MISSING_BEGIN_CONTOUR];
const MISSING_END = [GLU.TESS_MISSING_END_POLYGON, GLU.TESS_MISSING_END_CONTOUR];

interface State extends Polygon {
  depth: number;
  /** Kept and never used, as the specification allows. */
  tolerance: number;
}

const states = new WeakMap<Tessellator, State>();

function stateOf(tess: Tessellator): State {
  const state = states.get(tess);
  if (!state) throw invalidValue('the first argument must be a tessellator from glu.newTess() that is not deleted');
  return state;
}

const unknownProperty = (which: number): GlError =>
  invalidEnum(`which is ${nameOf(which)}; it must be glu.TESS_WINDING_RULE, _BOUNDARY_ONLY or _TOLERANCE`);

function open(state: State, data: unknown = null): void {
  if (state.depth++ === IN_POLYGON) state.contours.push([]);
  else [state.contours, state.callbacks.data] = [[], data];
}

/** They throw GlError for a bad argument. A call out of turn is reported, and what is missing is supplied. */
export function tessCalls(report: Report): TessCalls {
  function at(depth: number, call: string, tess: Tessellator): State {
    const state = stateOf(tess);
    while (state.depth !== depth) {
      const code = state.depth < depth ? MISSING_BEGIN[state.depth] : MISSING_END[state.depth - 1];
      if (state.depth < depth) open(state);
      else state.depth--;
      report(call, gluError(code), tess);
    }
    return state;
  }

  const calls: TessCalls = {
    newTess() {
      const tess: Tessellator = { [Symbol.toStringTag]: 'Tessellator' };
      const callbacks = new Callbacks(series(GLU.TESS_BEGIN, 12));
      const rules = { windingRule: GLU.TESS_WINDING_ODD, boundaryOnly: false, tolerance: 0 };
      states.set(tess, { ...rules, normal: [0, 0, 0], callbacks, contours: [], depth: IDLE });
      callbacksOf.set(tess, callbacks);
      return tess;
    },
    deleteTess(tess) {
      if (!tess || !states.has(tess)) return;
      at(IDLE, 'deleteTess', tess);
      states.delete(tess);
    },
    tessCallback: (tess, which, callback) => stateOf(tess).callbacks.set(which, callback),
    tessProperty(tess, which, value) {
      const state = stateOf(tess);
      if (which === GLU.TESS_BOUNDARY_ONLY) state.boundaryOnly = Boolean(value);
      else if (which === GLU.TESS_TOLERANCE) state.tolerance = inRange('the tolerance', +value, 0, 1);
      else if (which !== GLU.TESS_WINDING_RULE) throw unknownProperty(which);
      else if (series(GLU.TESS_WINDING_ODD, 5).includes(+value)) state.windingRule = +value;
      else throw invalidValue(`the winding rule is ${nameOf(value)}; it must be one of glu.TESS_WINDING_*`);
    },
    getTessProperty(tess, which, data) {
      requireLength('data', data, 1);
      const { windingRule, boundaryOnly, tolerance } = stateOf(tess);
      const value = [windingRule, +boundaryOnly, tolerance][which - GLU.TESS_WINDING_RULE];
      if (value === undefined) throw unknownProperty(which);
      data[0] = value;
    },
    tessNormal(tess, x, y, z) {
      if (![x, y, z].every(Number.isFinite)) throw invalidValue(`the normal is (${x}, ${y}, ${z}); it must be finite`);
      stateOf(tess).normal = [x, y, z];
    },
    tessBeginPolygon: (tess, data) => open(at(IDLE, 'tessBeginPolygon', tess), data),
    tessBeginContour: (tess) => open(at(IN_POLYGON, 'tessBeginContour', tess)),
    tessVertex(tess, location, data) {
      const given = vectorOf('location', location, 3);
      if (given.some(Number.isNaN)) throw invalidValue('location has a coordinate that is not a number');
      const { contours } = at(IN_CONTOUR, 'tessVertex', tess);
      const position = given.map((x) => clamp(x, -GLU.TESS_MAX_COORD, GLU.TESS_MAX_COORD)) as Vec3;
      contours[contours.length - 1].push({ position, data });
      if (position.some((x, axis) => x !== given[axis])) report('tessVertex', gluError(GLU.TESS_COORD_TOO_LARGE), tess);
    },
    tessEndContour(tess) {
      at(IN_CONTOUR, 'tessEndContour', tess).depth--;
    },
    tessEndPolygon(tess) {
      const state = at(IN_POLYGON, 'tessEndPolygon', tess);
      const polygon = { ...state };
      [state.depth, state.contours] = [IDLE, []];
      tessellate(polygon);
    },
    beginPolygon(tess) {
      calls.tessBeginPolygon(tess);
      calls.tessBeginContour(tess);
    },
    nextContour(tess) {
      calls.tessEndContour(tess);
      calls.tessBeginContour(tess);
    },
    endPolygon(tess) {
      calls.tessEndContour(tess);
      calls.tessEndPolygon(tess);
    },
  };
  return calls;
}
