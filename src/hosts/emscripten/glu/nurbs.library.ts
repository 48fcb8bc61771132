// GLU's NURBS for C.
import { type Callback, objectCalls } from '../../../toolkit/glu/callbacks.js';
import { nurbsCalls } from '../../../toolkit/glu/nurbs/calls.js';
import type { Nurbs } from '../../../toolkit/glu/nurbs/settings.js';
import { callCNow, type Library } from '../runtime/calls.js';
import { heap, malloc } from '../runtime/memory.js';
import { arrayAt, forCurrentContext, Handles } from './shared.js';

const glu = forCurrentContext((gl) => objectCalls(gl, nurbsCalls));
const objects = new Handles<Nurbs>();

const floatsAt = (address: number): Float32Array => arrayAt(Float32Array, address);

/** Four floats for each kind of callback, so that a normal is still there when its vertex comes. */
const vectors = new Map<number, number>();

function addressOf(which: number, vector: number[]): number {
  const address = vectors.get(which) ?? malloc(4 * Float32Array.BYTES_PER_ELEMENT);
  vectors.set(which, address);
  heap().floats.set(vector, address / Float32Array.BYTES_PER_ELEMENT);
  return address;
}

const callbackOf =
  (which: number, callback: number): Callback =>
  (...values: (number | number[])[]) =>
    callCNow(callback, ...values.map((value) => (Array.isArray(value) ? addressOf(which, value) : value)));

export default {
  gluNewNurbsRenderer: () => objects.add(glu().newNurbsRenderer()),
  gluDeleteNurbsRenderer: (nurbs) => glu().deleteNurbsRenderer(objects.take(nurbs)),
  gluNurbsProperty: objects.bind(() => glu().nurbsProperty),
  gluGetNurbsProperty: (nurbs, property, data) => glu().getNurbsProperty(objects.get(nurbs), property, floatsAt(data)),
  gluLoadSamplingMatrices: (nurbs, model, projection, viewport) =>
    glu().loadSamplingMatrices(
      objects.get(nurbs),
      floatsAt(model),
      floatsAt(projection),
      arrayAt(Int32Array, viewport),
    ),
  gluNurbsCallback: (nurbs, which, callback) =>
    glu().nurbsCallback(objects.get(nurbs), which, callback ? callbackOf(which, callback) : null),
  gluNurbsCallbackData: objects.bind(() => glu().nurbsCallbackData),
  gluNurbsCallbackDataEXT: objects.bind(() => glu().nurbsCallbackData),

  gluBeginCurve: objects.bind(() => glu().beginCurve),
  gluNurbsCurve: (nurbs, count, knots, stride, control, order, type) =>
    glu().nurbsCurve(objects.get(nurbs), count, floatsAt(knots), stride, floatsAt(control), order, type),
  gluEndCurve: objects.bind(() => glu().endCurve),
  gluBeginSurface: objects.bind(() => glu().beginSurface),
  gluNurbsSurface(nurbs, sCount, sKnots, tCount, tKnots, sStride, tStride, control, sOrder, tOrder, type) {
    const [s, t, points] = [sKnots, tKnots, control].map(floatsAt);
    glu().nurbsSurface(objects.get(nurbs), sCount, s, tCount, t, sStride, tStride, points, sOrder, tOrder, type);
  },
  gluEndSurface: objects.bind(() => glu().endSurface),
  gluBeginTrim: objects.bind(() => glu().beginTrim),
  gluPwlCurve: (nurbs, count, data, stride, type) =>
    glu().pwlCurve(objects.get(nurbs), count, floatsAt(data), stride, type),
  gluEndTrim: objects.bind(() => glu().endTrim),
} satisfies Library;
