// `tilegl/glu`: all of GLU 1.3.
import type { GlError } from '../../core/errors.js';
import type { GL } from '../../gl/api.js';
import { GLU } from './all-constants.js';
import { type Glu as BasicGlu, createGlu as createBasicGlu } from './basic.js';
import { type QuadricCallbackCalls, quadricCallbackCalls, tellError } from './callbacks.js';
import { codeOf, errorString } from './error-strings.js';
import { guarded, warnerOf } from './errors.js';
import { type MipmapLevelCalls, mipmapLevelCalls } from './mipmap-levels.js';
import { type NurbsCalls, nurbsCalls } from './nurbs/calls.js';
import { type NurbsSettingCalls, nurbsSettingCalls } from './nurbs/settings.js';
import { quadricCalls } from './quadrics.js';
import { type TessCalls, tessCalls } from './tess/calls.js';

export type { Nurbs } from './nurbs/settings.js';
export type { Quadric } from './quadrics.js';
export type { Tessellator } from './tess/calls.js';

/** The OpenGL Utility Library, whole: C's calls and constants, less the prefix. */
export interface Glu
  extends BasicGlu,
    Readonly<typeof GLU>,
    MipmapLevelCalls,
    QuadricCallbackCalls,
    TessCalls,
    NurbsCalls,
    NurbsSettingCalls {}

const EXTENSIONS = 'GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess';

/** GLU for one context. A bad call warns once, as the context's calls do, and goes to its object's error callback. */
export function createGlu(gl: GL): Glu {
  const basic = createBasicGlu(gl);
  const warn = warnerOf(gl);
  const fail = (error: GlError, handle: unknown): void => tellError(handle, codeOf(error));
  const report = (call: string, error: GlError, handle: object): void => {
    warn(`glu.${call}: ${error.message}`);
    fail(error, handle);
  };
  const objectCalls = {
    ...quadricCalls(gl),
    ...quadricCallbackCalls,
    ...tessCalls(report),
    ...nurbsSettingCalls,
    ...nurbsCalls(gl, report),
  };
  return {
    ...basic,
    ...GLU,
    ...guarded(objectCalls, warn, fail),
    ...guarded(mipmapLevelCalls(gl), warn, codeOf),
    getString: (name) => (name === GLU.EXTENSIONS ? EXTENSIONS : basic.getString(name)),
    errorString,
  };
}
