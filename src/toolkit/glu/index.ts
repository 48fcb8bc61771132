// `tilegl/glu`: all of GLU 1.3.
import type { GL } from '../../gl/api.js';
import { objectCalls } from './callbacks.js';
import { type CommonGlu, createCommonGlu } from './common.js';
import { type NurbsCalls, nurbsCalls } from './nurbs/calls.js';
import { type TessCalls, tessCalls } from './tess/calls.js';

export type { Nurbs } from './nurbs/settings.js';
export type { Quadric } from './quadrics.js';
export type { Tessellator } from './tess/calls.js';

/** The OpenGL Utility Library, whole: C's calls and constants, less the prefix. */
export interface Glu extends CommonGlu, TessCalls, NurbsCalls {}

/** GLU for one context. A bad call warns once, as the context's calls do, and goes to its object's error callback. */
export const createGlu = (gl: GL): Glu => ({
  ...createCommonGlu(gl),
  ...objectCalls(gl, tessCalls),
  ...objectCalls(gl, nurbsCalls),
});
