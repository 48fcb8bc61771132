// The calls that describe a curve or a surface (GLU 1.3, sections 7.3 to 7.5). It is drawn at its end call.
import type { Vector } from '../../../core/argument-types.js';
import * as C from '../../../core/constants.js';
import { GlError, nameOf } from '../../../core/errors.js';
import type { GL } from '../../../gl/api.js';
import { GLU } from '../all-constants.js';
import type { Report } from '../callbacks.js';
import { gluError } from '../error-strings.js';
import {
  type Nurbs,
  type NurbsSettingCalls,
  nurbsSettingCalls,
  type Settings,
  settingsOf,
  viewOf,
} from './settings.js';
import { drawCurve, drawSurface } from './shapes.js';
import { isTrimType, NO_AXIS, readNet, readSpline, type Spline } from './spline.js';
import { type TrimCurve, uvOf } from './trim-loops.js';

/** The calls that draw NURBS curves and surfaces. Strides count values, not bytes. */
export interface NurbsCalls extends NurbsSettingCalls {
  /** Starts a curve, which takes one `nurbsCurve` of vertices, and any of colours, normals and texture coordinates. */
  beginCurve(nurbs: Nurbs): void;
  /** A map of a curve, such as `gl.MAP1_VERTEX_3`; or, after `beginTrim`, a curve of `glu.MAP1_TRIM_2` or `_3`. */
  nurbsCurve(
    nurbs: Nurbs,
    knotCount: number,
    knots: Vector,
    stride: number,
    control: Vector,
    order: number,
    type: number,
  ): void;
  /** Draws the curve. */
  endCurve(nurbs: Nurbs): void;
  /** Starts a surface, which takes maps as a curve does, and then trimming loops. */
  beginSurface(nurbs: Nurbs): void;
  /** A map of a surface, such as `gl.MAP2_VERTEX_3`. */
  nurbsSurface(
    nurbs: Nurbs,
    sKnotCount: number,
    sKnots: Vector,
    tKnotCount: number,
    tKnots: Vector,
    sStride: number,
    tStride: number,
    control: Vector,
    sOrder: number,
    tOrder: number,
    type: number,
  ): void;
  /** Draws the surface. */
  endSurface(nurbs: Nurbs): void;
  /** Starts a closed loop of curves in the surface's domain. What is on its left is kept. */
  beginTrim(nurbs: Nurbs): void;
  /** A trimming curve of straight edges through `count` points. */
  pwlCurve(nurbs: Nurbs, count: number, data: Vector, stride: number, type: number): void;
  /** Ends the loop. */
  endTrim(nurbs: Nurbs): void;
}

/** What a program has said since a begin call. */
interface Shape {
  splines: Spline[];
  trims: TrimCurve[][];
  /** A part was refused, so none of it is drawn. */
  spoilt: boolean;
}

/** What has begun and not ended. */
interface Open {
  curve?: Shape;
  surface?: Shape;
  trim?: TrimCurve[];
}

const newShape = (): Shape => ({ splines: [], trims: [], spoilt: false });

const opened = new WeakMap<Settings, Open>();

function openOf(nurbs: Nurbs): Open {
  const settings = settingsOf(nurbs);
  const open = opened.get(settings) ?? {};
  opened.set(settings, open);
  return open;
}

/** Runs `read`, which throws GlError for a bad part of the shape. */
function adding(shape: Shape | undefined, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (shape && error instanceof GlError) shape.spoilt = true;
    throw error;
  }
}

