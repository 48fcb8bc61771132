import { GLU } from '../all-constants.js';
import type { Callbacks } from '../callbacks.js';
import { gluError } from '../error-strings.js';
import { asFan } from './fan.js';
import { type Combine, type Corner, type SweepRules, sweep } from './sweep.js';

interface Vertex extends Corner {
  /** What the program knows it by. */
  data: unknown;
}

/** All that a program has said of a polygon. */
export interface Polygon extends SweepRules {
  contours: Vertex[][];
  callbacks: Callbacks;
}

/** Gives the polygon's inside to its callbacks. Throws GlError, and gives nothing, if a crossing gets no vertex. */
export function tessellate(polygon: Polygon): void {
  const { callbacks } = polygon;
  const combine: Combine<Vertex> = (position, sources, weights) => {
    const sourceData = sources.map((source) => (source ? source.data : null));
    const data = callbacks.call(GLU.TESS_COMBINE, [...position], sourceData, weights);
    return data === undefined || data === null ? null : { position, data };
  };
  const contours = polygon.contours.filter((contour) => contour.length > 0);
  // Only separate triangles can carry edge flags.
  const flagsEdges = callbacks.has(GLU.TESS_EDGE_FLAG) && !polygon.boundaryOnly;
  const primitives = (flagsEdges ? undefined : asFan(contours, polygon)) ?? sweep(contours, polygon, combine);
  if (!primitives) throw gluError(GLU.TESS_NEED_COMBINE_CALLBACK, 'set glu.TESS_COMBINE, and return the new vertex');
  for (const { mode, corners, onBoundary } of primitives) {
    callbacks.call(GLU.TESS_BEGIN, mode);
    corners.forEach(({ data }, i) => {
      if (flagsEdges && onBoundary[i] !== onBoundary[i - 1]) callbacks.call(GLU.TESS_EDGE_FLAG, onBoundary[i]);
      callbacks.call(GLU.TESS_VERTEX, data);
    });
    callbacks.call(GLU.TESS_END);
  }
}
