// The error codes that the main export's GLU has no words for.
import * as C from '../../core/constants.js';
import { GlError } from '../../core/errors.js';
import { GLU } from './all-constants.js';
import { errorString as basicErrorString, gluCodeOf } from './errors.js';

const TEXTS = new Map<number, string>([
  [C.TABLE_TOO_LARGE, 'table too large'],
  [C.INVALID_FRAMEBUFFER_OPERATION, 'invalid framebuffer operation'],
  [GLU.TESS_MISSING_BEGIN_POLYGON, 'gluTessBeginPolygon is missing'],
  [GLU.TESS_MISSING_BEGIN_CONTOUR, 'gluTessBeginContour is missing'],
  [GLU.TESS_MISSING_END_POLYGON, 'gluTessEndPolygon is missing'],
  [GLU.TESS_MISSING_END_CONTOUR, 'gluTessEndContour is missing'],
  [GLU.TESS_COORD_TOO_LARGE, 'a coordinate is beyond GLU_TESS_MAX_COORD'],
  [GLU.TESS_NEED_COMBINE_CALLBACK, 'edges cross, and no combine callback gave a vertex'],
  [GLU.NURBS_ERROR1, 'the order is not supported'],
  [GLU.NURBS_ERROR2, 'there are too few knots'],
  [GLU.NURBS_ERROR3, 'the knots span nothing'],
  [GLU.NURBS_ERROR4, 'the knots decrease'],
  [GLU.NURBS_ERROR5, 'a knot is repeated more often than the order'],
  [GLU.NURBS_ERROR6, 'gluEndCurve is missing'],
  [GLU.NURBS_ERROR7, 'gluBeginCurve is missing'],
  [GLU.NURBS_ERROR8, 'there must be one map of vertices'],
  [GLU.NURBS_ERROR9, 'a piecewise linear curve can only trim'],
  [GLU.NURBS_ERROR10, 'the maps have no domain in common'],
  [GLU.NURBS_ERROR11, 'the maps have no domain in common'],
  [GLU.NURBS_ERROR12, 'gluEndTrim is missing before gluEndSurface'],
  [GLU.NURBS_ERROR13, 'gluBeginSurface is missing before gluEndSurface'],
  [GLU.NURBS_ERROR14, 'a curve of this type cannot trim'],
  [GLU.NURBS_ERROR15, 'gluBeginSurface is missing before gluBeginTrim'],
  [GLU.NURBS_ERROR16, 'gluEndTrim is missing before gluBeginTrim'],
  [GLU.NURBS_ERROR17, 'gluBeginTrim is missing before gluEndTrim'],
  [GLU.NURBS_ERROR18, 'a trimming curve is missing or not valid'],
  [GLU.NURBS_ERROR19, 'gluBeginTrim is missing before gluPwlCurve'],
  [GLU.NURBS_ERROR20, 'a piecewise linear curve is used twice'],
  [GLU.NURBS_ERROR21, 'a piecewise linear curve is mixed with a NURBS curve'],
  [GLU.NURBS_ERROR22, 'a trimming type is misused'],
  [GLU.NURBS_ERROR23, 'a NURBS curve is used twice'],
  [GLU.NURBS_ERROR24, 'a NURBS curve is mixed with a piecewise linear curve'],
  [GLU.NURBS_ERROR25, 'a NURBS surface is used twice'],
  [GLU.NURBS_ERROR26, 'the property is not valid'],
  [GLU.NURBS_ERROR27, 'gluEndSurface is missing'],
  [GLU.NURBS_ERROR28, 'trimming loops cross, or run the wrong way'],
  [GLU.NURBS_ERROR29, 'trimming loops cross'],
  [GLU.NURBS_ERROR30, 'this code is not used'],
  [GLU.NURBS_ERROR31, 'trimming curves do not join'],
  [GLU.NURBS_ERROR32, 'a knot is not a finite number'],
  [GLU.NURBS_ERROR33, 'the count of points is negative'],
  [GLU.NURBS_ERROR34, 'a stride is negative'],
  [GLU.NURBS_ERROR35, 'the type is unknown'],
  [GLU.NURBS_ERROR36, 'control points are missing'],
  [GLU.NURBS_ERROR37, 'a piecewise linear curve repeats a point'],
]);

/** The words for any GL or GLU error code, or null for any other value. */
export const errorString = (code: number): string | null => TEXTS.get(code) ?? basicErrorString(code);

/** An error with one of these codes. Its message is the code's words, and then the particulars. */
export const gluError = (code: number, particulars?: string): GlError =>
  new GlError(code, `${TEXTS.get(code)}${particulars ? `: ${particulars}` : ''}`);

/** The code that a callback or a caller is given for an error. */
export const codeOf = (error: GlError): number => (TEXTS.has(error.code) ? error.code : gluCodeOf(error));