/** They throw GlError. A begin call that finds the last one still open reports that, and ends it. */
export function nurbsCalls(report: Report, gl: GL): NurbsCalls {
  function loadView(nurbs: Nurbs): void {
    const settings = settingsOf(nurbs);
    if (!settings.values[GLU.AUTO_LOAD_MATRIX]) return;
    const [modelview, projection, viewport] = [C.MODELVIEW_MATRIX, C.PROJECTION_MATRIX, C.VIEWPORT].map((name) => {
      const values = new Float64Array(16);
      gl.getDoublev(name, values);
      return values;
    });
    settings.view = viewOf(modelview, projection, viewport);
  }

  const calls: NurbsCalls = {
    ...nurbsSettingCalls,
    beginCurve(nurbs) {
      const open = openOf(nurbs);
      if (open.curve) {
        report('beginCurve', gluError(GLU.NURBS_ERROR6), nurbs);
        calls.endCurve(nurbs);
      }
      open.curve = newShape();
      if (!open.trim) loadView(nurbs);
    },
    nurbsCurve(nurbs, knotCount, knots, stride, control, order, type) {
      const open = openOf(nurbs);
      const { trim, curve } = open;
      adding(trim ? open.surface : curve, () => {
        const spline = readSpline(type, [{ knotCount, knots, stride, order }, NO_AXIS], control);
        if (trim && !isTrimType(type)) throw gluError(GLU.NURBS_ERROR14, `it is ${nameOf(type)}`);
        if (!trim && isTrimType(type)) throw gluError(GLU.NURBS_ERROR22, 'it must come after beginTrim');
        const standsAlone = !trim && !curve;
        if (standsAlone) calls.beginCurve(nurbs);
        (trim ?? open.curve?.splines)?.push(spline);
        if (standsAlone) calls.endCurve(nurbs);
      });
    },
    endCurve(nurbs) {
      const open = openOf(nurbs);
      const { curve } = open;
      if (!curve) throw gluError(GLU.NURBS_ERROR7);
      open.curve = undefined;
      if (!curve.spoilt && curve.splines.length > 0) drawCurve(gl, settingsOf(nurbs), curve.splines);
    },
    beginSurface(nurbs) {
      const open = openOf(nurbs);
      if (open.surface) {
        report('beginSurface', gluError(GLU.NURBS_ERROR27), nurbs);
        calls.endSurface(nurbs);
      }
      open.surface = newShape();
      loadView(nurbs);
    },
    nurbsSurface(nurbs, sKnotCount, sKnots, tKnotCount, tKnots, sStride, tStride, control, sOrder, tOrder, type) {
      const open = openOf(nurbs);
      const s = { knotCount: sKnotCount, knots: sKnots, stride: sStride, order: sOrder };
      const t = { knotCount: tKnotCount, knots: tKnots, stride: tStride, order: tOrder };
      adding(open.surface, () => {
        const spline = readSpline(type, [s, t], control);
        const standsAlone = !open.surface;
        if (standsAlone) calls.beginSurface(nurbs);
        open.surface?.splines.push(spline);
        if (standsAlone) calls.endSurface(nurbs);
      });
    },
    endSurface(nurbs) {
      const open = openOf(nurbs);
      const { surface } = open;
      if (!surface) throw gluError(GLU.NURBS_ERROR13);
      open.surface = undefined;
      if (open.trim) {
        report('endSurface', gluError(GLU.NURBS_ERROR12), nurbs);
        if (open.trim.length > 0) surface.trims.push(open.trim);
        open.trim = undefined;
      }
      if (!surface.spoilt && surface.splines.length > 0)
        drawSurface(gl, settingsOf(nurbs), surface.splines, surface.trims);
    },
    beginTrim(nurbs) {
      const open = openOf(nurbs);
      if (!open.surface) throw gluError(GLU.NURBS_ERROR15);
      if (open.trim) {
        report('beginTrim', gluError(GLU.NURBS_ERROR16), nurbs);
        calls.endTrim(nurbs);
      }
      open.trim = [];
    },
    pwlCurve(nurbs, count, data, stride, type) {
      const { surface, trim } = openOf(nurbs);
      if (!trim) throw gluError(GLU.NURBS_ERROR19);
      adding(surface, () => {
        if (!isTrimType(type)) throw gluError(GLU.NURBS_ERROR22, 'it must be glu.MAP1_TRIM_2 or glu.MAP1_TRIM_3');
        if (!(count >= 0)) throw gluError(GLU.NURBS_ERROR33);
        if (count < 1) return;
        const net = readNet(data, type === GLU.MAP1_TRIM_2 ? 2 : 3, [Math.trunc(count), 1], [stride, 0]);
        trim.push(net.flat().map(uvOf));
      });
    },
    endTrim(nurbs) {
      const open = openOf(nurbs);
      const { surface, trim } = open;
      if (!surface || !trim) throw gluError(GLU.NURBS_ERROR17);
      open.trim = undefined;
      if (trim.length > 0) surface.trims.push(trim);
      else if (!surface.spoilt) {
        surface.spoilt = true;
        throw gluError(GLU.NURBS_ERROR18);
      }
    },
  };
  return calls;
}
