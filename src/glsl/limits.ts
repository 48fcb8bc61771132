// What a shader may have. Past any of these it is refused, with a line in the info log.
import { MAX_UNITS } from '../layout/state-layout.js';

/** The values of the built-in constants (section 7.4): `Lights` is `gl_MaxLights`. The get calls give the same. */
export const MAX = {
  Lights: 8,
  ClipPlanes: 6,
  TextureUnits: MAX_UNITS,
  TextureCoords: MAX_UNITS,
  VertexUniformComponents: 4096,
  FragmentUniformComponents: 4096,
  VaryingFloats: 64,
  VertexAttribs: 16,
  VertexTextureImageUnits: MAX_UNITS,
  CombinedTextureImageUnits: MAX_UNITS,
  TextureImageUnits: MAX_UNITS,
  DrawBuffers: 4,
  VertexUniformVectors: 1024,
  FragmentUniformVectors: 1024,
  VaryingVectors: 16,
};

export const MAX_SOURCE_LENGTH = 1 << 20;
/** Of the tokens that one shader's macros take in and give out. */
export const MAX_MACRO_TOKENS = 1 << 19;
/** Of brackets, statements, structures and macros' arguments. */
export const MAX_NESTING = 256;
/** Of the tree with every call written out, which the back ends walk by recursion. `a + b + c` has two levels. */
export const MAX_TREE_DEPTH = 1100;
/** Of a structure's members, and of a function's overloads. */
export const MAX_CHOICES = 1024;
/** In scalars. */
export const MAX_TYPE_SIZE = 16384;
/** Of the scalars that go into one shader's constant expressions. */
export const MAX_CONSTANT_WORK = 1 << 20;
