// GLU's tessellator for C. A vertex's data and a polygon's are addresses, which pass through as numbers.
import { GLU } from '../../../toolkit/glu/all-constants.js';
import { type Callback, objectCalls } from '../../../toolkit/glu/callbacks.js';
import { type Tessellator, tessCalls } from '../../../toolkit/glu/tess/calls.js';
import { callCNow, type Library } from '../runtime/calls.js';
import { free, heap, malloc } from '../runtime/memory.js';
import { arrayAt, forCurrentContext, Handles } from './shared.js';

const glu = forCurrentContext((gl) => objectCalls(gl, tessCalls));
const tessellators = new Handles<Tessellator>();

/** Where the combine callback's arguments lie in a block of memory, in bytes. */
const [COORDS, SOURCES, WEIGHTS, RESULT, BLOCK_SIZE] = [0, 24, 40, 56, 60];

/** C's combine callback takes arrays, and gives the new vertex through a pointer. */
const combineCallback =
  (callback: number): Callback =>
  (coords: number[], sources: (number | null)[], weights: number[], data: number | null = null): number | null => {
    const block = malloc(BLOCK_SIZE);
    const { doubles, ints, floats } = heap();
    doubles.set(coords, (block + COORDS) / 8);
    ints.set(sources.map(Number), (block + SOURCES) / 4);
    floats.set(weights, (block + WEIGHTS) / 4);
    ints[(block + RESULT) / 4] = 0;
    callCNow(callback, block + COORDS, block + SOURCES, block + WEIGHTS, block + RESULT, Number(data));
    const vertex = heap().ints[(block + RESULT) / 4];
    free(block);
    return vertex || null;
  };

function callbackOf(which: number, callback: number): Callback | null {
  if (!callback) return null;
  if (which === GLU.TESS_COMBINE || which === GLU.TESS_COMBINE_DATA) return combineCallback(callback);
  // WebAssembly turns a flag, or the null of no data, into a number.
  return (...values: number[]) => callCNow(callback, ...values);
}

export default {
  gluNewTess: () => tessellators.add(glu().newTess()),
  gluDeleteTess: (tess) => glu().deleteTess(tessellators.take(tess)),
  gluTessCallback: (tess, which, callback) =>
    glu().tessCallback(tessellators.get(tess), which, callbackOf(which, callback)),
  gluTessProperty: tessellators.bind(() => glu().tessProperty),
  gluGetTessProperty: (tess, which, data) =>
    glu().getTessProperty(tessellators.get(tess), which, arrayAt(Float64Array, data)),
  gluTessNormal: tessellators.bind(() => glu().tessNormal),
  gluTessBeginPolygon: tessellators.bind(() => glu().tessBeginPolygon),
  gluTessBeginContour: tessellators.bind(() => glu().tessBeginContour),
  gluTessVertex: (tess, location, data) =>
    glu().tessVertex(tessellators.get(tess), arrayAt(Float64Array, location), data),
  gluTessEndContour: tessellators.bind(() => glu().tessEndContour),
  gluTessEndPolygon: tessellators.bind(() => glu().tessEndPolygon),
  gluBeginPolygon: tessellators.bind(() => glu().beginPolygon),
  gluNextContour: tessellators.bind(() => glu().nextContour),
  gluEndPolygon: tessellators.bind(() => glu().endPolygon),
} satisfies Library;
