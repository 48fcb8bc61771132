// Polygons to triangles or outlines, by libtess's sweep line. It uses only + − × ÷, so every engine agrees on the result.
import libtess from 'libtess';
import type { Vec3 } from '../../../core/vectors.js';
import { GLU } from '../all-constants.js';

/** A corner of a contour. */
export interface Corner {
  position: Vec3;
}

/** How a polygon is read. */
export interface SweepRules {
  windingRule: number;
  boundaryOnly: boolean;
  /** Zero when it is to be found from the contours. */
  normal: Vec3;
}

/** Makes the corner where edges cross or corners coincide, from up to four others. Null refuses. */
export type Combine<C> = (position: Vec3, sources: (C | null)[], weights: number[]) => C | null;

/** Separate triangles, or one outline. */
export interface Primitive<C> {
  mode: number;
  corners: C[];
  /** For each corner, whether the edge that leaves it is on the polygon's boundary. */
  onBoundary: boolean[];
}

/** Undefined when edges cross and `combine` refuses. */
export function sweep<C extends Corner>(
  contours: C[][],
  { windingRule, boundaryOnly, normal }: SweepRules,
  combine: Combine<C>,
): Primitive<C>[] | undefined {
  const primitives: Primitive<C>[] = [];
  let onBoundary = true;
  let refused = false;
  const tess = new libtess.GluTesselator();
  tess.gluTessProperty(GLU.TESS_WINDING_RULE, windingRule);
  tess.gluTessProperty(GLU.TESS_BOUNDARY_ONLY, boundaryOnly);
  tess.gluTessNormal(...normal);
  tess.gluTessCallback(GLU.TESS_COMBINE, combine);
  tess.gluTessCallback(GLU.TESS_ERROR, () => (refused = true));
  tess.gluTessCallback(GLU.TESS_BEGIN, (mode: number) => primitives.push({ mode, corners: [], onBoundary: [] }));
  tess.gluTessCallback(GLU.TESS_EDGE_FLAG, (flag: boolean) => (onBoundary = flag));
  tess.gluTessCallback(GLU.TESS_VERTEX, (corner: C) => {
    const primitive = primitives[primitives.length - 1];
    primitive.corners.push(corner);
    primitive.onBoundary.push(onBoundary);
  });
  tess.gluTessBeginPolygon(null);
  for (const contour of contours) {
    tess.gluTessBeginContour();
    for (const corner of contour) tess.gluTessVertex(corner.position, corner);
    tess.gluTessEndContour();
  }
  tess.gluTessEndPolygon();
  return refused ? undefined : primitives;
}
