// All of GLU but the tessellator and NURBS, which a C program downloads only if it links them.
import type { GL } from '../../gl/api.js';
import { GLU } from './all-constants.js';
import { type Glu as BasicGlu, createGlu as createBasicGlu } from './basic.js';
import { objectCalls, type QuadricCallbackCalls, quadricCallbackCalls } from './callbacks.js';
import { codeOf, errorString } from './error-strings.js';
import { guarded, warnerOf } from './errors.js';
import { type MipmapLevelCalls, mipmapLevelCalls } from './mipmap-levels.js';
import { quadricCalls } from './quadrics.js';

/** The main export's GLU, with the rest of the constants, quadric callbacks and builders of mipmap levels. */
export interface CommonGlu extends BasicGlu, Readonly<typeof GLU>, MipmapLevelCalls, QuadricCallbackCalls {}

const EXTENSIONS = 'GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess';

export function createCommonGlu(gl: GL): CommonGlu {
  const basic = createBasicGlu(gl);
  return {
    ...basic,
    ...GLU,
    ...objectCalls(gl, () => ({ ...quadricCalls(gl), ...quadricCallbackCalls })),
    ...guarded(mipmapLevelCalls(gl), warnerOf(gl), codeOf),
    getString: (name) => (name === GLU.EXTENSIONS ? EXTENSIONS : basic.getString(name)),
    errorString,
  };
}
